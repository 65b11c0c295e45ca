using Lp.Engine;
using Lp.Plugins;

namespace Lp.Runtime.Tests;

public sealed class AnalyzerChoiceTests
{
    [Theory]
    [InlineData("analyst", "analyst")]
    [InlineData("plain", "dual")]
    public async Task The_users_algorithm_analyses_if_it_can(string algorithm, string analyzer)
    {
        var catalog = new PluginCatalog([new Plain("plain"), new Analyst("analyst"), new Analyst("dual")]);
        using var runtime = new WorkerRuntime(catalog, 1);
        await using var worker = runtime.OpenJob();
        var options = new SolveOptions { Algorithm = algorithm, Analysis = new RangingRequest() };

        var result = await SolveEngine.SolveAsync(
            new(Given.Model("min\n x\nst\n x >= 1\nend")), options, [worker], null, TestContext.Current.CancellationToken);

        Assert.Equal(analyzer, Assert.Single(Assert.IsType<RangingResult>(result.Analysis).Rows).Name);
    }

    private class Plain(string name) : IAlgorithm
    {
        public string Name => name;

        public AlgorithmCapabilities Capabilities => AlgorithmCapabilities.Duals;

        public Solution Solve(Model model, IReadOnlyDictionary<string, string> options, SolveContext context) =>
            new() { Status = SolveStatus.Optimal, Values = [1], Duals = [1] };
    }

    /// <summary>Signs its answer with its name.</summary>
    private sealed class Analyst(string name) : Plain(name), IAnalyzer
    {
        public Analyzed Analyze(Model model, Solution answer, AnalysisRequest request, SolveContext context) =>
            new(answer, new RangingResult([], [new(Name, BasisStatus.AtLower, 1, 1, 1, new(0, double.PositiveInfinity), RangingTie.None)]));
    }
}

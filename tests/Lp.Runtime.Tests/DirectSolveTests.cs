using Lp.Engine;
using Lp.Plugins;

namespace Lp.Runtime.Tests;

public sealed class DirectSolveTests
{
    private static readonly Problem Started =
        new Problem(Given.Model("min\n x\nst\n x >= 1\nend")).WithStart(new Basis([BasisStatus.Basic], [BasisStatus.AtLower]));

    [Fact]
    public async Task The_plugin_gets_the_threads_and_the_start_and_names_the_algorithm()
    {
        SolveContext seen = default;
        var plugin = new Scripted((_, context) =>
        {
            seen = context;
            return new Solution { Status = SolveStatus.Limit, Algorithm = "chosen" };
        })
        { Capabilities = AlgorithmCapabilities.Basis };

        var result = await SolveAsync(plugin, SolveMethod.Auto);

        Assert.Equal((3, Started.Start, "chosen"), (seen.Threads, seen.Start, result.Algorithm));
    }

    [Theory]
    [InlineData(null)]
    [InlineData(0.05)]
    public async Task The_plugin_gets_a_gap_only_if_the_user_gave_one(double? gap)
    {
        double? seen = -1;
        var plugin = new Scripted((_, context) =>
        {
            seen = context.Gap;
            return new Solution { Status = SolveStatus.Limit };
        })
        { Capabilities = AlgorithmCapabilities.Basis };

        await SolveAsync(plugin, SolveMethod.Direct, gap);

        Assert.Equal(gap, seen);
    }

    [Theory]
    [InlineData(SolveMethod.Auto, "'scripted' cannot start from a basis")]
    [InlineData(SolveMethod.Benders, "Benders cannot start from a basis")]
    public async Task A_start_is_never_ignored(SolveMethod method, string cause) =>
        Assert.Contains(cause, (await Assert.ThrowsAsync<InputException>(() => SolveAsync(Given.PlainDual(), method))).Message);

    private static async Task<SolveResult> SolveAsync(Scripted plugin, SolveMethod method, double? gap = null)
    {
        using var runtime = plugin.Start(threads: 3);
        await using var job = runtime.OpenJob();
        var options = new SolveOptions { Algorithm = "scripted", Method = method, Gap = gap };
        return await SolveEngine.SolveAsync(Started, options, [job], null, Given.Token);
    }
}

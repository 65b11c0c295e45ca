using System.Text;
using Lp.Formats;
using Lp.Plugins;
using Lp.Workers;

namespace Lp.Runtime.Tests;

/// <summary>A plain algorithm that answers as a test tells it to.</summary>
internal sealed class Scripted(Func<Model, SolveContext, Solution> solve) : IAlgorithm
{
    public static AlgorithmChoice Choice { get; } = Given.Algorithm("scripted");

    public string Name => "scripted";

    public AlgorithmCapabilities Capabilities { get; init; } = AlgorithmCapabilities.Duals | AlgorithmCapabilities.Certificates;

    public Solution Solve(Model model, IReadOnlyDictionary<string, string> options, SolveContext context) => solve(model, context);

    public WorkerRuntime Start(int threads = 2) => new(new PluginCatalog([this]), threads);
}

internal static class Given
{
    public static CancellationToken Token => TestContext.Current.CancellationToken;

    public static PluginCatalog BuiltIn { get; } = PluginCatalog.Load([], Assert.Fail);

    public static AlgorithmChoice Algorithm(string name) => new(name, new Dictionary<string, string>());

    public static Model Model(string lp) => ModelFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(lp)), "test.lp");

    /// <summary>A matrix from its dense columns.</summary>
    public static SparseMatrix Columns(params double[][] columns)
    {
        var matrix = new SparseMatrixBuilder();
        foreach (var column in columns)
        {
            matrix.Add([.. Enumerable.Range(0, column.Length)], column);
            matrix.EndColumn();
        }

        return matrix.Build(columns[0].Length);
    }

    /// <summary>The built-in dual simplex with its sessions hidden, so that the runtime must adapt it.</summary>
    public static Scripted PlainDual(Action<Model>? seen = null) => new((model, context) =>
    {
        seen?.Invoke(model);
        return BuiltIn.Resolve(Algorithm("dual")).Algorithm.Solve(model, Scripted.Choice.Options, context);
    });
}

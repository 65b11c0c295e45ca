using System.Runtime.CompilerServices;
using Lp.Plugins;

namespace Lp.Runtime.Tests;

/// <summary>The built-in primal simplex, with whatever fault a test gives it.</summary>
internal class Tampered : IAlgorithm
{
    protected static readonly IWarmAlgorithm Sound = (IWarmAlgorithm)BuiltInConformanceTests.Algorithm("primal");

    public string Name => "tampered";

    public AlgorithmCapabilities Capabilities { get; init; } = Sound.Capabilities;

    public IReadOnlyList<AlgorithmOption> Options => Sound.Options;

    public Func<Model, Model> Reads { get; init; } = model => model;

    public Func<SolveContext, SolveContext> Heeds { get; init; } = context => context;

    public Func<Solution, Solution> Answers { get; init; } = answer => answer;

    public virtual Solution Solve(Model model, IReadOnlyDictionary<string, string> options, SolveContext context) =>
        Answers(Sound.Solve(Reads(model), options, Heeds(context)));
}

/// <summary>Its sessions drop every call of one method.</summary>
internal sealed class Forgetful(string dropped) : Tampered, IWarmAlgorithm
{
    public ISession OpenSession(Model model, IReadOnlyDictionary<string, string> options) =>
        new Session(Sound.OpenSession(model, options), dropped);

    private sealed class Session(ISession inner, string dropped) : ISession
    {
        public int RowCount => inner.RowCount;

        public int ColumnCount => inner.ColumnCount;

        public long Iterations => inner.Iterations;

        public double Objective => inner.Objective;

        public ReadOnlySpan<double> Values => inner.Values;

        public ReadOnlySpan<double> Duals => inner.Duals;

        public ReadOnlySpan<double> ReducedCosts => inner.ReducedCosts;

        public ReadOnlySpan<double> Farkas => inner.Farkas;

        public ReadOnlySpan<double> Ray => inner.Ray;

        public void SetCosts(ReadOnlySpan<int> columns, ReadOnlySpan<double> costs) => Heard()?.SetCosts(columns, costs);

        public void SetColumnBounds(ReadOnlySpan<int> columns, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper) =>
            Heard()?.SetColumnBounds(columns, lower, upper);

        public void SetRowBounds(ReadOnlySpan<int> rows, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper) =>
            Heard()?.SetRowBounds(rows, lower, upper);

        public void SetEntries(ReadOnlySpan<int> rows, ReadOnlySpan<int> columns, ReadOnlySpan<double> values) =>
            Heard()?.SetEntries(rows, columns, values);

        public void AddColumns(SparseMatrix entries, ReadOnlySpan<double> costs, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper) =>
            Heard()?.AddColumns(entries, costs, lower, upper);

        public void AddRows(SparseMatrix entries, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper) =>
            Heard()?.AddRows(entries, lower, upper);

        public void RemoveColumns(ReadOnlySpan<int> columns) => Heard()?.RemoveColumns(columns);

        public void RemoveRows(ReadOnlySpan<int> rows) => Heard()?.RemoveRows(rows);

        public Basis? SaveBasis() => inner.SaveBasis();

        public void RestoreBasis(Basis basis) => Heard()?.RestoreBasis(basis);

        public SolveStatus Solve(SolveContext context) => inner.Solve(context);

        public void Dispose() => inner.Dispose();

        private ISession? Heard([CallerMemberName] string method = "") => method == dropped ? null : inner;
    }
}

/// <summary>Keeps a solve's model in a field, which all threads share.</summary>
internal sealed class Stateful : Tampered
{
    private Model? _model;

    public override Solution Solve(Model model, IReadOnlyDictionary<string, string> options, SolveContext context)
    {
        _model = model;
        var answer = base.Solve(model, options, context);
        return _model == model ? answer : answer with { Status = SolveStatus.Failed };
    }
}

using System.Diagnostics;
using Lp.Engine;
using Lp.Engine.Structure;

namespace Lp.Cli;

/// <summary>The facts of a problem. Those of a stochastic program are its deterministic equivalent's, which is not built.</summary>
internal sealed class Inspection
{
    public Inspection(string name, Problem problem, bool isRelaxed)
    {
        var (model, whole) = (problem.Model, problem.Equivalent);
        Name = name;
        Sense = Names.Of(model.Sense);
        Rows = whole?.RowCount ?? model.RowCount;
        Columns = whole?.ColumnCount ?? model.ColumnCount;
        Nonzeros = whole?.NonzeroCount ?? model.Matrix.NonzeroCount;
        QuadraticTerms = model.NonlinearParts.Sum(part => (long)part.TermsIn(model).Length);
        for (var j = 0; !isRelaxed && j < model.ColumnKinds.Length; j++)
        {
            if (model.ColumnKinds[j] is ColumnKind.Integer or ColumnKind.SemiInteger)
                Integers += problem.Scenarios is { } set && j >= set.FirstStageColumns ? set.Count : 1;
        }

        Ranges = RangesOf(problem);
        if (problem.Scenarios is { } scenarios)
        {
            Blocks = BlockFacts.Of(scenarios, whole!);
        }
        else if (problem.Structure is { } given)
        {
            Blocks = BlockFacts.Of("given", new BlockShape(model, new BlockLayout(model, given)));
        }
        else
        {
            var start = Stopwatch.GetTimestamp();
            var shape = StructureSearch.Find(model, SolveMethod.Auto, SearchBudget.Unlimited());
            SearchTime = Stopwatch.GetElapsedTime(start);
            if (shape is not null)
                (Blocks, Found) = (BlockFacts.Of("found", shape), new BlockStructure([.. shape.Layout.BlockOfRow]));
        }

        Choice = model is { IsLinear: true, HasIntegers: true } && !isRelaxed
            ? IntegerChoice.For(problem, SolveMethod.Auto, () => false)
            : MethodChoice.For(problem, SolveMethod.Auto);
    }

    public string Name { get; }

    public string Sense { get; }

    public long Rows { get; }

    public long Columns { get; }

    public long Integers { get; }

    public long Nonzeros { get; }

    public long QuadraticTerms { get; }

    /// <summary>Of the matrix, costs, row bounds and column bounds. A scenario's costs count without its probability.</summary>
    public IReadOnlyList<Magnitudes> Ranges { get; }

    /// <summary>Null if no structure was given or found.</summary>
    public BlockFacts? Blocks { get; }

    public BlockStructure? Found { get; }

    public TimeSpan? SearchTime { get; }

    /// <summary>What <c>--method auto</c> would do.</summary>
    public MethodChoice Choice { get; }

    private static Magnitudes[] RangesOf(Problem problem)
    {
        var model = problem.Model;
        var matrix = new Magnitudes("matrix").Add(model.Matrix.Values.AsSpan());
        var costs = new Magnitudes("costs").Add(model.Costs.AsSpan());
        var sides = new Magnitudes("sides").Add(model.RowLower.AsSpan()).Add(model.RowUpper.AsSpan());
        var bounds = new Magnitudes("bounds").Add(model.ColumnLower.AsSpan()).Add(model.ColumnUpper.AsSpan());
        for (var k = 0; problem.Scenarios is { } scenarios && k < scenarios.Values.Length; k++)
        {
            var range = scenarios.Places[k % scenarios.Places.Length].Kind switch
            {
                RandomPlaceKind.Cost => costs,
                RandomPlaceKind.RowLower or RandomPlaceKind.RowUpper => sides,
                RandomPlaceKind.ColumnLower or RandomPlaceKind.ColumnUpper => bounds,
                _ => matrix,
            };
            range.Add([scenarios.Values[k]]);
        }

        return [matrix, costs, sides, bounds];
    }
}

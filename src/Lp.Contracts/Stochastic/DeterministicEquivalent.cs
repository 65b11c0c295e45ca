using System.Globalization;
using System.Runtime.InteropServices;

namespace Lp;

/// <summary>
/// A stochastic program seen as one linear program: the first stage's rows and columns, then those of each scenario in turn, with
/// its costs weighted by its probability. A stochastic <see cref="Solution"/> has this order. Only <see cref="Build"/> writes it out.
/// </summary>
public sealed class DeterministicEquivalent
{
    private readonly Model _core;
    private readonly ScenarioSet _scenarios;

    internal DeterministicEquivalent(Model core, ScenarioSet scenarios) => (_core, _scenarios) = (core, scenarios);

    /// <summary>The number of rows that each scenario adds.</summary>
    internal int ScenarioRows => _core.RowCount - _scenarios.FirstStageRows;

    /// <summary>The number of columns that each scenario adds.</summary>
    internal int ScenarioColumns => _core.ColumnCount - _scenarios.FirstStageColumns;

    /// <summary>The number of rows.</summary>
    public long RowCount => RowOf(_scenarios.Count, _scenarios.FirstStageRows);

    /// <summary>The number of columns.</summary>
    public long ColumnCount => ColumnOf(_scenarios.Count, _scenarios.FirstStageColumns);

    /// <summary>The number of matrix entries, counting every random one as not zero.</summary>
    public long NonzeroCount => new EquivalentMatrix(_core.Matrix, _scenarios).NonzeroCount;

    /// <summary>The names of the first stage's columns, which are all that a solution without its scenarios has values for.</summary>
    internal IReadOnlyList<string> FirstStageColumnNames => new NameList(_scenarios.FirstStageColumns, j => ColumnName(j));

    /// <summary>The position of a scenario's copy of a row of the core. A first-stage row has one position for all.</summary>
    public long RowOf(int scenario, int coreRow) =>
        coreRow < _scenarios.FirstStageRows ? coreRow : coreRow + ((long)scenario * ScenarioRows);

    /// <summary>The position of a scenario's copy of a column of the core. A first-stage column has one position for all.</summary>
    public long ColumnOf(int scenario, int coreColumn) =>
        coreColumn < _scenarios.FirstStageColumns ? coreColumn : coreColumn + ((long)scenario * ScenarioColumns);

    /// <summary>A row's name, as <c>NAME@NODE</c>. Node 0 is the first stage, and the scenarios are counted from 1.</summary>
    public string RowName(long row) => Name(row, _scenarios.FirstStageRows, ScenarioRows, _core.RowName, _scenarios.Nodes?.NodeOfRow);

    /// <summary>A column's name, as <c>NAME@NODE</c>. Node 0 is the first stage, and the scenarios are counted from 1.</summary>
    public string ColumnName(long column) =>
        Name(column, _scenarios.FirstStageColumns, ScenarioColumns, _core.ColumnName, _scenarios.Nodes?.NodeOfColumn);

    /// <summary>Writes the model out, with each scenario as a block.</summary>
    /// <param name="withNames">Whether to name the rows and columns, which takes more memory than the rest.</param>
    /// <exception cref="InputException">The model is too large to hold.</exception>
    public Problem Build(bool withNames = true)
    {
        var matrix = new EquivalentMatrix(_core.Matrix, _scenarios);
        var (rows, columns) = CheckedSize(matrix.NonzeroCount, withNames);
        var (firstRows, firstColumns) = (_scenarios.FirstStageRows, _scenarios.FirstStageColumns);
        var costs = Copies(_core.Costs, firstColumns, RandomPlaceKind.Cost);
        for (var j = firstColumns; j < columns; j++)
            costs[j] *= _scenarios.Probabilities[(j - firstColumns) / ScenarioColumns];

        var model = new Model(matrix.Build())
        {
            Name = _core.Name,
            Sense = _core.Sense,
            ObjectiveConstant = _core.ObjectiveConstant,
            Costs = Wrap(costs),
            ColumnLower = Wrap(Copies(_core.ColumnLower, firstColumns, RandomPlaceKind.ColumnLower)),
            ColumnUpper = Wrap(Copies(_core.ColumnUpper, firstColumns, RandomPlaceKind.ColumnUpper)),
            RowLower = Wrap(Copies(_core.RowLower, firstRows, RandomPlaceKind.RowLower)),
            RowUpper = Wrap(Copies(_core.RowUpper, firstRows, RandomPlaceKind.RowUpper)),
            ColumnKinds = _core.HasIntegers ? Wrap(Copies(_core.ColumnKinds, firstColumns)) : [],
            RowNames = withNames ? [.. new NameList(rows, i => RowName(i))] : [],
            ColumnNames = withNames ? [.. new NameList(columns, j => ColumnName(j))] : [],
        };
        var blocks = new int[rows];
        for (var i = 0; i < rows; i++)
            blocks[i] = i < firstRows ? BlockStructure.Master : (i - firstRows) / ScenarioRows;
        return new Problem(model, new BlockStructure(Wrap(blocks)));
    }

    private static ImmutableArray<T> Wrap<T>(T[] array) => ImmutableCollectionsMarshal.AsImmutableArray(array);

    private (int Rows, int Columns) CheckedSize(long nonzeros, bool withNames)
    {
        var bytes = (12.0 * nonzeros) + ((withNames ? 80.0 : 28.0) * (RowCount + ColumnCount));
        if (Math.Max(nonzeros, RowCount + ColumnCount) < Array.MaxLength && bytes < GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2.0)
            return ((int)RowCount, (int)ColumnCount);
        throw new InputException(
            $"The deterministic equivalent of {_scenarios.Count} scenarios has {RowCount} rows, {ColumnCount} columns and {nonzeros} "
            + "nonzeros, which is too large to write out here. Use --method benders, or draw fewer scenarios with --sample.");
    }

    private T[] Copies<T>(ImmutableArray<T> core, int firstStage)
    {
        var each = core.Length - firstStage;
        var copies = new T[firstStage + (each * _scenarios.Count)];
        core.CopyTo(0, copies, 0, firstStage);
        for (var s = 0; s < _scenarios.Count; s++)
            core.CopyTo(firstStage, copies, firstStage + (s * each), each);
        return copies;
    }

    private double[] Copies(ImmutableArray<double> core, int firstStage, RandomPlaceKind kind)
    {
        var copies = Copies(core, firstStage);
        var places = _scenarios.Places;
        for (var k = 0; k < places.Length; k++)
        {
            var index = Math.Max(places[k].Row, places[k].Column);
            for (var s = 0; places[k].Kind == kind && s < _scenarios.Count; s++)
                copies[index + (s * (core.Length - firstStage))] = _scenarios.ValuesOf(s)[k];
        }

        return copies;
    }

    private string Name(long position, int firstStage, int each, Func<int, string> coreName, ImmutableArray<int>? nodeOf)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(position);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(position, firstStage + ((long)each * _scenarios.Count));
        var scenario = position < firstStage ? 0 : (int)((position - firstStage) / each);
        var inCore = (int)(position - ((long)scenario * each));
        var node = _scenarios.Nodes is { Numbers: var numbers } && nodeOf is { } local
            ? numbers[(scenario * (numbers.Length / _scenarios.Count)) + local[inCore]]
            : position < firstStage ? 0 : scenario + 1;
        return string.Create(CultureInfo.InvariantCulture, $"{coreName(inCore)}@{node}");
    }
}

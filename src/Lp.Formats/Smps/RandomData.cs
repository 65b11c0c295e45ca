using Lp.Formats.Mps;
using Lp.Formats.Text;

namespace Lp.Formats.Smps;

internal enum DatumKind
{
    RightHandSide,
    Cost,
    Lower,
    Upper,
    Entry,
}

/// <summary>A number of the core as a stoch file names it. The row is a declared one, so N rows count; an unused part is -1.</summary>
internal readonly record struct Datum(DatumKind Kind, int DeclaredRow, int Column);

/// <summary>Numbers the data that a stoch file mentions, so that the state of a node is one value for each.</summary>
internal sealed class RandomData(SmpsCore core, Periods periods)
{
    private readonly Dictionary<Datum, int> _numbers = [];
    private readonly List<(Datum Datum, int Stage, double CoreValue)> _data = [];
    private readonly HashSet<int> _indexedColumns = [];
    private readonly Dictionary<(int Row, int Column), double> _coreEntries = [];

    public int Count => _data.Count;

    public Datum this[int number] => _data[number].Datum;

    public int StageOf(int number) => _data[number].Stage;

    public double CoreValue(int number) => _data[number].CoreValue;

    public double[] CoreValues() => [.. _data.Select(item => item.CoreValue)];

    public int NumberOf(Datum datum)
    {
        if (_numbers.TryGetValue(datum, out var number))
            return number;
        var (model, row, column) = (core.Model, RowOf(datum), datum.Column);
        var value = datum.Kind switch
        {
            DatumKind.RightHandSide => core.Rows.RightHandSideOf(datum.DeclaredRow),
            DatumKind.Cost => model.Costs[column],
            DatumKind.Lower => model.ColumnLower[column],
            DatumKind.Upper => model.ColumnUpper[column],
            _ => CoreEntry(row, column),
        };
        _data.Add((datum, row >= 0 ? periods.StageOfRow(row) : periods.StageOfColumn(column), value));
        return _numbers[datum] = _data.Count - 1;
    }

    /// <summary>The datum's row in the core's model, or -1.</summary>
    public int RowOf(Datum datum) => datum.DeclaredRow < 0 ? -1 : core.Rows.PlaceOf(datum.DeclaredRow);

    /// <summary>Whether a model can hold this value: a coefficient is finite, and a bound is infinite only on its open side.</summary>
    public bool Allows(int number, double value) => this[number] switch
    {
        { Kind: DatumKind.RightHandSide, DeclaredRow: var row } => !double.IsNaN(value) && MpsRows.CanBeMet(core.Rows.BoundsAt(row, value)),
        { Kind: DatumKind.Lower } => value < Numbers.InfiniteBound,
        { Kind: DatumKind.Upper } => value > -Numbers.InfiniteBound,
        _ => double.IsFinite(value),
    };

    public string Refusal(int number, double value) => FormattableString.Invariant($"{Describe(number)} cannot be {value}.");

    /// <summary>The places of a model that a datum sets, in the core's rows and columns: a right-hand side has two.</summary>
    public RandomPlace[] PlacesOf(int number) => this[number] switch
    {
        { Kind: DatumKind.RightHandSide } datum =>
            [new(RandomPlaceKind.RowLower, RowOf(datum), -1), new(RandomPlaceKind.RowUpper, RowOf(datum), -1)],
        { Kind: DatumKind.Cost } datum => [new(RandomPlaceKind.Cost, -1, datum.Column)],
        { Kind: DatumKind.Lower } datum => [new(RandomPlaceKind.ColumnLower, -1, datum.Column)],
        { Kind: DatumKind.Upper } datum => [new(RandomPlaceKind.ColumnUpper, -1, datum.Column)],
        var datum => [new(RandomPlaceKind.Entry, RowOf(datum), datum.Column)],
    };

    /// <summary>What a datum's value puts at one of its places.</summary>
    public double AtPlace(int number, RandomPlaceKind kind, double value) => kind switch
    {
        RandomPlaceKind.RowLower => Numbers.AsBound(core.Rows.BoundsAt(this[number].DeclaredRow, value).Lower),
        RandomPlaceKind.RowUpper => Numbers.AsBound(core.Rows.BoundsAt(this[number].DeclaredRow, value).Upper),
        RandomPlaceKind.ColumnLower or RandomPlaceKind.ColumnUpper => Numbers.AsBound(value),
        _ => value,
    };

    public string Describe(int number) => this[number] switch
    {
        { Kind: DatumKind.RightHandSide } datum => $"the right-hand side of row {core.Rows.Names.Quote(datum.DeclaredRow)}",
        { Kind: DatumKind.Cost } datum => $"the cost of column {core.Columns.Quote(datum.Column)}",
        { Kind: DatumKind.Lower } datum => $"the lower bound of column {core.Columns.Quote(datum.Column)}",
        { Kind: DatumKind.Upper } datum => $"the upper bound of column {core.Columns.Quote(datum.Column)}",
        var datum => $"the entry of column {core.Columns.Quote(datum.Column)} in row {core.Rows.Names.Quote(datum.DeclaredRow)}",
    };

    // A column is indexed when it is first named, since a search for each entry of a long one would take quadratic time.
    private double CoreEntry(int row, int column)
    {
        if (_indexedColumns.Add(column))
        {
            var matrix = core.Model.Matrix;
            for (var k = matrix.Starts[column]; k < matrix.Starts[column + 1]; k++)
                _coreEntries[(matrix.Rows[k], column)] = matrix.Values[k];
        }

        return _coreEntries.GetValueOrDefault((row, column));
    }
}

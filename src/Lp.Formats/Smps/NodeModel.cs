using System.Globalization;
using static System.Runtime.InteropServices.ImmutableCollectionsMarshal;

namespace Lp.Formats.Smps;

/// <summary>Writes out some nodes of a tree as one model: each node in turn, with its own copy of its stage's rows and columns.</summary>
internal sealed class NodeModel
{
    private readonly Model _core;
    private readonly Periods _periods;
    private readonly RandomData _data;
    private readonly IReadOnlyList<TreeNode> _nodes;
    private readonly Dictionary<TreeNode, (int Row, int Column)> _starts = [];
    private readonly List<(int Node, int Row)> _rows = [];
    private readonly List<(int Node, int Column)> _columns = [];

    /// <summary>Lays out the nodes, which must include their own ancestors.</summary>
    public NodeModel(Model core, Periods periods, RandomData data, IReadOnlyList<TreeNode> nodes)
    {
        (_core, _periods, _data, _nodes) = (core, periods, data, nodes);
        foreach (var (k, node) in nodes.Index())
        {
            _starts[node] = (_rows.Count, _columns.Count);
            _rows.AddRange(periods.RowsOf(node.Stage).Select(i => (k, i)));
            _columns.AddRange(periods.ColumnsOf(node.Stage).Select(j => (k, j)));
        }

        DataOfStage = Enumerable.Range(0, data.Count).ToLookup(data.StageOf);
    }

    public ILookup<int, int> DataOfStage { get; }

    /// <summary>For each row, the position of its node in the list.</summary>
    public ImmutableArray<int> NodeOfRow => [.. _rows.Select(row => row.Node)];

    public ImmutableArray<int> NodeOfColumn => [.. _columns.Select(column => column.Node)];

    /// <summary>A node's first row and first column.</summary>
    public (int Row, int Column) StartOf(TreeNode node) => _starts[node];

    /// <summary>Where a node has a place of the core.</summary>
    public RandomPlace PlaceAt(TreeNode node, RandomPlace place) =>
        new(place.Kind, place.Row < 0 ? -1 : RowAt(node, place.Row), place.Column < 0 ? -1 : ColumnAt(node, place.Column));

    /// <param name="weightOf">The factor of a node's costs.</param>
    /// <param name="withNodeNames">Whether a name ends in its node's number, or is the core's.</param>
    public Model Build(Func<TreeNode, double> weightOf, bool withNodeNames)
    {
        var (costs, lower, upper) = (OfColumns(_core.Costs), OfColumns(_core.ColumnLower), OfColumns(_core.ColumnUpper));
        double[] rowLower = [.. _rows.Select(row => _core.RowLower[row.Row])], rowUpper = [.. _rows.Select(row => _core.RowUpper[row.Row])];
        var entries = new Dictionary<(int Row, int Column), double>();
        foreach (var (place, value) in _nodes.SelectMany(RandomValuesAt))
        {
            _ = place.Kind switch
            {
                RandomPlaceKind.RowLower => rowLower[place.Row] = value,
                RandomPlaceKind.RowUpper => rowUpper[place.Row] = value,
                RandomPlaceKind.Cost => costs[place.Column] = value,
                RandomPlaceKind.ColumnLower => lower[place.Column] = value,
                RandomPlaceKind.ColumnUpper => upper[place.Column] = value,
                _ => entries[(place.Row, place.Column)] = value,
            };
        }

        for (var j = 0; j < costs.Length; j++)
            costs[j] *= weightOf(_nodes[_columns[j].Node]);

        string Name(string name, int node) =>
            withNodeNames ? string.Create(CultureInfo.InvariantCulture, $"{name}@{_nodes[node].Number}") : name;
        return new Model(BuildMatrix(entries))
        {
            Name = _core.Name,
            Sense = _core.Sense,
            ObjectiveConstant = _core.ObjectiveConstant,
            Costs = AsImmutableArray(costs),
            ColumnLower = AsImmutableArray(lower),
            ColumnUpper = AsImmutableArray(upper),
            RowLower = AsImmutableArray(rowLower),
            RowUpper = AsImmutableArray(rowUpper),
            ColumnKinds = _core.HasIntegers ? AsImmutableArray(OfColumns(_core.ColumnKinds)) : [],
            RowNames = [.. _rows.Select(row => Name(_core.RowName(row.Row), row.Node))],
            ColumnNames = [.. _columns.Select(column => Name(_core.ColumnName(column.Column), column.Node))],
        };
    }

    private T[] OfColumns<T>(ImmutableArray<T> core) => [.. _columns.Select(column => core[column.Column])];

    private int RowAt(TreeNode node, int row) => _starts[node].Row + row - _periods.RowStarts[node.Stage];

    // A column of an earlier stage is that of the node's ancestor.
    private int ColumnAt(TreeNode node, int column)
    {
        var stage = _periods.StageOfColumn(column);
        return _starts[node.At(stage)].Column + column - _periods.ColumnStarts[stage];
    }

    private IEnumerable<(RandomPlace Place, double Value)> RandomValuesAt(TreeNode node) =>
        from datum in DataOfStage[node.Stage]
        from place in _data.PlacesOf(datum)
        select (PlaceAt(node, place), _data.AtPlace(datum, place.Kind, node.Values[datum]));

    private SparseMatrix BuildMatrix(Dictionary<(int Row, int Column), double> random)
    {
        var randomOfRow = random.ToLookup(entry => entry.Key.Row);
        var coreRows = _core.Matrix.Transpose();
        var rows = new SparseMatrixBuilder();
        foreach (var (i, (node, coreRow)) in _rows.Index())
        {
            for (var k = coreRows.Starts[coreRow]; k < coreRows.Starts[coreRow + 1]; k++)
            {
                if (ColumnAt(_nodes[node], coreRows.Rows[k]) is var j && !random.ContainsKey((i, j)))
                    rows.Add(j, coreRows.Values[k]);
            }

            foreach (var (place, value) in randomOfRow[i])
                rows.Add(place.Column, value);
            rows.EndColumn();
        }

        return rows.Build(_columns.Count).Transpose();
    }
}

namespace Lp.Engine.Tests;

/// <summary>What tells a planted model's links from the rest.</summary>
public enum Clue
{
    /// <summary>They are much denser.</summary>
    Degree,

    /// <summary>They have other bounds.</summary>
    Class,

    /// <summary>Nothing but what they join.</summary>
    None,
}

/// <summary>Seeded, shuffled packing models with known blocks of unequal sizes. Each is feasible and bounded.</summary>
internal sealed class PlantedModel(int seed, Clue clue)
{
    private readonly Random _random = new(seed);
    private readonly List<int> _rows = [];
    private readonly List<int> _columns = [];
    private readonly HashSet<(int Row, int Column)> _entries = [];

    public Problem Build(int blocks, int linkingRows, int linkingColumns, int size = 30)
    {
        var parts = Enumerable.Range(0, blocks).Select(block => AddBlock(block, _random.Next(size, 3 * size / 2))).ToList();
        IEnumerable<int> Contacts(Func<(int Row, int Column, int Size), int> first) =>
            parts.OrderBy(_ => _random.Next()).Take(clue == Clue.Degree ? blocks : 3).SelectMany(part =>
                Enumerable.Range(first(part), part.Size).OrderBy(_ => _random.Next()).Take(clue == Clue.Degree ? size / 2 : 2));

        for (var k = 0; k < linkingRows; k++)
        {
            _entries.UnionWith(Contacts(part => part.Column).Select(j => (_rows.Count, j)));
            _rows.Add(BlockStructure.Master);
        }

        for (var k = 0; k < linkingColumns; k++)
        {
            _entries.UnionWith(Contacts(part => part.Row).Select(i => (i, _columns.Count)));
            _columns.Add(BlockStructure.Master);
        }

        return Shuffled();
    }

    /// <summary>A ring of rows and columns, which keeps the block in one piece, with random chords.</summary>
    private (int Row, int Column, int Size) AddBlock(int block, int size)
    {
        var (row, column) = (_rows.Count, _columns.Count);
        _rows.AddRange(Enumerable.Repeat(block, size));
        _columns.AddRange(Enumerable.Repeat(block, size));
        for (var k = 0; k < size; k++)
        {
            _entries.UnionWith([(row + k, column + k), (row + k, column + ((k + 1) % size))]);
            for (var chord = 0; chord < 4; chord++)
                _entries.Add((row + _random.Next(size), column + _random.Next(size)));
        }

        return (row, column, size);
    }

    private Problem Shuffled()
    {
        int[] Permutation(int count) => [.. Enumerable.Range(0, count).OrderBy(_ => _random.Next())];
        var (rows, columns) = (Permutation(_rows.Count), Permutation(_columns.Count));
        var placeOfRow = rows.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        var rowsOfColumn = _entries.ToLookup(entry => entry.Column, entry => placeOfRow[entry.Row]);
        var matrix = new SparseMatrixBuilder();
        foreach (var j in columns)
        {
            foreach (var i in rowsOfColumn[j].Order())
                matrix.Add(i, 0.5 + _random.NextDouble());
            matrix.EndColumn();
        }

        bool IsMarked(int block) => clue == Clue.Class && block == BlockStructure.Master;
        var model = new Model(matrix.Build(rows.Length))
        {
            Costs = [.. columns.Select(_ => -1 - _random.NextDouble())],
            ColumnLower = [.. columns.Select(_ => 0.0)],
            ColumnUpper = [.. columns.Select(j => IsMarked(_columns[j]) ? 3 : double.PositiveInfinity)],
            RowLower = [.. rows.Select(i => IsMarked(_rows[i]) ? 0 : double.NegativeInfinity)],
            RowUpper = [.. rows.Select(_ => 5 + (5 * _random.NextDouble()))],
        };
        return new Problem(model, new BlockStructure([.. rows.Select(i => _rows[i])]));
    }
}

using System.Text.Json;
using Lp.Engine.Structure;

namespace Lp.Engine.Tracing;

/// <summary>A matrix as a coarse grid of shades, with the links first on both axes and then the blocks in order.</summary>
internal sealed class MatrixSketch
{
    private const int MostCells = 96;

    /// <summary>A few links among a million rows would not be seen, so their band gets this many cells.</summary>
    private const int LeastLinkCells = 6;

    private const int MostOutlines = 48;
    private const int Shades = 4;

    private readonly Axis _rows;
    private readonly Axis _columns;
    private readonly double[] _counts;
    private readonly int _blocks;
    private readonly Func<int, (int Rows, int Columns)> _sizeOf;

    private MatrixSketch(Axis rows, Axis columns, int blocks, Func<int, (int Rows, int Columns)> sizeOf) =>
        (_rows, _columns, _blocks, _sizeOf, _counts) = (rows, columns, blocks, sizeOf, new double[rows.Cells * columns.Cells]);

    public static MatrixSketch Of(Model model, BlockLayout? layout)
    {
        var linkRows = layout?.Master.Rows ?? [];
        int[] linkColumns = layout is null ? [] : [.. layout.LinkingColumns, .. layout.Master.Columns];
        var blocks = layout?.Blocks ?? [];
        var sketch = new MatrixSketch(
            new Axis(model.RowCount, linkRows.Length),
            new Axis(model.ColumnCount, linkColumns.Length),
            blocks.Count,
            block => (blocks[block].Rows.Length, blocks[block].Columns.Length));
        var rowCells = sketch._rows.CellsInOrder(layout is null ? null : blocks.Select(block => block.Rows).Prepend(linkRows));
        var columnCells = sketch._columns.CellsInOrder(layout is null ? null : blocks.Select(block => block.Columns).Prepend(linkColumns));
        var (counts, width) = (sketch._counts, sketch._columns.Cells);
        for (var j = 0; j < columnCells.Length; j++)
        {
            foreach (var i in model.Matrix.RowsOf(j))
                counts[(rowCells[i] * width) + columnCells[j]]++;
        }

        return sketch;
    }

    /// <summary>Sketches the deterministic equivalent from an even sample of the scenarios, which all have the core's pattern.</summary>
    public static MatrixSketch Of(Model core, ScenarioSet scenarios)
    {
        var whole = new DeterministicEquivalent(core, scenarios);
        var sketch = new MatrixSketch(
            new Axis(whole.RowCount, scenarios.FirstStageRows),
            new Axis(whole.ColumnCount, scenarios.FirstStageColumns),
            scenarios.Count,
            _ => (whole.ScenarioRows, whole.ScenarioColumns));
        var random = scenarios.Places.Where(place => place.Kind == RandomPlaceKind.Entry).ToArray();
        var sample = Math.Min(scenarios.Count, 2 * MostCells);
        var (rowCells, columnCells) = (new int[core.RowCount], new int[core.ColumnCount]);
        for (var k = 0; k < sample; k++)
        {
            var scenario = (int)((k + 0.5) * scenarios.Count / sample);
            for (var i = 0; i < rowCells.Length; i++)
                rowCells[i] = sketch._rows.CellOf(whole.RowOf(scenario, i));
            for (var j = 0; j < columnCells.Length; j++)
            {
                columnCells[j] = sketch._columns.CellOf(whole.ColumnOf(scenario, j));
                foreach (var i in core.Matrix.RowsOf(j))
                    Add(i, j);
            }

            foreach (var place in random)
                Add(place.Row, place.Column);
        }

        return sketch;

        void Add(int i, int j) => sketch.Add(rowCells[i], columnCells[j], (i < scenarios.FirstStageRows ? 1.0 : scenarios.Count) / sample);
    }

    public void Write(Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.WriteString("kind", "matrix");
        json.WriteNumber("rows", _rows.Count);
        json.WriteNumber("columns", _columns.Count);
        json.WriteNumber("blocks", _blocks);
        json.WriteNumber("linkRows", _rows.Links);
        json.WriteNumber("linkColumns", _columns.Links);
        json.WriteNumber("linkRowCells", _rows.LinkCells);
        json.WriteNumber("linkColumnCells", _columns.LinkCells);
        json.WriteStartArray("cells");
        var fullest = Math.Log(1 + _counts.DefaultIfEmpty().Max());
        for (var i = 0; i < _rows.Cells; i++)
            json.WriteStringValue([.. _counts.Skip(i * _columns.Cells).Take(_columns.Cells).Select(Shade)]);
        json.WriteEndArray();

        json.WriteStartArray("blockEnds");
        var (row, column) = ((long)_rows.Links, (long)_columns.Links);
        for (var block = 0; block < _blocks && _blocks <= MostOutlines; block++)
        {
            (row, column) = (row + _sizeOf(block).Rows, column + _sizeOf(block).Columns);
            json.WriteStartArray();
            json.WriteNumberValue(Math.Round(_rows.PlaceOf(row), 2));
            json.WriteNumberValue(Math.Round(_columns.PlaceOf(column), 2));
            json.WriteEndArray();
        }

        json.WriteEndArray();
        json.WriteEndObject();

        char Shade(double count) => (char)('0' + (count == 0 ? 0 : Math.Ceiling(Shades * (Math.Log(1 + count) / fullest))));
    }

    private void Add(int rowCell, int columnCell, double entries) => _counts[(rowCell * _columns.Cells) + columnCell] += entries;

    /// <summary>Spreads rows or columns, the links first, over the cells of one side.</summary>
    private sealed class Axis
    {
        public Axis(long count, int links)
        {
            (Count, Links, Cells) = (count, links, (int)Math.Min(count, MostCells));
            var share = Math.Max(Math.Min(links, LeastLinkCells), (int)((double)links * Cells / Math.Max(1, count)));
            LinkCells = count <= MostCells ? links : Math.Min(share, Cells - (int)Math.Min(count - links, LeastLinkCells));
        }

        public long Count { get; }

        public int Links { get; }

        public int Cells { get; }

        public int LinkCells { get; }

        public double PlaceOf(long index) => index < Links
            ? (double)index * LinkCells / Links
            : LinkCells + ((double)(index - Links) * (Cells - LinkCells) / Math.Max(1, Count - Links));

        public int CellOf(long index) => Math.Min((int)PlaceOf(index), Cells - 1);

        /// <summary>The cell of each row or column when they stand in the order of the parts, or in their own without any.</summary>
        public byte[] CellsInOrder(IEnumerable<int[]>? parts)
        {
            var (cells, place) = (new byte[Count], 0);
            foreach (var part in parts ?? [[.. Enumerable.Range(0, cells.Length)]])
            {
                foreach (var index in part)
                    cells[index] = (byte)CellOf(place++);
            }

            return cells;
        }
    }
}

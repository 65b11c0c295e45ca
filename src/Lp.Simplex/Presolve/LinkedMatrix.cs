using System.Runtime.CompilerServices;

namespace Lp.Simplex.Presolve;

/// <summary>An entry as its row or its column holds it: the index along the line, and its place in the crossing line.</summary>
internal struct Entry
{
    public int Index;
    public int Twin;
    public double Value;
}

/// <summary>
/// A sparse matrix by rows and by columns at once. Each entry knows where its twin is, so removing one takes constant time however long
/// its row or column is. A span of entries is valid until the next change.
/// </summary>
internal sealed class LinkedMatrix
{
    private readonly Lines _rows;
    private readonly Lines _columns;

    public LinkedMatrix(SparseMatrix matrix)
    {
        var rowLengths = new int[matrix.RowCount];
        var columnLengths = new int[matrix.ColumnCount];
        foreach (var i in matrix.Rows)
            rowLengths[i]++;
        for (var j = 0; j < columnLengths.Length; j++)
            columnLengths[j] = matrix.Starts[j + 1] - matrix.Starts[j];
        (_rows, _columns) = (new Lines(rowLengths, matrix.NonzeroCount), new Lines(columnLengths, matrix.NonzeroCount));
        for (var j = 0; j < columnLengths.Length; j++)
        {
            var rows = matrix.RowsOf(j);
            var values = matrix.ValuesOf(j);
            for (var k = 0; k < rows.Length; k++)
            {
                if (values[k] != 0)
                    Add(rows[k], j, values[k]);
            }
        }
    }

    public int NonzeroCount { get; private set; }

    public static double Largest(ReadOnlySpan<Entry> line)
    {
        var largest = 0.0;
        foreach (var entry in line)
            largest = double.MaxNative(largest, Math.Abs(entry.Value));
        return largest;
    }

    public ReadOnlySpan<Entry> Row(int row) => _rows[row];

    public ReadOnlySpan<Entry> Column(int column) => _columns[column];

    /// <summary>The place of an entry in its row, or -1. It searches the shorter of the two lines.</summary>
    public int Find(int row, int column)
    {
        var (inRow, inColumn) = (_rows[row].Length, _columns[column].Length);
        foreach (ref var entry in inRow < inColumn ? _rows[row] : _columns[column])
        {
            if (entry.Index == (inRow < inColumn ? column : row))
                return inRow < inColumn ? _columns[column][entry.Twin].Twin : entry.Twin;
        }

        return -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int row, int column, double value)
    {
        var (inRow, inColumn) = (_rows.Length(row), _columns.Length(column));
        _rows.Append(row, new Entry { Index = column, Twin = inColumn, Value = value });
        _columns.Append(column, new Entry { Index = row, Twin = inRow, Value = value });
        NonzeroCount++;
    }

    public void Set(int row, int place, double value)
    {
        ref var entry = ref _rows[row][place];
        entry.Value = _columns[entry.Index][entry.Twin].Value = value;
    }

    /// <summary>Removes the entry at a place of a row. The last entries of its row and column take its places.</summary>
    public void Remove(int row, int place)
    {
        var entry = _rows[row][place];
        _rows.RemoveAt(row, place, _columns);
        _columns.RemoveAt(entry.Index, entry.Twin, _rows);
        NonzeroCount--;
    }

    private sealed class Lines
    {
        private readonly (int Start, int Length, int Capacity)[] _extents;
        private Entry[] _entries;
        private int _used;

        public Lines(int[] lengths, int total)
        {
            _extents = new (int, int, int)[lengths.Length];
            _entries = GC.AllocateUninitializedArray<Entry>(total + (total / 4));
            for (var line = 0; line < lengths.Length; _used += lengths[line++])
                _extents[line] = (_used, 0, lengths[line]);
        }

        public Span<Entry> this[int line]
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => _entries.AsSpan(_extents[line].Start, _extents[line].Length);
        }

        public int Length(int line) => _extents[line].Length;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Append(int line, Entry entry)
        {
            ref var extent = ref _extents[line];
            if (extent.Length == extent.Capacity)
                Move(line);
            _entries[extent.Start + extent.Length++] = entry;
        }

        public void RemoveAt(int line, int place, Lines crossing)
        {
            ref var extent = ref _extents[line];
            if (place == --extent.Length)
                return;
            var moved = _entries[extent.Start + place] = _entries[extent.Start + extent.Length];
            crossing[moved.Index][moved.Twin].Twin = place;
        }

        private void Move(int line)
        {
            var capacity = (2 * Length(line)) + 2;
            Buffers.Ensure(ref _entries, _used + capacity);
            this[line].CopyTo(_entries.AsSpan(_used));
            _extents[line] = (_used, Length(line), capacity);
            _used += capacity;
        }
    }
}

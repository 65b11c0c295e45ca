namespace Lp.Workers;

/// <summary>The parts of <see cref="RecourseData"/>, in their order.</summary>
internal enum RecoursePart
{
    Costs,
    ColumnLower,
    ColumnUpper,
    RowLower,
    RowUpper,
    Recourse,
    Technology,
}

/// <summary>The numbers of one block of a family at a time, end to end in one array. A slot is a place in that array.</summary>
internal sealed class RecourseData
{
    private readonly RecourseFamily _family;
    private readonly double[] _numbers;
    private readonly int[] _starts;

    public RecourseData(RecourseFamily family)
    {
        var (model, technology) = (family.Model, family.Technology);
        ImmutableArray<double>[] parts =
            [model.Costs, model.ColumnLower, model.ColumnUpper, model.RowLower, model.RowUpper, model.Matrix.Values, technology.Values];
        _family = family;
        _starts = new int[parts.Length + 1];
        for (var k = 0; k < parts.Length; k++)
            _starts[k + 1] = _starts[k] + parts[k].Length;
        _numbers = new double[_starts[^1]];
        for (var k = 0; k < parts.Length; k++)
            parts[k].CopyTo(_numbers, _starts[k]);
    }

    public int SlotCount => _numbers.Length;

    public ReadOnlySpan<double> this[RecoursePart part] => _numbers.AsSpan(_starts[(int)part].._starts[(int)part + 1]);

    public int Slot(RecoursePart part, int index) => _starts[(int)part] + index;

    /// <summary>The places within a part in which the family's blocks differ.</summary>
    public int[] Varying(RecoursePart part)
    {
        var (start, end) = (_starts[(int)part], _starts[(int)part + 1]);
        return Array.ConvertAll(Array.FindAll(_family.Slots, slot => slot >= start && slot < end), slot => slot - start);
    }

    /// <summary>Takes the numbers of one block of a parcel.</summary>
    public void Become(Parcel parcel, int member)
    {
        var slots = _family.Slots;
        var values = parcel.Values.AsSpan(member * slots.Length, slots.Length);
        for (var k = 0; k < slots.Length; k++)
            _numbers[slots[k]] = values[k];
    }

    /// <summary>The product of a column of W or T with a value for each row, and the size of its largest term.</summary>
    public (double Sum, double Size) Dot(RecoursePart part, int column, ReadOnlySpan<double> byRow)
    {
        var pattern = Pattern(part);
        var rows = pattern.RowsOf(column);
        var entries = _numbers.AsSpan(Slot(part, pattern.Starts[column]), rows.Length);
        var (sum, size) = (0.0, 0.0);
        for (var k = 0; k < rows.Length; k++)
        {
            var term = entries[k] * byRow[rows[k]];
            (sum, size) = (sum + term, double.MaxNative(size, Math.Abs(term)));
        }

        return (sum, size);
    }

    /// <summary>Adds the product of W or T with a vector to the rows' sums, and tracks each row's largest term if asked to.</summary>
    public void AddProduct(RecoursePart part, ReadOnlySpan<double> byColumn, Span<double> sums, Span<double> sizes = default)
    {
        var pattern = Pattern(part);
        var entries = this[part];
        for (var j = 0; j < byColumn.Length; j++)
        {
            if (byColumn[j] == 0)
                continue;
            for (var k = pattern.Starts[j]; k < pattern.Starts[j + 1]; k++)
            {
                var (row, term) = (pattern.Rows[k], entries[k] * byColumn[j]);
                sums[row] += term;
                if (!sizes.IsEmpty)
                    sizes[row] = double.MaxNative(sizes[row], Math.Abs(term));
            }
        }
    }

    private SparseMatrix Pattern(RecoursePart part) => part == RecoursePart.Recourse ? _family.Model.Matrix : _family.Technology;
}

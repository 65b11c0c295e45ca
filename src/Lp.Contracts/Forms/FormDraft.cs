namespace Lp;

/// <summary>A model that is derived from another, row by row and column by column. A name that is taken gets a number after it.</summary>
internal sealed class FormDraft
{
    private readonly SparseMatrixBuilder _matrix = new();
    private readonly HashSet<string> _rowNames = [];
    private readonly HashSet<string> _columnNames = [];
    private readonly List<(string Name, double Lower, double Upper)> _rows = [];
    private readonly List<(string Name, double Cost, double Lower, double Upper, ColumnKind Kind)> _columns = [];

    /// <summary>Adds a row, and gives its number.</summary>
    public int AddRow(string name, double lower, double upper)
    {
        _rows.Add((Claim(_rowNames, name), lower, upper));
        return _rows.Count - 1;
    }

    /// <summary>Adds an entry to the column that <see cref="EndColumn"/> will finish.</summary>
    public void AddEntry(int row, double value) => _matrix.Add(row, value);

    public void EndColumn(string name, double cost, double lower, double upper, ColumnKind kind = ColumnKind.Continuous)
    {
        _matrix.EndColumn();
        _columns.Add((Claim(_columnNames, name), cost, lower, upper, kind));
    }

    public Model Build(string name, ObjectiveSense sense, double constant) => new(_matrix.Build(_rows.Count))
    {
        Name = name,
        Sense = sense,
        ObjectiveConstant = constant,
        Costs = [.. _columns.Select(column => column.Cost)],
        ColumnLower = [.. _columns.Select(column => column.Lower)],
        ColumnUpper = [.. _columns.Select(column => column.Upper)],
        ColumnNames = [.. _columns.Select(column => column.Name)],
        ColumnKinds = _columns.Exists(column => column.Kind != ColumnKind.Continuous) ? [.. _columns.Select(column => column.Kind)] : [],
        RowLower = [.. _rows.Select(row => row.Lower)],
        RowUpper = [.. _rows.Select(row => row.Upper)],
        RowNames = [.. _rows.Select(row => row.Name)],
    };

    /// <summary>A name like the given one that is not yet in the set, which it joins.</summary>
    public static string Claim(HashSet<string> taken, string stem)
    {
        var name = stem;
        for (var number = 2; !taken.Add(name); number++)
            name = FormattableString.Invariant($"{stem}_{number}");
        return name;
    }
}

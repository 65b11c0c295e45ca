using static Lp.Protocol.Fields;

namespace Lp.Protocol;

/// <summary>Models, matrices and block structures on the wire.</summary>
internal static class ModelMapping
{
    /// <summary>A row count is only a claim, by which memory is taken. With more rows, no message could hold a number for each.</summary>
    private const int MostRows = int.MaxValue / sizeof(double);

    public static V1.Model ToWire(this Model model)
    {
        var wire = Head(model);
        wire.Matrix = model.Matrix.ToWire();
        wire.Costs.Add(model.Costs.Raw());
        wire.ColumnLower.Add(model.ColumnLower.Raw());
        wire.ColumnUpper.Add(model.ColumnUpper.Raw());
        wire.RowLower.Add(model.RowLower.Raw());
        wire.RowUpper.Add(model.RowUpper.Raw());
        wire.ColumnKinds.Add(model.ColumnKinds.Select(kind => (V1.ColumnKind)kind));
        wire.ColumnNames.Add(model.ColumnNames.Raw());
        wire.RowNames.Add(model.RowNames.Raw());
        foreach (var piece in QuadraticMapping.Pieces(model))
            wire.MergeFrom(piece);
        return wire;
    }

    /// <summary>The model as small messages, made one at a time, that merge into <see cref="ToWire(Model)"/>.</summary>
    public static IEnumerable<V1.Model> ToPieces(this Model model) => new Pieces<V1.Model>(Head(model))
        .Add(model.Matrix.Starts, piece => (piece.Matrix = new()).Starts)
        .Add(model.Matrix.Rows, piece => (piece.Matrix = new()).Rows)
        .Add(model.Matrix.Values, piece => (piece.Matrix = new()).Values)
        .Add(model.Costs, piece => piece.Costs)
        .Add(model.ColumnLower, piece => piece.ColumnLower)
        .Add(model.ColumnUpper, piece => piece.ColumnUpper)
        .Add(model.RowLower, piece => piece.RowLower)
        .Add(model.RowUpper, piece => piece.RowUpper)
        .Add(model.ColumnKinds.Select(kind => (V1.ColumnKind)kind).Freeze(), piece => piece.ColumnKinds)
        .AddText(model.ColumnNames, piece => piece.ColumnNames)
        .AddText(model.RowNames, piece => piece.RowNames)
        .All.Concat(QuadraticMapping.Pieces(model));

    public static Model FromWire(this V1.Model wire)
    {
        // Checked first, because the matrix allocates by its row count, which is only a claim.
        var matrix = Required(wire.Matrix, "matrix");
        if (matrix.RowCount != wire.RowLower.Count)
            throw new ArgumentException($"The row_count is {matrix.RowCount}, but row_lower has {wire.RowLower.Count} values.");

        // The names come first, so that an error in a number can give them.
        return new Model(matrix.FromWire(wire.RowNames, wire.ColumnNames))
        {
            Name = wire.Name,
            ColumnNames = wire.ColumnNames.Freeze(),
            RowNames = wire.RowNames.Freeze(),
            Sense = (ObjectiveSense)Known(wire.Sense),
            ObjectiveConstant = wire.ObjectiveConstant,
            Costs = wire.Costs.Freeze(),
            ColumnLower = wire.ColumnLower.Freeze(),
            ColumnUpper = wire.ColumnUpper.Freeze(),
            RowLower = wire.RowLower.Freeze(),
            RowUpper = wire.RowUpper.Freeze(),
            ColumnKinds = wire.ColumnKinds.Select(kind => (ColumnKind)Known(kind)).Freeze(),
            NonlinearParts = QuadraticMapping.PartsOf(wire),
        };
    }

    public static V1.SparseMatrix ToWire(this SparseMatrix matrix) => new()
    {
        RowCount = matrix.RowCount,
        Starts = { matrix.Starts.Raw() },
        Rows = { matrix.Rows.Raw() },
        Values = { matrix.Values.Raw() },
    };

    public static SparseMatrix FromWire(
        this V1.SparseMatrix wire, IReadOnlyList<string>? rowNames = null, IReadOnlyList<string>? columnNames = null) =>
        wire.RowCount is >= 0 and <= MostRows
            ? new(wire.RowCount, wire.Starts.Freeze(), wire.Rows.Freeze(), wire.Values.Freeze(), rowNames, columnNames)
            : throw new ArgumentException($"A matrix cannot have {wire.RowCount} rows.");

    public static IEnumerable<V1.BlockStructure> ToPieces(this BlockStructure structure) =>
        new Pieces<V1.BlockStructure>(new()).Add(structure.BlockOfRow, piece => piece.BlockOfRow).All;

    public static BlockStructure FromWire(this V1.BlockStructure wire, IReadOnlyList<string>? rowNames = null) =>
        new(wire.BlockOfRow.Freeze(), rowNames);

    private static V1.Model Head(Model model) => new()
    {
        Name = model.Name,
        Sense = (V1.ObjectiveSense)model.Sense,
        ObjectiveConstant = model.ObjectiveConstant,
        Matrix = new() { RowCount = model.RowCount },
    };
}

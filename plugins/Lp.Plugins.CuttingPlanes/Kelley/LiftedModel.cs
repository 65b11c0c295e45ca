namespace Lp.Plugins.CuttingPlanes;

/// <summary>
/// A convex model as a linear minimisation and the envelopes that refine it. The user's rows and columns come first. Then come the
/// switches of semi-continuous columns, and the levels: columns that stand for a square, or for the objective's whole function.
/// If there are envelopes, the last column is fixed at 1, and carries the constants of their tangents.
/// </summary>
internal sealed class LiftedModel
{
    public LiftedModel(Model user, int splitFrom)
    {
        User = user;
        var kinds = user.ColumnKinds.IsEmpty ? [.. new ColumnKind[user.ColumnCount]] : user.ColumnKinds;
        var plain = PlainForm.Of(user with { NonlinearParts = [], ColumnKinds = kinds });
        Bounded = user with { ColumnLower = plain.ColumnLower[..user.ColumnCount], ColumnUpper = plain.ColumnUpper[..user.ColumnCount] };

        var (rows, levels) = (user.Matrix.Transpose(), new List<Level>());
        var (rowLower, rowUpper) = (plain.RowLower.ToArray(), plain.RowUpper.ToArray());
        foreach (var part in user.NonlinearParts)
        {
            var (isObjective, next) = (part.Row == NonlinearPart.Objective, plain.ColumnCount + levels.Count);
            if (!isObjective && double.IsInfinity(rowLower[part.Row]) && double.IsInfinity(rowUpper[part.Row]))
                continue;
            if (part.Function is QuadraticFunction { Squares: { } squares } && part.Function.Columns.Length >= splitFrom)
            {
                Envelopes.Add(new SquaresEnvelope(Bounded, rows, part, squares, next));
                var level = new Level(part.Row, Envelopes[^1].Sign, Cost: isObjective ? 1 : 0, Lower: 0);
                levels.AddRange(Enumerable.Repeat(level, squares.ColumnCount));
                continue;
            }

            Envelopes.Add(new WholeEnvelope(Bounded, rows, part, next));
            if (isObjective)
                levels.Add(new Level(part.Row, 0, Cost: 1, Lower: double.NegativeInfinity));
            else
                (rowLower[part.Row], rowUpper[part.Row]) = (double.NegativeInfinity, double.PositiveInfinity);
        }

        if (Envelopes.Count > 0)
            levels.Add(new Level(NonlinearPart.Objective, 0, Cost: 0, Lower: 1, Upper: 1));
        Plain = plain;
        var lifted = WithLevels(plain with { RowLower = [.. rowLower], RowUpper = [.. rowUpper] }, levels);
        Problem = new IntegerProblem(lifted, Origin.Of(lifted));
    }

    public Model User { get; }

    /// <summary>The user's model with the bounds of its relaxation, in which a semi-continuous column reaches to zero.</summary>
    public Model Bounded { get; }

    /// <summary>The linear parts alone, as a minimisation with switches but no levels.</summary>
    public Model Plain { get; }

    public IntegerProblem Problem { get; }

    public List<Envelope> Envelopes { get; } = [];

    /// <summary>The factor that turns the user's objective into the one that is minimised, and back.</summary>
    public int Sign => User.Sign();

    private static Model WithLevels(Model plain, List<Level> levels)
    {
        var matrix = new SparseMatrixBuilder();
        for (var j = 0; j < plain.ColumnCount + levels.Count; j++)
        {
            if (j < plain.ColumnCount)
                matrix.Add(plain.Matrix.RowsOf(j), plain.Matrix.ValuesOf(j));
            else if (levels[j - plain.ColumnCount] is { Row: not NonlinearPart.Objective } level)
                matrix.Add(level.Row, level.Entry);
            matrix.EndColumn();
        }

        return new Model(matrix.Build(plain.RowCount))
        {
            ObjectiveConstant = plain.ObjectiveConstant,
            Costs = [.. plain.Costs, .. levels.Select(level => level.Cost)],
            ColumnLower = [.. plain.ColumnLower, .. levels.Select(level => level.Lower)],
            ColumnUpper = [.. plain.ColumnUpper, .. levels.Select(level => level.Upper)],
            ColumnKinds = [.. plain.ColumnKinds, .. levels.Select(_ => ColumnKind.Continuous)],
            RowLower = plain.RowLower,
            RowUpper = plain.RowUpper,
        };
    }

    private readonly record struct Level(int Row, double Entry, double Cost, double Lower, double Upper = double.PositiveInfinity);
}

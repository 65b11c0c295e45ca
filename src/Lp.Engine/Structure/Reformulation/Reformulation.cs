namespace Lp.Engine.Structure;

/// <summary>
/// A model in the form that a decomposition needs. It has the original's rows and columns first, and then rows and columns that only
/// restate them, with bounds that the original implies. So values, rays, duals and Farkas multipliers map back by dropping the
/// added entries, and the multipliers that remain prove no less than all of them did.
/// </summary>
internal sealed record Reformulation(Model Original, Model Model, BlockLayout Layout)
{
    /// <summary>The blocks whose columns in linking rows <see cref="RowSharing"/> moved to the master, in ascending order.</summary>
    public int[] MovedBlocks { get; init; } = [];

    /// <summary>
    /// The form with only linking columns for Benders, and with only linking rows for the other methods. Checkpoints are stated in
    /// it, so the same shape and <paramref name="movedBlocks"/> must give the same form in every release.
    /// </summary>
    public static Reformulation For(SolveMethod method, Model model, BlockShape shape, int[]? movedBlocks = null) => method switch
    {
        SolveMethod.Benders when shape.LinkingRows > 0 => RowSharing.Apply(model, shape.Layout, movedBlocks),
        not SolveMethod.Benders when shape.LinkingColumns > 0 => ColumnCopying.Apply(model, shape.Layout),
        _ => new Reformulation(model, model, shape.Layout),
    };

    /// <summary>An answer on <see cref="Model"/> as a claim on the original, still to be verified.</summary>
    public Solution Restore(Solution answer) => ReferenceEquals(Model, Original) ? answer : new Solution
    {
        Status = answer.Status,
        Values = Leading(answer.Values, Original.ColumnCount),
        Ray = Leading(answer.Ray, Original.ColumnCount),
        Duals = Leading(answer.Duals, Original.RowCount),
        Farkas = Leading(answer.Farkas, Original.RowCount),
        Iterations = answer.Iterations,
        Message = answer.Message,
    };

    private static ImmutableArray<double> Leading(ImmutableArray<double> vector, int count) =>
        vector.IsDefaultOrEmpty ? [] : vector[..count];
}

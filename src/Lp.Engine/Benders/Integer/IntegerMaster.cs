namespace Lp.Engine.Benders;

/// <summary>The relaxation's master and its cuts, with the first stage's columns given back their kinds.</summary>
/// <param name="cuts">The relaxation's master.</param>
/// <param name="original">The model that has the kinds, and the semi-continuous columns' own bounds.</param>
/// <param name="columns">Each first-stage column's number in that model. One beyond its last was added, and is continuous.</param>
/// <param name="run">The solve.</param>
internal sealed class IntegerMaster(CutMaster cuts, Model original, int[] columns, SolveRun run)
{
    private readonly (int Place, int Column)[] _integers =
        [.. columns.Index().Where(column => column.Item < original.ColumnCount && original.ColumnKinds[column.Item] != default)];

    public Task<Solution> SolveAsync(double gap, CancellationToken cancellation)
    {
        var model = cuts.ToModel();
        var (kinds, lower, upper) = (new ColumnKind[model.ColumnCount], model.ColumnLower.ToArray(), model.ColumnUpper.ToArray());
        foreach (var (k, j) in _integers)
            (kinds[k], lower[k], upper[k]) = (original.ColumnKinds[j], original.ColumnLower[j], original.ColumnUpper[j]);
        model = model with { ColumnKinds = [.. kinds], ColumnLower = [.. lower], ColumnUpper = [.. upper] };
        return run.SolveWholeAsync(model, "the master", run.IntegerAlgorithm with { Gap = gap }, null, cancellation);
    }

    /// <summary>The first stage of an answer, with its integer columns exactly whole.</summary>
    public double[] PointOf(Solution answer)
    {
        var point = cuts.Clamped(answer.Values);
        foreach (var (k, _) in _integers.Where(integer => original.ColumnKinds[integer.Column] != ColumnKind.SemiContinuous))
            point[k] = Math.Round(point[k]) + 0.0;
        return point;
    }
}

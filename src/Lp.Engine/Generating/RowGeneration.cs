using Lp.Engine.Rounds;
using Lp.Engine.Verification;
using Lp.Workers;

namespace Lp.Engine.Generating;

/// <summary>
/// Row generation with the user's separator. The master is a relaxation, and gives the bound with its duals. A point that violates no
/// row is feasible in the whole model, and gives the objective. An unbounded master's ray is separated, and then its point.
/// </summary>
internal sealed class RowGeneration(Model start, Oracle separator, SolveRun run) : IGeneratingMethod
{
    private readonly MasterSession _master = new(start, null, run);
    private readonly Register _register = new(new Problem(start).RowNames);
    private readonly List<GeneratedRow> _rows = [];
    private readonly InOut _inOut = new(point => Dearest(start, point));
    private Solution? _answer;
    private double[]? _duals;
    private double[]? _incumbent;

    public GeneratedParts Parts => new([], _rows);

    public async Task<RoundOutcome> PlayRoundAsync(Bounds bounds, CancellationToken cancellation)
    {
        if (_answer is null || !_master.IsSolved)
            _answer = await _master.SolveAsync(cancellation, mayBeInfeasible: true).ConfigureAwait(false);
        if (_answer.Status == SolveStatus.Infeasible)
            return new(0, _answer);

        var outer = Repairs.OfPoint(start, [.. _answer.Values]).First();
        if (_answer.Status == SolveStatus.Unbounded)
            return await SeekBoundAsync(outer, _answer.Ray, cancellation).ConfigureAwait(false);

        _duals = [.. _answer.Duals];
        bounds.Raise(CostOf(outer));

        var point = _inOut.Next(outer);
        var offered = (await separator.AskAsync(point, 1, cancellation).ConfigureAwait(false)).Rows;
        var added = Add(offered.Where(row => Violates(outer, row, 1)));
        var passed = !offered.Concat(_rows).Any(row => Violates(point, row, 1));
        _inOut.Learn(point, passed, gained: added > 0);

        var isExhausted = added == 0 && _inOut.WasExact;
        var isFeasible = isExhausted || (passed && Residuals.OfPoint(start, point) <= InOut.Noise);
        if (isFeasible && (bounds.Reduce(CostOf(point)) || isExhausted))
            _incumbent = point;
        return new(added, isExhausted ? BestSoFar(SolveStatus.Optimal) : null);
    }

    public Solution BestSoFar(SolveStatus status) => new()
    {
        Status = status,
        Values = [.. _incumbent ?? []],
        Duals = _duals is null ? [] : [.. _duals, .. new double[start.RowCount + _rows.Count - _duals.Length]],
    };

    /// <summary>Each column at its worse bound, if it has one: feasible in a covering or packing model, if any point is.</summary>
    private static double[] Dearest(Model model, double[] point) => [.. point.Select((value, j) =>
        model.Costs[j] != 0 && (model.Sign() * model.Costs[j] > 0 ? model.ColumnUpper[j] : model.ColumnLower[j]) is var bound
        && double.IsFinite(bound) ? bound : value)];

    private static bool Violates(double[] values, GeneratedRow row, double boundWeight)
    {
        var (activity, size) = SparseEntries.Dot(row.Entries, values);
        return Residuals.Outside(activity, size, row.Lower, row.Upper, boundWeight) > InOut.Noise;
    }

    /// <summary>Adds the rows that stop the ray, or else those that cut off its point. If there are none, the model is unbounded.</summary>
    private async Task<RoundOutcome> SeekBoundAsync(double[] point, ImmutableArray<double> direction, CancellationToken cancellation)
    {
        var ray = Repairs.Normalised(Repairs.OfRay(start, [.. direction]).First());
        foreach (var (values, boundWeight) in new[] { (ray, 0.0), (point, 1.0) })
        {
            var offered = (await separator.AskAsync(values, boundWeight, cancellation).ConfigureAwait(false)).Rows;
            if (Add(offered.Where(row => Violates(values, row, boundWeight))) is > 0 and var added)
                return new(added);
        }

        return new(0, new Solution { Status = SolveStatus.Unbounded, Values = [.. point], Ray = [.. ray] });
    }

    private double CostOf(double[] point) => start.Sign() * start.Costs.Zip(point, (cost, x) => cost * x).Sum();

    private int Add(IEnumerable<GeneratedRow> rows)
    {
        var fresh = new List<GeneratedRow>();
        foreach (var row in rows)
        {
            if (_register.Admit(row.Name, [row.Lower, row.Upper], row.Entries) is { } name)
                fresh.Add(name == row.Name ? row : new(name, row.Lower, row.Upper, row.Entries));
        }

        if (fresh.Count == 0)
            return 0;

        _rows.AddRange(fresh);
        _master.Change(new SessionChange.AddRows(
            SparseEntries.Matrix(fresh.Select(row => row.Entries), start.ColumnCount),
            [.. fresh.Select(row => row.Lower)],
            [.. fresh.Select(row => row.Upper)]));
        return fresh.Count;
    }
}

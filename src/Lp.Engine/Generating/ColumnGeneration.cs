using Lp.Engine.Pricing;
using Lp.Engine.Rounds;
using Lp.Engine.Verification;
using Lp.Workers;

namespace Lp.Engine.Generating;

/// <summary>
/// Column generation with the user's pricer. The master gives the point. Prices at which no column has a negative reduced cost are
/// feasible in the dual of the whole model, and give the bound. An infeasible master's Farkas multipliers are priced without the costs.
/// </summary>
internal sealed class ColumnGeneration(Model start, Oracle pricer, SolveRun run) : IGeneratingMethod
{
    private readonly MasterSession _master = new(start, null, run);
    private readonly Register _register = new(new Problem(start).ColumnNames);
    private readonly List<GeneratedColumn> _columns = [];

    // Zero prices pass wherever no column pays by itself, as in a covering model.
    private readonly InOut _inOut = new(duals => new double[duals.Length]);
    private Solution? _answer;
    private double[]? _point;
    private double[]? _proof;

    public GeneratedParts Parts => new(_columns, []);

    public async Task<RoundOutcome> PlayRoundAsync(Bounds bounds, CancellationToken cancellation)
    {
        if (_answer is null || !_master.IsSolved)
            _answer = await _master.SolveAsync(cancellation, mayBeInfeasible: true).ConfigureAwait(false);
        if (_answer.Status == SolveStatus.Unbounded)
            return new(0, _answer);
        if (_answer.Status == SolveStatus.Infeasible)
            return await SeekFeasibilityAsync(_answer, cancellation).ConfigureAwait(false);

        var sign = start.Sign();
        _point = [.. _answer.Values];
        bounds.Reduce(sign * start.Costs.Concat(_columns.Select(column => column.Cost)).Zip(_point, (cost, x) => cost * x).Sum());

        var duals = Signed(_answer.Duals.Select(dual => sign * dual));
        var prices = _inOut.Next(duals);
        var offered = (await pricer.AskAsync(prices, sign, cancellation).ConfigureAwait(false)).Columns;
        var added = Add(offered.Where(column => Improves(column, duals, sign)));
        var passed = !offered.Concat(_columns).Any(column => Improves(column, prices, sign));
        _inOut.Learn(prices, passed, gained: added > 0);

        var isExhausted = added == 0 && _inOut.WasExact;
        if (!passed && !isExhausted)
            return new(added);

        var bound = Residuals.OfMultipliers(start, sign, prices);
        if ((isExhausted || bound.Violation <= InOut.Noise) && (bounds.Raise(bound.Value) || isExhausted))
            _proof = prices;
        return new(added, isExhausted ? BestSoFar(SolveStatus.Optimal) : null);
    }

    public Solution BestSoFar(SolveStatus status) => new()
    {
        Status = status,
        Values = _point is null ? [] : [.. _point, .. new double[start.ColumnCount + _columns.Count - _point.Length]],
        Duals = _proof is null ? [] : [.. _proof.Select(price => start.Sign() * price)],
    };

    private static bool Improves(GeneratedColumn column, double[] prices, double costWeight)
    {
        var (worth, size) = SparseEntries.Dot(column.Entries, prices);
        var cost = costWeight * column.Cost;
        return cost - worth < -InOut.Noise * Math.Max(1, Math.Max(size, Math.Abs(cost)));
    }

    /// <summary>Adds the columns that spoil the master's proof of infeasibility. If there are none, it holds for the whole model.</summary>
    private async Task<RoundOutcome> SeekFeasibilityAsync(Solution infeasible, CancellationToken cancellation)
    {
        var farkas = Repairs.Normalised(Signed(infeasible.Farkas));
        var offered = (await pricer.AskAsync(farkas, 0, cancellation).ConfigureAwait(false)).Columns;
        var added = Add(offered.Where(column => Improves(column, farkas, 0)));
        return new(added, added == 0 ? new Solution { Status = SolveStatus.Infeasible, Farkas = [.. farkas] } : null);
    }

    private double[] Signed(IEnumerable<double> multipliers) => new Prices([.. multipliers], 1).SignedFor(start).Values;

    private int Add(IEnumerable<GeneratedColumn> columns)
    {
        var fresh = new List<GeneratedColumn>();
        foreach (var column in columns)
        {
            if (_register.Admit(column.Name, [column.Cost], column.Entries) is { } name)
                fresh.Add(name == column.Name ? column : new(name, column.Cost, column.Entries));
        }

        if (fresh.Count == 0)
            return 0;

        _columns.AddRange(fresh);
        _master.Change(new SessionChange.AddColumns(
            SparseEntries.Matrix(fresh.Select(column => column.Entries), start.RowCount),
            [.. fresh.Select(column => column.Cost)],
            new double[fresh.Count],
            [.. fresh.Select(_ => double.PositiveInfinity)]));
        return fresh.Count;
    }
}

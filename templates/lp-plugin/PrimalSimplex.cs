using System.Diagnostics;
using Lp;
using Lp.Plugins;

namespace MyPlugin;

/// <summary>
/// One solve by the primal simplex method with bounded variables. Phase 1 minimises the sum of the bound violations, and phase 2
/// the objective. The largest reduced cost enters; but while the point does not move, Bland's rule takes the first candidate to
/// enter and to leave, against cycling.
/// </summary>
internal sealed class PrimalSimplex(Model model, double tolerance, int patience, SolveContext context)
{
    /// <summary>A smaller entry of the tableau is taken for rounding error.</summary>
    private const double SmallestPivot = 1e-9;

    /// <summary>Bland's rule passes over a pivot below this share of the largest tied one, which would ruin the tableau.</summary>
    private const double PivotShare = 0.01;

    private const int PivotsBetweenRebuilds = 200;

    private readonly long _start = Stopwatch.GetTimestamp();
    private readonly Tableau _tableau = new(model);
    private readonly double _sign = model.Sense == ObjectiveSense.Maximize ? -1 : 1;
    private long _iterations;
    private int _stalled;
    private int _sinceRebuild;

    private double[] Values => _tableau.Values;

    private ReadOnlySpan<double> Point => Values.AsSpan(0, model.ColumnCount);

    private bool IsFeasible => Array.TrueForAll(_tableau.Basic, variable => Violation(variable) == 0);

    private bool UsesBland => _stalled >= patience;

    private SolveStatus? Stop =>
        context.Cancellation.IsCancellationRequested ? SolveStatus.Cancelled
        : Stopwatch.GetElapsedTime(_start) >= context.TimeLimit ? SolveStatus.Limit
        : null;

    public Solution Solve()
    {
        if (_tableau.Lower.Zip(_tableau.Upper).Any(bounds => bounds.First > bounds.Second))
            return new Solution { Status = SolveStatus.Infeasible, Farkas = [.. new double[model.RowCount]] };

        ReportPoint();
        while (true)
        {
            if (Stop is { } status)
                return Answer(status);

            var phase = IsFeasible ? 2 : 1;
            var costs = Costs(phase);
            var reducedCosts = _tableau.ReducedCosts(costs);
            var move = ChooseEntering(reducedCosts) is { } entering ? RatioTest(entering, -Math.Sign(reducedCosts[entering])) : null;
            var isVerdict = move is null or { Length: double.PositiveInfinity };

            // A verdict is only drawn from a fresh tableau.
            if (_sinceRebuild >= (isVerdict ? 1 : PivotsBetweenRebuilds))
                Rebuild();
            else if (move is null)
                return phase == 2 ? Optimal(reducedCosts) : Infeasible(costs, reducedCosts);
            else if (isVerdict)
                return phase == 2 ? Unbounded(move) : Answer(SolveStatus.Failed) with { Message = "Every pivot is too small." };
            else if (_iterations >= context.IterationLimit)
                return Answer(SolveStatus.Limit);
            else
                Take(move, phase);
        }
    }

    /// <summary>How far a variable is above its bounds, or below them if negative.</summary>
    private double Violation(int variable)
    {
        var excess = Values[variable] - Math.Clamp(Values[variable], _tableau.Lower[variable], _tableau.Upper[variable]);
        return Math.Abs(excess) > tolerance ? excess : 0;
    }

    private double[] Costs(int phase) => phase == 1
        ? [.. Enumerable.Range(0, Values.Length).Select(variable => (double)Math.Sign(Violation(variable)))]
        : [.. model.Costs.Select(cost => _sign * cost), .. new double[model.RowCount]];

    private int? ChooseEntering(double[] reducedCosts)
    {
        int? best = null;
        for (var j = 0; j < Values.Length; j++)
        {
            var hasRoom = reducedCosts[j] < 0 ? Values[j] < _tableau.Upper[j] : Values[j] > _tableau.Lower[j];
            var gain = Math.Abs(reducedCosts[j]);
            if (hasRoom && gain > tolerance && (best is not { } rival || (!UsesBland && gain > Math.Abs(reducedCosts[rival]))))
                best = j;
        }

        return best;
    }

    /// <summary>Finds the first variable to reach a bound, which may be the entering one itself.</summary>
    private Move RatioTest(int entering, int direction)
    {
        var far = direction > 0 ? _tableau.Upper[entering] : _tableau.Lower[entering];
        List<Move> moves = [new(entering, direction, Math.Abs(far - Values[entering]), entering, far, Pivot: 1)];
        for (var i = 0; i < model.RowCount; i++)
        {
            var (variable, rate) = (_tableau.Basic[i], direction * _tableau.Rate(i, entering));
            var violation = Violation(variable);
            if (Math.Abs(rate) < SmallestPivot || violation * rate > 0)
                continue;

            // A variable outside its bounds stops where it comes back in.
            var bound = (violation == 0 ? rate : violation) > 0 ? _tableau.Upper[variable] : _tableau.Lower[variable];
            moves.Add(new(entering, direction, Math.Max(0, (bound - Values[variable]) / rate), variable, bound, Math.Abs(rate)));
        }

        // Moves that break no bound noticeably count as tied (Harris), which leaves room to avoid a small pivot.
        var longest = moves.Min(move => move.Length + (tolerance / 10 / move.Pivot));
        moves.RemoveAll(move => move.Length > longest);
        var steadiest = moves.MaxBy(move => move.Pivot)!;
        return UsesBland ? moves.Where(move => move.Pivot >= PivotShare * steadiest.Pivot).MinBy(move => move.Leaving)! : steadiest;
    }

    private void Take(Move move, int phase)
    {
        Values[move.Leaving] = move.Bound;
        if (move.Leaving != move.Entering)
            _tableau.Pivot(Array.IndexOf(_tableau.Basic, move.Leaving), move.Entering);
        _tableau.ComputeBasicValues();
        _stalled = move.Length > tolerance ? 0 : _stalled + 1;
        _sinceRebuild++;
        _iterations++;

        context.Observer?.Pivoted(new PivotEvent
        {
            Phase = phase,
            Entering = move.Entering,
            Leaving = move.Leaving,
            Step = move.Direction * move.Length,
            Objective = model.ObjectiveAt(Point),
            Infeasibility = _tableau.Basic.Sum(variable => Math.Abs(Violation(variable))),
        });
        ReportPoint();
    }

    private void Rebuild()
    {
        _tableau.Rebuild(() => Stop is not null);
        _sinceRebuild = 0;
    }

    private void ReportPoint()
    {
        if (context.Observer is { WantsPoints: true } observer)
            observer.Moved(Point);
    }

    /// <summary>A status, with the point if it is feasible.</summary>
    private Solution Answer(SolveStatus status) => Enumerable.Range(0, Values.Length).All(variable => Violation(variable) == 0)
        ? new Solution { Status = status, Iterations = _iterations, Values = [.. Point], Objective = model.ObjectiveAt(Point) }
        : new Solution { Status = status, Iterations = _iterations };

    /// <summary>A row's dual is its logical's reduced cost, in the model's own sense.</summary>
    private Solution Optimal(double[] reducedCosts) => Answer(SolveStatus.Optimal) with
    {
        Duals = [.. reducedCosts[model.ColumnCount..].Select(cost => _sign * cost)],
        ReducedCosts = [.. reducedCosts[..model.ColumnCount].Select(cost => _sign * cost)],
    };

    /// <summary>The duals of phase 1 combine the rows into one that no point within the columns' bounds can meet.</summary>
    private Solution Infeasible(double[] costs, double[] reducedCosts) => Answer(SolveStatus.Infeasible) with
    {
        Farkas = [.. Enumerable.Range(model.ColumnCount, model.RowCount).Select(logical => reducedCosts[logical] - costs[logical])],
    };

    private Solution Unbounded(Move move)
    {
        var ray = new double[Values.Length];
        ray[move.Entering] = move.Direction;
        for (var i = 0; i < model.RowCount; i++)
            ray[_tableau.Basic[i]] = move.Direction * _tableau.Rate(i, move.Entering);
        return Answer(SolveStatus.Unbounded) with { Objective = null, Ray = [.. ray[..model.ColumnCount]] };
    }

    /// <summary>The entering variable goes a length up (1) or down (-1), and the leaving one ends on a bound.</summary>
    private sealed record Move(int Entering, int Direction, double Length, int Leaving, double Bound, double Pivot);
}

using System.Numerics;
using Lp.Common;

namespace Lp.Plugins.CuttingPlanes;

/// <summary>
/// Gomory's method: solve the relaxation, cut off its vertex, re-solve by the dual simplex, and repeat. Each round has the cut of the
/// first ranked slack that should be whole and is not. That cut lifts the slack to the next whole number or raises an earlier one, which
/// can happen only finitely often in a bounded model whose columns are all integer.
/// </summary>
internal sealed class GomoryMethod
{
    /// <summary>The most columns that give a cut in one round, and the most cuts that are kept once their slacks are basic.</summary>
    private const int CutsPerRound = 8, KeptCuts = 64;

    /// <summary>The rounds between attempts to round the vertex to a feasible point.</summary>
    private const int RoundingInterval = 4;

    private readonly ExactModel _model;
    private readonly GomoryRun _run;
    private readonly double _gap;
    private readonly LexicographicSimplex _simplex;
    private readonly List<Slack> _constraints;
    private readonly Queue<Slack> _cuts = [];
    private Slack[] _ranking;
    private WholeVector? _ray;
    private Corner? _incumbent;
    private bool _hasBound;

    public GomoryMethod(ExactModel model, GomoryRun run, double gap)
    {
        (_model, _run, _gap, _constraints, _ranking) = (model, run, gap, [.. model.Constraints], [model.Objective, .. model.Ranking]);
        _simplex = new LexicographicSimplex(model, run, Corner.First(model));
    }

    private Corner Corner => _simplex.Corner;

    private double? Objective => _incumbent is null || _ray is not null ? null : _model.InUserSense(_incumbent.ValueOf(_model.Objective));

    /// <summary>The objective of a corner where no edge descends, rounded up if it must be whole.</summary>
    private double? Bound => _hasBound && _ray is null && Corner.ValueOf(_model.Objective) is var value
        ? _model.InUserSense(_model.Objective.IsWhole ? value.Ceiling() : value)
        : null;

    /// <summary>Whether the incumbent will do. Where the method is sure to end, it goes on to the very optimum.</summary>
    private bool IsClosed => _incumbent is not null && (_ray is not null || _model.Sign * (Objective - Bound)
        <= (_model.Integers.Length == Corner.Edges.Length ? 0 : _gap * Math.Max(1, Math.Abs(Objective.GetValueOrDefault()))));

    public Solution Solve()
    {
        if (SolveRelaxation() is { } violated)
            return new Solution { Status = SolveStatus.Infeasible, Farkas = ExactProofs.Farkas(violated, _model, Corner) };

        for (var round = 1; !IsClosed; round++)
        {
            if (Sources() is not { Count: > 0 } sources)
                _incumbent = Corner;
            else if (!Cut(sources))
                return new Solution { Status = SolveStatus.Infeasible };
            else if (round % RoundingInterval == 0)
                Round();
        }

        return _ray is not null ? BestSoFar(SolveStatus.Unbounded) with { Ray = ExactProofs.Ray(_ray, _model) }
            : _model.Integers.Length == 0 ? ExactProofs.WithDuals(BestSoFar(SolveStatus.Optimal), _model, Corner)
            : BestSoFar(SolveStatus.Optimal);
    }

    public Solution BestSoFar(SolveStatus status)
    {
        var values = _incumbent?.Values();
        return new Solution
        {
            Status = status,
            Objective = Objective,
            Bound = Bound,
            Values = [.. values ?? []],
            Activities = values is null ? [] : [.. _model.Source.Matrix.Multiply(values)],
        };
    }

    /// <summary>Reaches the first vertex in the ranking, or returns a constraint that cannot be met.</summary>
    private Slack? SolveRelaxation()
    {
        PivotFreeColumnsIn();
        _hasBound = !Enumerable.Range(0, Corner.Edges.Length).Any(k => _simplex.Descends(k, _ranking));

        // No edge lowers a nonbasic slack, so these make a ranking from which the dual simplex can always start.
        if (_simplex.Dual(_constraints, _hasBound ? _ranking : Corner.Nonbasic, phase: _hasBound ? 2 : 1) is { } violated)
            return violated;

        // With rational data, an improving ray makes the model unbounded as soon as it has a point (Meyer, 1974). Any will do.
        if ((_ray ??= _simplex.Primal(_constraints, _ranking)) is not null)
            _simplex.Primal(_constraints, _ranking = _ranking[1..]);
        _hasBound = true;
        return null;
    }

    /// <summary>
    /// Makes each free column basic. If no constraint meets its edge, whole steps along the edge lead from any feasible point to
    /// another, so the column can be kept within one step of zero.
    /// </summary>
    private void PivotFreeColumnsIn()
    {
        foreach (var j in Enumerable.Range(0, Corner.Edges.Length).Where(j => Corner.Nonbasic[j].IsFree))
        {
            var edge = Corner.Edges[j];
            if (_constraints.Find(slack => !slack.Terms.Dot(edge).IsZero) is not { } leaving)
            {
                if (_model.Objective.Terms.Dot(edge).Sign is not 0 and var slope)
                    _ray = slope < 0 ? edge : edge.Negated();
                leaving = _model.SlackOf([(j, 1)], 1, 0) with { Variable = j };
                _constraints.AddRange(leaving, _model.SlackOf([(j, 1)], -1, BigInteger.Abs(edge[j])) with { Variable = j });
                _ranking = [.. _ranking, leaving];
            }

            _simplex.Pivot(j, leaving, phase: 1);
        }
    }

    /// <summary>The rows to cut from: the columns with the largest fractions, as in the text, and then the first in the ranking.</summary>
    private List<Slack> Sources()
    {
        var fractional = _model.Integers.Where(j => !Corner.ValueOf(j).IsWhole).OrderByDescending(j => Corner.ValueOf(j).Fraction());
        List<Slack> sources = [.. fractional.Take(CutsPerRound).Select(j => new Slack(WholeVector.Unit(j, -1), IsWhole: true))];
        if (sources.Count > 0 && Array.Find(_ranking, slack => slack.IsWhole && !Corner.ValueOf(slack).IsWhole) is { } first)
            sources.Add(first);
        return sources;
    }

    /// <summary>Adds each cut that the re-solves for those before it have left violated. Returns whether any point is left.</summary>
    private bool Cut(List<Slack> sources)
    {
        var (origin, before) = (Corner, _run.Cuts);
        foreach (var (cut, family) in sources.Select(source => GomoryCut.From(source, origin, _model, _run)))
        {
            if (cut.Terms.Dot(Corner.Point).Sign >= 0)
                continue;

            _run.Add(cut, family, _model.InUserSense(Corner.ValueOf(_model.Objective)));
            _cuts.Enqueue(cut);
            if (_cuts.Count > KeptCuts)
                _cuts.Dequeue();
            if (_simplex.Dual([.. _constraints, .. _cuts], _ranking) is not null)
                return false;
        }

        if (_run.Cuts > before)
            return true;
        Round();
        return IsClosed ? true : throw _run.Limit("The mixed-integer cuts have become too shallow to move the vertex.");
    }

    /// <summary>
    /// Fixes the integer columns at their nearest values and solves for the rest. Mixed-integer cuts may only tend to the optimum, and
    /// then this is the point that they prove. No cut and no bound comes from it.
    /// </summary>
    private void Round()
    {
        List<Slack> fixings = [];
        foreach (var j in _model.Integers)
        {
            var nearest = (Corner.ValueOf(j) + new Rational(1, 2)).Floor();
            fixings.Add(_model.SlackOf([(j, 1)], 1, nearest) with { Variable = j });
            fixings.Add(_model.SlackOf([(j, 1)], -1, nearest) with { Variable = j });
        }

        var rest = new LexicographicSimplex(_model, _run, Corner);
        if (rest.Dual([.. fixings, .. _constraints], _ranking) is null
            && (_incumbent is null || rest.Corner.ValueOf(_model.Objective) < _incumbent.ValueOf(_model.Objective)))
        {
            _incumbent = rest.Corner;
        }
    }
}

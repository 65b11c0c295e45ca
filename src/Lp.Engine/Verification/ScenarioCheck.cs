using Lp.Engine.Benders;
using static System.Runtime.InteropServices.ImmutableCollectionsMarshal;
using static Lp.Engine.Verification.SolutionCheck;

namespace Lp.Engine.Verification;

/// <summary>
/// Holds an answer for a stochastic program to the same limits as <see cref="SolutionCheck"/>, without writing the model out.
/// It trusts only the status and the vectors. Unless every scenario's are kept, the result has just the first stage's values.
/// </summary>
internal sealed class ScenarioCheck
{
    private readonly Model _core;
    private readonly TwoStageModel _stages;
    private readonly double _gap;
    private readonly bool _keep;

    /// <exception cref="InputException">Every scenario's solution is to be kept, and that is too much to hold.</exception>
    public ScenarioCheck(Model core, TwoStageModel stages, double gap, bool keep)
    {
        (_core, _stages, _gap, _keep) = (core, stages, Math.Max(gap, Tolerance), keep);
        var numbers = (long)stages.BlockCount * (core.RowCount + core.ColumnCount);
        if (keep && numbers > Math.Min(Array.MaxLength, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / (4 * sizeof(double))))
        {
            throw new InputException(
                $"The values and duals of all {stages.BlockCount} scenarios are too many to hold here. "
                + "Leave out --solution (SolveOptions.KeepScenarioSolutions), or draw fewer scenarios with --sample.");
        }
    }

    /// <summary>The answer for a program in which a lower bound is above its own upper bound.</summary>
    public Solution CrossedBounds() => new()
    {
        Status = SolveStatus.Infeasible,
        Farkas = Wrap(new double[_keep ? _stages.First.RowCount + (_stages.BlockCount * _stages.Families[0].Model.RowCount) : 0]),
    };

    /// <summary>The answer, completed and in the model's sense, or a failure that gives the residuals.</summary>
    public Solution Verify(StagedAnswer claim)
    {
        var kinds = _core.HasIntegers ? _core.ColumnKinds[.._stages.First.ColumnCount] : [];
        var residuals = new ScenarioResiduals(_stages, claim.Parcels, _keep) { FirstKinds = kinds };
        var bare = new Solution { Status = claim.Status };
        if (claim is { Status: SolveStatus.Infeasible, Multipliers: { } farkas })
        {
            var factor = 1 / residuals.Largest(farkas, byRow: true);
            var (proof, multipliers, _) = residuals.OfRows(farkas, factor, costWeight: 0);
            if (ProofScale.Magnification(proof.Value) is > 1 and var magnification)
                proof = proof with { Violation = residuals.OfRows(farkas, magnification * factor, costWeight: 0).Proof.Violation };
            return proof.Violation <= Tolerance && proof.Value > Rounding * proof.Magnitude
                ? bare with { Farkas = Wrap(multipliers), Check = new(null, proof.Violation, null) }
                : Refuted(bare, $"the multipliers have residual {proof.Violation:0.0e+0} and prove a shortfall of {proof.Value:0.0e+0}");
        }

        var point = claim.Values is null ? null : residuals.OfColumns(claim.Values, 1, isRay: false);
        var primal = point?.Violation ?? double.PositiveInfinity;
        var answer = primal <= Tolerance ? WithPoint(bare, point!, claim.Values!.First) : bare;
        if (claim is { Status: SolveStatus.Unbounded, Ray: { } direction })
        {
            var factor = 1 / residuals.Largest(direction, byRow: false);
            var ray = residuals.OfColumns(direction, factor, isRay: true);
            var magnification = ProofScale.Magnification(ray.LargestGaining);
            var magnified = magnification == 1 ? ray : residuals.OfColumns(direction, magnification * factor, isRay: true);
            var residual = ray.Cost < -Rounding * ray.Magnitude ? magnified.Violation : 1;
            return primal <= Tolerance && residual <= Tolerance
                ? answer with { Objective = null, Ray = Wrap(ray.Values), Check = new(Math.Max(primal, residual), null, null) }
                : Refuted(bare, $"primal residual {primal:0.0e+0}, ray residual {residual:0.0e+0}");
        }

        var duals = claim.Multipliers is null ? null : residuals.OfRows(claim.Multipliers, 1, costWeight: 1);
        var dual = duals?.Proof.Violation ?? double.PositiveInfinity;
        if (dual <= Tolerance)
            answer = WithDuals(answer, duals!, answer.Objective is null ? double.PositiveInfinity : point!.Cost);

        var gap = point is null || duals is null ? double.PositiveInfinity
            : Math.Abs(point.Cost - duals.Proof.Value) / _core.GapScale(InModelSense(point.Cost));
        return claim.Status is SolveStatus.Limit or SolveStatus.Cancelled or SolveStatus.Failed
            || (claim.Status == SolveStatus.Optimal && primal <= Tolerance && dual <= Tolerance && gap <= _gap)
            ? answer with { Check = new(primal, dual, gap) }
            : Refuted(bare, $"primal residual {primal:0.0e+0}, dual residual {dual:0.0e+0}, gap {gap:0.0e+0}");
    }

    private static ImmutableArray<double> Wrap(double[] vector, double sign = 1)
    {
        for (var k = 0; k < vector.Length && sign < 0; k++)
            vector[k] = 0 - vector[k];
        return AsImmutableArray(vector);
    }

    private Solution WithPoint(Solution answer, ColumnMeasure point, double[] firstStage) => answer with
    {
        Objective = InModelSense(point.Cost),
        Values = _keep ? Wrap(point.Values) : [.. firstStage],
        Activities = Wrap(point.Activities),
    };

    /// <summary>Rounding can carry the bound past the cost of the point; the weaker of the two is a bound as well.</summary>
    private Solution WithDuals(Solution answer, RowMeasure duals, double cost) => answer with
    {
        Bound = InModelSense(Math.Min(duals.Proof.Value, cost)),
        Duals = Wrap(duals.Multipliers, _core.Sign()),
        ReducedCosts = Wrap(duals.ReducedCosts, _core.Sign()),
    };

    private double InModelSense(double cost) => (_core.Sign() * cost) + _core.ObjectiveConstant;
}

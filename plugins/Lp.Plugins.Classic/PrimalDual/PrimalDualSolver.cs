namespace Lp.Plugins.Classic;

/// <summary>The methods, with Arenales's numbers.</summary>
internal enum PrimalDualVariant
{
    RestrictedPrimal = 1,
    ShrinkingGap = 2,
    WithoutArtificials = 3,
    SlacknessObjective = 4,
}

/// <summary>One solve: finds a feasible dual point, runs a variant from it, and returns only an answer that holds on the model.</summary>
internal sealed class PrimalDualSolver
{
    private readonly StandardForm _form;
    private readonly PrimalDualVariant _variant;
    private readonly Run _run;

    public PrimalDualSolver(Model model, PrimalDualVariant variant, Run run)
    {
        (_form, _variant, _run) = (new StandardForm(model), variant, run);
        Walk = new PairWalk(_form, run);
        Duals = new PairDuals(Walk, [.. _form.Costs]);
    }

    public PairWalk Walk { get; }

    public PairDuals Duals { get; }

    /// <summary>The relative gap that the answer may leave.</summary>
    private double Gap => _variant == PrimalDualVariant.ShrinkingGap ? _run.Context.Gap ?? 0 : 0;

    public Solution Solve()
    {
        Walk.ReportPoint();
        foreach (var tolerances in PairTolerances.Attempts)
        {
            Walk.Begin(tolerances);
            if (Attempt() is { } answer && Holds(answer))
                return answer;
        }

        return Answers.Failed("Rounding errors kept the primal-dual method from an answer that holds on the model.");
    }

    private Solution? Attempt()
    {
        var start = new PairDualStart(Walk, Duals);
        var ending = start.Find();
        if (ending == PairEnding.Reached)
            ending = Iterate(Duals, phase: 2);

        if (ending == PairEnding.NoFeasibleDuals)
        {
            // The model is unbounded if it has a point at all. Without costs, zero duals are feasible and any point is optimal.
            ending = Iterate(new PairDuals(Walk, new double[_form.OwnCount]), phase: 1);
            if (ending == PairEnding.Reached)
                return _form.Unbounded(Walk.Basis.Values, start.Ray);
        }

        return ending switch
        {
            PairEnding.Reached when Gap > 0 => WithBound(_form.Optimal(Walk.Basis.Values, Duals.Multipliers)),
            PairEnding.Reached => _form.Optimal(Walk.Basis.Values, Duals.Multipliers),
            PairEnding.Infeasible => _form.Infeasible(Walk.Prices.Multipliers),
            PairEnding.Stopped => WithBound(_form.Stopped(_run.StopStatus, Walk.Basis.Values)),
            _ => null,
        };
    }

    private PairEnding Iterate(PairDuals duals, int phase)
    {
        if (_variant == PrimalDualVariant.ShrinkingGap && ViolationDescent.Unrestricted(Walk) is not PairEnding.Reached and var ending)
            return ending;

        Walk.Phase = phase;
        return _variant switch
        {
            PrimalDualVariant.RestrictedPrimal => new RestrictedPrimalMethod(Walk, duals).Solve(),
            PrimalDualVariant.ShrinkingGap => new ShrinkingGapMethod(Walk, duals, Gap).Solve(),
            PrimalDualVariant.WithoutArtificials => WithoutArtificialsMethod.Solve(Walk, duals),
            _ => new SlacknessObjectiveMethod(Walk, duals).Solve(),
        };
    }

    /// <summary>Adds the dual point and the bound that it proves, if it is feasible.</summary>
    private Solution WithBound(Solution answer)
    {
        var (model, multipliers) = (_form.Model, _form.Rows(Duals.Multipliers));
        var proof = Residuals.OfMultipliers(model, model.Sign(), multipliers);
        if (!(proof.Violation <= Answers.Accuracy))
            return answer;
        return answer with
        {
            Bound = (model.Sign() * proof.Value) + model.ObjectiveConstant,
            Duals = [.. multipliers.Select(dual => dual == 0 ? 0 : model.Sign() * dual)],
        };
    }

    private bool Holds(Solution answer) => Answers.Holds(_form.Model, answer)
        || (answer is { Objective: { } objective, Bound: { } bound }
            && Math.Abs(objective - bound) <= Gap * Math.Max(1, Math.Abs(objective))
            && Residuals.OfPoint(_form.Model, answer.Values.AsSpan()) <= Answers.Accuracy);
}

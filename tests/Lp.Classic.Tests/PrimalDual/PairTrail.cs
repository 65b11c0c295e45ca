namespace Lp.Classic.Tests;

/// <summary>The primal and dual points after an iteration, over the columns and then the rows, for the model as a minimisation.</summary>
internal sealed record PairSnapshot(Model Model, PivotEvent Pivot, double[] Point, double[] Duals, double[] Artificials)
{
    public const double Tolerance = 1e-7;

    public double[] Lower { get; } = [.. Model.ColumnLower, .. Model.RowLower];

    public double[] Upper { get; } = [.. Model.ColumnUpper, .. Model.RowUpper];

    public double[] ReducedCosts { get; } =
        [.. Model.Costs.Select((cost, j) => (Model.Sign() * cost) - Model.Matrix.Dot(j, Duals)), .. Duals];

    public IEnumerable<int> Variables => Enumerable.Range(0, Point.Length);

    public double Objective => Model.Sign() * Model.Costs.Zip(Point, (cost, value) => cost * value).Sum();

    /// <summary>The dual objective, which is minus infinity unless the duals are feasible.</summary>
    public double Bound => Variables.Where(HasTarget).Sum(j => ReducedCosts[j] * Target(j));

    public double Violations => Variables.Sum(Violation);

    public double Violation(int j) => Math.Max(0, Math.Max(Lower[j] - Point[j], Point[j] - Upper[j]));

    public bool HasTarget(int j) => Math.Abs(ReducedCosts[j]) > Tolerance;

    public double Target(int j) => ReducedCosts[j] > 0 ? Lower[j] : Upper[j];

    public bool IsComplementary(int j) => !HasTarget(j) || Math.Abs(Point[j] - Target(j)) <= Tolerance;
}

/// <summary>Solves a model and records the pair after each iteration. It is meant for models that need no scaling.</summary>
internal sealed class PairTrail : IPivotObserver
{
    private readonly PrimalDualSolver _solver;

    public PairTrail(Model model, int variant, SolveContext context = default)
    {
        _solver = new PrimalDualSolver(model, (PrimalDualVariant)variant, new Run(context with { Observer = this }));
        Answer = _solver.Solve();
    }

    public Solution Answer { get; }

    public List<PairSnapshot> Snapshots { get; } = [];

    /// <summary>The pairs before and after each iteration of phase 2 but the first, on seeded models.</summary>
    public static List<(PairSnapshot Before, PairSnapshot After)> Steps(int variant)
    {
        List<(PairSnapshot, PairSnapshot)> steps = [];
        for (var seed = 0; seed < 150; seed++)
        {
            var trail = new PairTrail(new DenseModel(new Random(seed), 20).ToModel(), variant);
            var snapshots = trail.Snapshots.FindAll(snapshot => snapshot.Pivot.Phase == 2);
            steps.AddRange(snapshots.Zip(snapshots.Skip(1)));
        }

        Assert.InRange(steps.Count, 100, int.MaxValue);
        return steps;
    }

    public void Pivoted(in PivotEvent pivot)
    {
        var (form, values) = (_solver.Walk.Form, _solver.Walk.Basis.Values);
        Snapshots.Add(new(form.Model, pivot, values[..form.OwnCount], [.. _solver.Duals.Multipliers], values[form.OwnCount..]));
    }
}

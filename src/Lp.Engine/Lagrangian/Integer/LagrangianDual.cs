using Lp.Engine.Pricing;
using Lp.Engine.Rounds;
using Lp.Engine.Structure;

namespace Lp.Engine.Lagrangian;

/// <summary>
/// The Lagrangian method on integer blocks. What it solves is the model with each block replaced by the hull of its whole points
/// (Geoffrion, 1974). So its bound, its ray and its infeasibility hold for the integer model, but its point is only a guide.
/// </summary>
internal sealed class LagrangianDual
{
    /// <summary>The dual is solved more closely than an integer model's gap, so that what remains is the duality gap.</summary>
    private const double Gap = 1e-7;

    private readonly LagrangianMethod _method;
    private readonly Bounds _bounds;

    public LagrangianDual(Model model, BlockLayout layout, SolveRun run)
    {
        // The master sees only the bounds of its own columns, so those of a semi-continuous one must reach to zero.
        var relaxed = model.Relaxed();
        ImmutableArray<double> Sides(ImmutableArray<double> own, ImmutableArray<double> wide) =>
            [.. own.Select((side, j) => layout.BlockOfColumn[j] < 0 ? wide[j] : side)];
        var (lower, upper) = (Sides(model.ColumnLower, relaxed.ColumnLower), Sides(model.ColumnUpper, relaxed.ColumnUpper));
        Model = new RowLinkedModel(model with { ColumnLower = lower, ColumnUpper = upper }, layout);
        (_method, _bounds) = (new LagrangianMethod(Model, run, run.LagrangianStart, Gap), new Bounds(model, Gap));
    }

    public RowLinkedModel Model { get; }

    /// <summary>The best value of the Lagrangian, from the blocks' proven bounds.</summary>
    public double Bound => _bounds.Lower;

    public Prices BestPrices => _method.SettledPrices ?? new Prices(new double[Model.LinkCount], CostWeight: 1);

    /// <summary>The blocks' answers in the last round.</summary>
    public LagrangianPoint Latest => _method.Latest!;

    /// <summary>How the dual has ended, or null while it goes on.</summary>
    public Solution? End { get; private set; }

    /// <summary>The best mixture of the blocks' answers that meets the linking rows, or nothing.</summary>
    public ImmutableArray<double> Mixture() => _method.BestSoFar(SolveStatus.Limit).Values;

    public Task LoadAsync(CancellationToken cancellation) => _method.LoadAsync(cancellation);

    /// <summary>Plays a round, and returns the number of cuts that it added.</summary>
    public async Task<int> StepAsync(CancellationToken cancellation)
    {
        var outcome = await _method.PlayRoundAsync(_bounds, cancellation).ConfigureAwait(false);
        End = outcome.Verdict ?? (_bounds.Closed ? _method.BestSoFar(SolveStatus.Optimal) : null);
        return outcome.Added;
    }
}

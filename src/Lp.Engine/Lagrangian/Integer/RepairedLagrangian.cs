using System.Numerics;
using Lp.Engine.Checkpoints;
using Lp.Engine.Rounds;
using Lp.Engine.Structure;

namespace Lp.Engine.Lagrangian;

/// <summary>The Lagrangian bound of integer blocks that share rows, with a repair of their answers now and then for a point.</summary>
internal sealed class RepairedLagrangian(Reformulation form, Incumbent incumbent, SolveRun run) : IRoundMethod
{
    /// <summary>The first round with a repair. Each later one is twice as far on, so that the repairs' share of the work falls.</summary>
    private const int FirstRepair = 8;

    private readonly LagrangianDual _dual = new(form.Model, form.Layout, run);
    private readonly Repair _repair = new(form, incumbent, run);
    private int _rounds;

    public Task LoadAsync(CancellationToken cancellation) => _dual.LoadAsync(cancellation);

    public async Task<RoundOutcome> PlayRoundAsync(Bounds bounds, CancellationToken cancellation)
    {
        var added = await _dual.StepAsync(cancellation).ConfigureAwait(false);
        if (_dual.End is { Status: SolveStatus.Infeasible })
            return new RoundOutcome(added, new Solution { Status = SolveStatus.Infeasible });

        incumbent.Raise(_dual.Bound);
        _repair.Observe(_dual.Model.Values([], _dual.Latest.Proposals.Select(proposal => (proposal.Block, proposal.Vertex!.Point, 1.0))));
        if (_dual.End is not null || (++_rounds >= FirstRepair && BitOperations.IsPow2(_rounds)))
            await _repair.RunAsync(_dual.Mixture(), isLast: _dual.End is not null, cancellation).ConfigureAwait(false);

        var verdict = _dual.End is { } end ? incumbent.Final(form.Restore(end).Ray, "--method dantzig-wolfe or direct") : null;
        return incumbent.Report(bounds, new RoundOutcome(added, verdict));
    }

    public Solution BestSoFar(SolveStatus status) => incumbent.Answer(status);

    public MethodState? Snapshot() => null;
}

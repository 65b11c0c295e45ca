using Lp.Engine.Rounds;
using Lp.Workers;

namespace Lp.Engine.Pricing;

/// <summary>Evaluates the Lagrangian on the workers.</summary>
internal sealed class BlockPricer(RowLinkedModel model, SolveRun run)
{
    public BlockPlacement Placement { get; } = new(
        run,
        [.. Enumerable.Range(0, model.BlockCount).Select(model.Work)],
        (worker, blocks, stop) => worker.LoadBlocksAsync([.. blocks.Select(model.Block)], AlgorithmOf(run), stop),
        model.Describe)
    {
        Algorithm = AlgorithmOf(run).Name,
    };

    public Task LoadAsync(CancellationToken cancellation) => Placement.LoadAsync(cancellation);

    /// <summary>
    /// Solves every block at the prices, less any on a side that its row lacks. Continuous blocks' duals come too, so that a bound
    /// always has its proof at hand when a limit or a lost worker ends the solve.
    /// </summary>
    /// <exception cref="WorkerException">A block could not be solved.</exception>
    public async Task<LagrangianPoint> PriceAsync(Prices prices, CancellationToken cancellation)
    {
        prices = prices.SignedFor(model.Master);
        var request = new PricingRequest([], prices.Values, prices.CostWeight, WantDuals: !run.IsInteger);
        run.Watch.Label = (block, _) => model.Label(block);
        var proposals = await Placement.AskAsync(
            (worker, blocks) => worker.PriceAsync(request with { Blocks = blocks }, cancellation),
            (_, proposal) => proposal.Iterations,
            cancellation).ConfigureAwait(false);

        if (Array.Find(proposals, proposal => !IsUsable(proposal)) is { } failure)
        {
            cancellation.ThrowIfCancellationRequested();
            var block = model.Describe(failure.Block);
            throw new WorkerException(
                $"Algorithm {Placement.Algorithm} gave no answer with a proof for {block} (status: {failure.Status}).");
        }

        return new LagrangianPoint(model.Master, prices, proposals);
    }

    private static AlgorithmChoice AlgorithmOf(SolveRun run) => run.IsInteger ? run.IntegerAlgorithm : run.Algorithm;

    private bool IsUsable(Proposal proposal)
    {
        var hasMultipliers = run.IsInteger || proposal.Multipliers.Length == model.Blocks[proposal.Block].Rows.Length;
        return proposal.Status switch
        {
            SolveStatus.Optimal => hasMultipliers && IsFinite(proposal.Vertex),
            SolveStatus.Unbounded => IsFinite(proposal.Vertex) && IsFinite(proposal.Ray),
            SolveStatus.Infeasible => hasMultipliers,
            _ => false,
        };
    }

    private static bool IsFinite(BlockColumn? column) => column is not null && double.IsFinite(column.Cost);
}

using Lp.Engine.Rounds;
using Lp.Workers;

namespace Lp.Engine.Pricing;

/// <summary>Evaluates the Lagrangian on the workers.</summary>
internal sealed class BlockPricer(RowLinkedModel model, SolveRun run)
{
    public BlockPlacement Placement { get; } = new(
        run,
        [.. Enumerable.Range(0, model.BlockCount).Select(model.Work)],
        (worker, blocks, stop) => worker.LoadBlocksAsync([.. blocks.Select(model.Block)], run.Algorithm, stop),
        block => Describe(model, block));

    public Task LoadAsync(CancellationToken cancellation) => Placement.LoadAsync(cancellation);

    /// <summary>
    /// Solves every block at the prices, less any on a side that its row lacks. The blocks' duals come too, so that a bound
    /// always has its proof at hand when a limit or a lost worker ends the solve.
    /// </summary>
    /// <exception cref="WorkerException">A block could not be solved.</exception>
    public async Task<LagrangianPoint> PriceAsync(Prices prices, CancellationToken cancellation)
    {
        var master = model.Master;
        double[] signed = [.. prices.Values.Select((p, i) => double.IsFinite(p > 0 ? master.RowLower[i] : master.RowUpper[i]) ? p : 0)];
        var request = new PricingRequest([], signed, prices.CostWeight, WantDuals: true);
        run.Watch.Label = (block, _) => model.Label(block);
        var proposals = await Placement.AskAsync(
            (worker, blocks) => worker.PriceAsync(request with { Blocks = blocks }, cancellation),
            (_, proposal) => proposal.Iterations,
            cancellation).ConfigureAwait(false);

        if (Array.Find(proposals, proposal => !IsUsable(proposal)) is { } failure)
        {
            cancellation.ThrowIfCancellationRequested();
            var block = Describe(model, failure.Block);
            throw new WorkerException($"Algorithm {run.Algorithm.Name} gave no answer with a proof for {block} (status: {failure.Status}).");
        }

        return new LagrangianPoint(master, prices with { Values = signed }, proposals);
    }

    private static string Describe(RowLinkedModel model, int block) => $"the block of row {model.Original.RowName(model.Blocks[block].Rows[0])}";

    private bool IsUsable(Proposal proposal)
    {
        var hasMultipliers = proposal.Multipliers.Length == model.Blocks[proposal.Block].Rows.Length;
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

using Lp.Engine.Pricing;
using Lp.Engine.Rounds;
using Lp.Workers;

namespace Lp.Engine.Lagrangian;

/// <summary>
/// Changed copies of all blocks, which the workers solve once. They are numbered after the blocks themselves, which so stay loaded,
/// and each set replaces the one before it.
/// </summary>
internal sealed class ChangedBlocks(RowLinkedModel model, Func<Model, Model> change, AlgorithmChoice algorithm, SolveRun run)
{
    /// <summary>The Lagrangian of the changed blocks at some prices.</summary>
    /// <exception cref="WorkerException">A block could not be solved.</exception>
    public async Task<LagrangianPoint> SolveAsync(Prices prices, CancellationToken cancellation)
    {
        var count = model.BlockCount;
        var placement = new BlockPlacement(
            run,
            [.. Enumerable.Range(0, count).Select(model.Work)],
            (worker, blocks, stop) => worker.LoadBlocksAsync([.. blocks.Select(Copy)], algorithm, stop),
            block => $"block {block + 1}")
        {
            Algorithm = algorithm.Name,
        };
        run.Watch.Label = (block, _) => model.Label(block % count);
        var proposals = await placement.AskAsync(
            (worker, blocks) => worker.PriceAsync(
                new PricingRequest(Array.ConvertAll(blocks, block => count + block), prices.Values, prices.CostWeight, WantDuals: false),
                cancellation),
            (_, proposal) => proposal.Iterations,
            cancellation).ConfigureAwait(false);

        cancellation.ThrowIfCancellationRequested();
        static bool HasFailed(Proposal one) => one.Status is not (SolveStatus.Optimal or SolveStatus.Unbounded or SolveStatus.Infeasible);
        if (Array.Find(proposals, HasFailed) is { } failure)
            throw new WorkerException($"Algorithm {algorithm.Name} gave no answer for block {failure.Block - count + 1}.");
        return new LagrangianPoint(model.Master, prices, [.. proposals.Select((proposal, block) => proposal with { Block = block })]);
    }

    private PricingBlock Copy(int number)
    {
        var block = model.Block(number);
        return block with { Id = model.BlockCount + number, Model = change(block.Model) };
    }
}

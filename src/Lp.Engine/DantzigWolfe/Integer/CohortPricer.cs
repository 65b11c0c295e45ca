using Lp.Engine.Pricing;
using Lp.Engine.Rounds;
using Lp.Workers;

namespace Lp.Engine.DantzigWolfe;

/// <summary>Evaluates a node's Lagrangian on the workers, with one solve for each cohort. Every request carries the node's boxes.</summary>
internal sealed class CohortPricer(RowLinkedModel model, SolveRun run)
{
    public BlockPlacement Placement { get; } = new(
        run,
        [.. Enumerable.Range(0, model.BlockCount).Select(model.Work)],
        (worker, blocks, stop) => worker.LoadBlocksAsync([.. blocks.Select(model.Block)], run.IntegerAlgorithm, stop),
        model.Describe)
    {
        Algorithm = run.IntegerAlgorithm.Name,
    };

    /// <summary>The Lagrangian at the prices, less any on a side that its row lacks. Each block has its cohort's proposal.</summary>
    /// <exception cref="WorkerException">A block could not be solved.</exception>
    public async Task<LagrangianPoint> PriceAsync(PriceNode node, Prices prices, CancellationToken cancellation)
    {
        prices = prices.SignedFor(model.Master);
        var (proposals, asked) = (new Proposal[model.BlockCount], new BlockBounds?[model.BlockCount]);
        foreach (var cohort in node.Cohorts)
        {
            if (OnlyPointOf(cohort) is { } point)
                proposals[cohort.Block] = new Proposal(cohort.Block, SolveStatus.Optimal, point.Column, null, [], 0);
            else
                asked[cohort.Block] = cohort.Box.Against(cohort.Class.Model, cohort.Block);
        }

        run.Watch.Label = (block, _) => model.Label(block);
        var answers = await Placement.AskAsync(AskAsync, (_, answer) => answer?.Iterations ?? 0, cancellation).ConfigureAwait(false);
        foreach (var cohort in node.Cohorts)
        {
            var proposal = answers[cohort.Block] ?? proposals[cohort.Block];
            if (proposal is not ({ Status: SolveStatus.Optimal, Vertex: not null } or { Status: SolveStatus.Infeasible }
                or { Status: SolveStatus.Unbounded, Vertex: not null, Ray: not null }))
            {
                cancellation.ThrowIfCancellationRequested();
                throw new WorkerException($"Algorithm {Placement.Algorithm} gave no proven answer for {model.Describe(cohort.Block)}.");
            }

            for (var k = 0; k < cohort.Count; k++)
                proposals[cohort.Class.Members[cohort.First + k]] = proposal;
        }

        var master = model.Master with { ColumnLower = [.. node.Own.Lower], ColumnUpper = [.. node.Own.Upper] };
        return new LagrangianPoint(master, prices, proposals);

        async Task<IReadOnlyList<Proposal?>> AskAsync(IWorker worker, int[] blocks)
        {
            BlockBounds[] bounds = [.. blocks.Select(block => asked[block]).OfType<BlockBounds>()];
            var request = new PricingRequest(Array.ConvertAll(bounds, one => one.Block), prices.Values, prices.CostWeight, WantDuals: false)
            {
                Bounds = Array.FindAll(bounds, one => one.Columns.Length > 0),
            };
            var priced = bounds.Length == 0 ? [] : await worker.PriceAsync(request, cancellation).ConfigureAwait(false);
            var found = priced.ToLookup(one => one.Block);
            return Array.ConvertAll(blocks, block => found[block].FirstOrDefault());
        }
    }

    private static Pattern? OnlyPointOf(Cohort cohort) =>
        cohort.Box.IsPoint() ? cohort.Class.Patterns.FirstOrDefault(pattern => !pattern.IsRay && pattern.Fits(cohort.Box)) : null;
}

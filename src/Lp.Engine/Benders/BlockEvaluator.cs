using Lp.Engine.Rounds;
using Lp.Workers;

namespace Lp.Engine.Benders;

/// <summary>Solves all blocks at a first-stage point, on the workers.</summary>
internal sealed class BlockEvaluator(Model first, Parcelling parcelling, SolveRun run, Func<int, string> describe)
{
    /// <summary>The values and duals that one reply may stand for. A worker with more is asked in several calls.</summary>
    private const long LargestReply = 1 << 24;

    public BlockPlacement Placement { get; } = new(
        run.Workers, [.. parcelling.Parcels.Select(placed => placed.Count * (1.0 + placed.Family.Model.Matrix.NonzeroCount))]);

    public Task LoadAsync(CancellationToken cancellation) => Placement.SendAsync((worker, parcels) =>
    {
        var families = parcels.Select(id => parcelling.Parcels[id]).GroupBy(placed => placed.Family, placed => placed.Parcel);
        return worker.LoadRecourseAsync([.. families.Select(of => of.Key with { Parcels = [.. of] })], run.Algorithm, cancellation);
    });

    /// <exception cref="WorkerException">A block could not be solved.</exception>
    public async Task<Evaluation> EvaluateAsync(double[] point, bool isDirection, CancellationToken cancellation)
    {
        var answers = await Placement.AskAsync<RecourseAnswer>(async (worker, parcels) =>
        {
            var all = new List<RecourseAnswer>(parcels.Length);
            var numbers = 0L;
            foreach (var batch in parcels.GroupBy(id => (numbers += Numbers(parcelling.Parcels[id])) / LargestReply))
            {
                var request = new RecourseRequest([.. batch], point, isDirection);
                all.AddRange(await worker.SolveRecourseAsync(request, cancellation).ConfigureAwait(false));
            }

            return all;
        }).ConfigureAwait(false);

        run.Iterations += answers.Sum(answer => answer.Iterations);
        foreach (var (answer, placed) in answers.Zip(parcelling.Parcels).Where(pair => !IsUsable(pair.First, pair.Second)))
        {
            cancellation.ThrowIfCancellationRequested();
            var block = describe(placed.FirstBlock + Math.Clamp(answer.Member, 0, placed.Count - 1));
            throw new WorkerException($"Algorithm {run.Algorithm.Name} gave no answer with a proof for {block} (status: {answer.Status}).");
        }

        return new Evaluation(first, parcelling, point, answers);
    }

    private static long Numbers(PlacedParcel placed) => (long)placed.Count * (placed.Family.Model.RowCount + placed.Family.Model.ColumnCount);

    private static bool IsUsable(RecourseAnswer answer, PlacedParcel placed) => (uint)answer.Member < placed.Count && answer.Status switch
    {
        SolveStatus.Optimal or SolveStatus.Infeasible => answer.Gradient.Length == placed.Family.Links.Length
            && Array.TrueForAll(answer.Gradient, double.IsFinite) && double.IsFinite(answer.Constant + answer.Cost),
        var status => status == SolveStatus.Unbounded,
    };
}

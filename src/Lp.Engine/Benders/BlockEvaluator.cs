using Lp.Engine.Rounds;
using Lp.Workers;

namespace Lp.Engine.Benders;

/// <summary>Solves all blocks at a first-stage point, on the workers.</summary>
internal sealed class BlockEvaluator(Model first, Parcelling parcelling, SolveRun run, Func<int, string> describe)
{
    /// <summary>The values and duals that one reply may stand for. A worker with more is asked in several calls.</summary>
    private const long LargestReply = 1 << 24;

    public BlockPlacement Placement { get; } = new(
        run,
        [.. parcelling.Parcels.Select(placed => placed.Count * (1.0 + placed.Family.Model.Matrix.NonzeroCount))],
        (worker, parcels, stop) => worker.LoadRecourseAsync(Families(parcelling, parcels), run.Algorithm, stop),
        id => Describe(parcelling.Parcels[id], describe));

    public Task LoadAsync(CancellationToken cancellation) => Placement.LoadAsync(cancellation);

    /// <exception cref="WorkerException">A block could not be solved.</exception>
    public async Task<Evaluation> EvaluateAsync(double[] point, bool isDirection, CancellationToken cancellation)
    {
        async Task<IReadOnlyList<RecourseAnswer>> AskAsync(IWorker worker, int[] parcels)
        {
            var all = new List<RecourseAnswer>(parcels.Length);
            var numbers = 0L;
            foreach (var batch in parcels.GroupBy(id => (numbers += Numbers(parcelling.Parcels[id])) / LargestReply))
            {
                var request = new RecourseRequest([.. batch], point, isDirection);
                all.AddRange(await worker.SolveRecourseAsync(request, cancellation).ConfigureAwait(false));
            }

            return all;
        }

        run.Watch.Label = parcelling.Label;
        double Pivots(int id, RecourseAnswer answer) => (double)answer.Iterations / parcelling.Parcels[id].Count;
        var answers = await Placement.AskAsync<RecourseAnswer>(AskAsync, Pivots, cancellation).ConfigureAwait(false);

        foreach (var (answer, placed) in answers.Zip(parcelling.Parcels).Where(pair => !IsUsable(pair.First, pair.Second)))
        {
            cancellation.ThrowIfCancellationRequested();
            var block = describe(placed.FirstBlock + Math.Clamp(answer.Member, 0, placed.Count - 1));
            throw new WorkerException($"Algorithm {run.Algorithm.Name} gave no answer with a proof for {block} (status: {answer.Status}).");
        }

        return new Evaluation(first, parcelling, point, answers);
    }

    private static RecourseFamily[] Families(Parcelling parcelling, int[] parcels) =>
    [
        .. parcels.Select(id => parcelling.Parcels[id]).GroupBy(placed => placed.Family, placed => placed.Parcel)
            .Select(of => of.Key with { Parcels = [.. of] }),
    ];

    private static string Describe(PlacedParcel placed, Func<int, string> block) =>
        placed.Count == 1 ? block(placed.FirstBlock) : $"{block(placed.FirstBlock)} or one of the next {placed.Count - 1}";

    private static long Numbers(PlacedParcel placed) =>
        (long)placed.Count * (placed.Family.Model.RowCount + placed.Family.Model.ColumnCount);

    private static bool IsUsable(RecourseAnswer answer, PlacedParcel placed) => (uint)answer.Member < placed.Count && answer.Status switch
    {
        SolveStatus.Optimal or SolveStatus.Infeasible => answer.Gradient.Length == placed.Family.Links.Length
            && Array.TrueForAll(answer.Gradient, double.IsFinite) && double.IsFinite(answer.Constant + answer.Cost),
        var status => status == SolveStatus.Unbounded,
    };
}

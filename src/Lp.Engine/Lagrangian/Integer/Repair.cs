using Lp.Engine.Rounds;
using Lp.Engine.Structure;

namespace Lp.Engine.Lagrangian;

/// <summary>
/// Makes a feasible point of the blocks' answers, which are whole but miss the linking rows. It fixes the integer columns on which
/// the answers have settled, and has a worker search briefly among the others. The search proves nothing, and gives no bound.
/// </summary>
internal sealed class Repair(Reformulation form, Incumbent incumbent, SolveRun run)
{
    /// <summary>The weight of the newest answers in their running average.</summary>
    private const double Recency = 0.2;

    /// <summary>A mixture this near a whole number has settled on it.</summary>
    private const double Settled = 1e-6;

    /// <summary>Keeps a search short, where the algorithm has this option.</summary>
    private const string NodeLimit = "node-limit", Nodes = "200";

    /// <summary>The shares of the settled columns that stay fixed, in one attempt after another.</summary>
    private static readonly double[] FixedShares = [1, 0.8, 0.5, 0.25];

    private readonly Model _model = form.Model;
    private double[]? _average;

    /// <summary>Takes in a round's answers.</summary>
    public void Observe(ImmutableArray<double> answers)
    {
        _average ??= [.. answers];
        for (var j = 0; j < _average.Length; j++)
            _average[j] += Recency * (answers[j] - _average[j]);
    }

    /// <summary>Searches around a mixture, or without one around the average answer. The last repair goes on to wider searches.</summary>
    public async Task RunAsync(ImmutableArray<double> mixture, bool isLast, CancellationToken cancellation)
    {
        var guide = mixture.IsEmpty ? [.. _average!] : mixture;
        bool IsSettled(int j) => Math.Abs(guide[j] - Math.Round(guide[j])) <= (mixture.IsEmpty ? Recency : Settled);
        int[] settled =
        [
            .. Enumerable.Range(0, _model.ColumnCount)
                .Where(j => form.Layout.BlockOfColumn[j] >= 0 && _model.ColumnKinds[j] == ColumnKind.Integer && IsSettled(j))
                .OrderBy(j => Math.Abs(_average![j] - Math.Round(guide[j]))),
        ];

        var shares = isLast ? FixedShares : FixedShares[..1];
        foreach (var count in shares.Select(share => (int)Math.Ceiling(share * settled.Length)).Distinct())
        {
            if (incumbent.IsOptimal)
                return;

            var (lower, upper) = (_model.ColumnLower.ToArray(), _model.ColumnUpper.ToArray());
            foreach (var j in settled[..count])
                lower[j] = upper[j] = Math.Round(guide[j]);
            var rest = _model with { ColumnLower = [.. lower], ColumnUpper = [.. upper] };
            var found = await SearchAsync(rest, cancellation).ConfigureAwait(false);
            if (found.Values.Length == _model.ColumnCount)
                incumbent.Offer(form.Restore(found).Values);
        }
    }

    private Task<Solution> SearchAsync(Model rest, CancellationToken cancellation)
    {
        var algorithm = run.IntegerAlgorithm with { Gap = run.Gap / 10 };
        if (algorithm.Name == SolveRun.UsualSearch && !algorithm.Options.ContainsKey(NodeLimit))
            algorithm = algorithm with { Options = new Dictionary<string, string>(algorithm.Options) { [NodeLimit] = Nodes } };

        // Half of the time left, so that a point found is back before the limit cancels the call.
        return new Errand(run.Crew, algorithm.Name, "the repair")
            .RunAsync(worker => worker.SolveAsync(rest, algorithm, run.TimeLeft / 2, cancellation), cancellation);
    }
}

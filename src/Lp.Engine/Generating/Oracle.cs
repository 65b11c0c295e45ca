using Lp.Engine.Rounds;
using Lp.Workers;

namespace Lp.Engine.Generating;

/// <summary>The user's pricer or separator, wherever it runs. A plugin gets the model once on each worker that it is sent to.</summary>
internal sealed class Oracle(Generation source, Model start, SolveRun run)
{
    private readonly Errand? _errand = source.Plugin is { } plugin ? new(run.Crew, plugin, $"the {source.Role}") : null;
    private IWorker? _hold;

    /// <summary>Its name in a sentence.</summary>
    public string Title { get; } = source.Plugin is null ? $"the {source.Role}" : $"the {source.Role} '{source.Plugin}'";

    /// <summary>The proposals for a vector, each of which fits the model.</summary>
    /// <exception cref="WorkerException">It threw, or proposed an entry outside the model.</exception>
    public async Task<GeneratedParts> AskAsync(double[] vector, double weight, CancellationToken stop)
    {
        var call = new GenerationCall(source, start, [.. vector], weight);
        var answer = await (_errand?.RunAsync(hold => OnWorkerAsync(hold, call, stop), stop)
            ?? run.Watch.CallAsync("blocks", "callback", null, null, () => CallBackAsync(call, stop), _ => 0)).ConfigureAwait(false);
        foreach (var column in answer.Columns)
            CheckFits(column.Name, column.Entries, start.RowCount, "row");
        foreach (var row in answer.Rows)
            CheckFits(row.Name, row.Entries, start.ColumnCount, "column");
        return answer;
    }

    private async Task<GeneratedParts> OnWorkerAsync(IWorker hold, GenerationCall call, CancellationToken stop)
    {
        var answer = await hold.GenerateAsync(hold == _hold ? call with { Start = null } : call, stop).ConfigureAwait(false);
        _hold = hold;
        return answer;
    }

    /// <summary>A callback may take long, so it is kept off the thread pool.</summary>
    private Task<GeneratedParts> CallBackAsync(GenerationCall call, CancellationToken stop)
    {
        return Task.Factory.StartNew(Ask, stop, TaskCreationOptions.LongRunning, TaskScheduler.Default);

        GeneratedParts Ask()
        {
            // The pivots of a solve that the callback makes do not belong in this one's journal.
            CallTrace.Current = null;
            try
            {
                return source.Ask(call.Vector, call.Weight, stop);
            }
            catch (Exception error)
                when (error is not InputException && !(error is OperationCanceledException && stop.IsCancellationRequested))
            {
                throw new WorkerException($"The {source.Role} failed: {error.Message} ({error.GetType().Name})", error);
            }
        }
    }

    private void CheckFits(string name, ImmutableArray<(int Index, double Value)> entries, int count, string across)
    {
        if (entries is [.., var (last, _)] && last >= count)
            throw new WorkerException($"'{name}' from {Title} has an entry in {across} {last}, but the model has {count}, counted from 0.");
    }
}

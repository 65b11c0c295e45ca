using Grpc.Core;
using Lp.Client;

namespace Lp.Bench;

/// <summary>
/// One job of the soak, as its client sees it. The model is drawn again when needed, so that the soak holds few at a time.
/// </summary>
internal sealed class SoakJob(int number, int seed) : ISolveObserver
{
    private readonly List<double> _bounds = [];
    private SolveResult? _result;

    public string Name => $"soak-{number}";

    /// <summary>The job's record just after its result was read, or null if there never was a result.</summary>
    public JobInfo? Finished { get; private set; }

    public bool HasResumed { get; private set; }

    public bool HasLostWorker { get; private set; }

    /// <summary>How its answer or a reported bound is wrong, if one is.</summary>
    public string? Wrong { get; private set; }

    /// <summary>How it shows that it ran to its end, or exists, more than once.</summary>
    public string? Doubled { get; private set; }

    /// <summary>Why there is no result.</summary>
    public string? Lost { get; private set; } = "it did not finish in time";

    public void RoundEnded(RoundEvent round) => _bounds.Add(round.Bound ?? double.NegativeInfinity);

    public void Noted(string message) => HasResumed |= message.StartsWith(JobStory.ResumeNote, StringComparison.Ordinal);

    public void Warned(string message) => HasLostWorker |= message.Contains(" was lost: ", StringComparison.Ordinal);

    /// <summary>Submits it, repeats that as a client would that missed the answer, follows it, and judges its result.</summary>
    public async Task RunAsync(CoordinatorClient client, CancellationToken cancellation)
    {
        var planted = PlantedJob.Draw(seed);
        var problem = new Problem(planted.Problem.Model with { Name = Name }, planted.Problem.Structure);
        try
        {
            var id = await SubmitAsync(client, problem, planted.Options, cancellation);
            if (await SubmitAsync(client, problem, planted.Options, cancellation) != id)
                Doubled = "the same request made a second job";

            await client.WatchAsync(id, this, cancellation);
            var result = (await client.GetResultAsync(id, cancellation)).Result;
            (Finished, Lost, Wrong) = (await client.GetJobAsync(id, cancellation), null, Judge(planted, result.Solution));
            _result = Summary(result);
        }
        catch (Exception error) when (error is CoordinatorException or InputException)
        {
            Lost = error.Message;
        }
    }

    /// <summary>At the end of the soak, checks that the job is listed once, and that its record and result have not changed.</summary>
    public async Task AuditAsync(CoordinatorClient client, JobInfo[] listed)
    {
        if (Finished is null)
            return;
        if (listed.Length == 0)
            Lost = "it is no longer listed";
        else if (listed.Length > 1)
            Doubled = $"it is listed {listed.Length} times";
        else if (listed[0] != Finished || Summary((await client.GetResultAsync(Finished.Id)).Result) != _result)
            Doubled = "its record or result changed after it had finished";
    }

    private static SolveResult Summary(SolveResult result) => result with
    {
        Solution = new()
        {
            Status = result.Solution.Status,
            Objective = result.Solution.Objective,
            Iterations = result.Solution.Iterations,
        },
    };

    private string? Judge(PlantedJob planted, Solution answer)
    {
        var model = planted.Problem.Model;
        return answer.Status != SolveStatus.Optimal ? $"{planted.Options.Method} ended as {answer.Status}: {answer.Message}"
            : !planted.IsOptimum(answer.Objective) ? $"its objective is {answer.Objective}, and the optimum {planted.Optimum}"
            : !planted.IsOptimum(model.ObjectiveAt(answer.Values.AsSpan())) ? "its values do not have its objective"
            : Residuals.OfPoint(model, answer.Values.AsSpan()) > 1e-6 ? "its values are not feasible"
            : _bounds.Exists(bound => bound > planted.Optimum && !planted.IsOptimum(bound)) ? "it reported a bound beyond the optimum"
            : null;
    }

    /// <summary>A client has little patience with a coordinator that has never answered it, so this adds the rest.</summary>
    private async Task<string> SubmitAsync(CoordinatorClient client, Problem problem, SolveOptions options, CancellationToken cancellation)
    {
        while (true)
        {
            try
            {
                return await client.SubmitAsync(problem, options, new() { RequestId = Name }, cancellation);
            }
            catch (CoordinatorException error) when (error.StatusCode == StatusCode.Unavailable)
            {
                await Task.Delay(TimeSpan.FromSeconds(1), cancellation);
            }
        }
    }
}

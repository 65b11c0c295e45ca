using System.Diagnostics.CodeAnalysis;
using Grpc.Core;
using Lp.Protocol;

namespace Lp.Coordinator.Jobs;

/// <summary>One solve as clients see it. It never holds the model, which is freed when the solve ends.</summary>
[SuppressMessage("Design", "CA1001", Justification = "A source with no timer or link holds nothing, and a late cancel must stay harmless.")]
internal sealed class Job
{
    private readonly CancellationTokenSource _cancellation = new();
    private readonly TaskCompletionSource<(SolveResult, ModelFacts)> _outcome = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>Random, so that it cannot be guessed or met again after a restart.</summary>
    public string Id { get; } = Guid.NewGuid().ToString("N");

    public ProgressLog Progress { get; } = new();

    public CancellationToken Cancellation => _cancellation.Token;

    /// <summary>The result, or the <see cref="RpcException"/> that says why there is none.</summary>
    public Task<(SolveResult Result, ModelFacts Model)> Outcome => _outcome.Task;

    public void Cancel() => _ = _cancellation.CancelAsync();

    public void Finish(SolveResult result, ModelFacts model)
    {
        _outcome.SetResult((result, model));
        Progress.Close();
    }

    public void Abort(RpcException error)
    {
        _outcome.SetException(error);
        Progress.Close();
    }
}

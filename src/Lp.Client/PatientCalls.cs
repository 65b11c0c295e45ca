using System.Diagnostics;
using System.Net.Sockets;
using System.Security.Authentication;
using Grpc.Core;
using Lp.Protocol;
using Polly;

namespace Lp.Client;

/// <summary>
/// Repeats calls while their coordinator is away, and explains those that fail for good. gRPC's own policy cannot: it gives up on a
/// stream that has begun to answer, and on an upload that outgrows its buffer.
/// </summary>
internal sealed class PatientCalls(string name, ClientSettings settings)
{
    /// <summary>An address that has never answered is more likely wrong than restarting.</summary>
    private static readonly TimeSpan FirstPatience = TimeSpan.FromSeconds(3);

    private static readonly ResiliencePropertyKey<Outage> OutageKey = new(nameof(Outage));

    private static readonly ResiliencePipeline Pipeline = new ResiliencePipelineBuilder().AddRetry(new()
    {
        MaxRetryAttempts = int.MaxValue,
        BackoffType = DelayBackoffType.Linear,
        Delay = TimeSpan.FromMilliseconds(100),
        MaxDelay = TimeSpan.FromSeconds(1),
        UseJitter = true,
        ShouldHandle = failed => new(failed.Outcome.Exception is RpcException error
            && failed.Context.Properties.TryGetValue(OutageKey, out var outage) && outage.IsWorthAnotherTry(error)),
    }).Build();

    private volatile bool _reached;

    private TimeSpan Patience => _reached || settings.Patience < FirstPatience ? settings.Patience : FirstPatience;

    private Action<string>? Warn => settings.OnOutage;

    public async Task<T> RunAsync<T>(Func<Outage, Task<T>> call, CancellationToken cancellation)
    {
        var context = ResilienceContextPool.Shared.Get(cancellation);
        var outage = new Outage(this);
        context.Properties.Set(OutageKey, outage);
        try
        {
            var answer = await Pipeline.ExecuteAsync(_ => new ValueTask<T>(call(outage)), context).ConfigureAwait(false);
            _reached = true;
            return answer;
        }
        catch (RpcException error)
        {
            cancellation.ThrowIfCancellationRequested();
            throw Explain(error);
        }
        finally
        {
            ResilienceContextPool.Shared.Return(context);
        }
    }

    private static bool Has(Exception? error, Func<Exception, bool> test) =>
        error is not null && (test(error) || Has(error.InnerException, test));

    // A broken connection gets one of several codes, by the moment at which it breaks.
    private static bool IsPassing(Status status) => !Has(status.DebugException, cause => cause is AuthenticationException)
        && (status.StatusCode == StatusCode.Unavailable || Has(status.DebugException, cause => cause is IOException or SocketException));

    private Exception Explain(RpcException error) => error switch
    {
        { StatusCode: StatusCode.InvalidArgument } => error.ToInputException(),
        { StatusCode: StatusCode.Unimplemented } => new CoordinatorException(
            error.StatusCode, $"The server at {name} is not a coordinator, or is too old for this call.", error),
        { Status.DebugException: not null } => new CoordinatorException(
            StatusCode.Unavailable, $"Coordinator {name} cannot be reached: {Errors.Cause(error)}.", error),
        _ => new CoordinatorException(error.StatusCode, $"Coordinator {name}: {error.Status.Detail}", error),
    };

    /// <summary>The time for which one call has been failing.</summary>
    internal sealed class Outage(PatientCalls calls)
    {
        private long? _since;
        private bool _told;

        /// <summary>Whether an earlier try has failed, which may have had its effect all the same.</summary>
        public bool IsRetry { get; private set; }

        public bool MayRepeat { get; set; } = true;

        /// <summary>Waits for an upload's headers. If the coordinator has sent them, it is worth the full patience.</summary>
        public async Task NoteAsync(Task<Metadata> headers)
        {
            await ((Task)headers).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (headers.IsCompletedSuccessfully && (await headers.ConfigureAwait(false)).Get(Connections.JobHeader) is not null)
                calls._reached = true;
        }

        /// <summary>Waits for a stream's headers. If they say that the job was found, the next failure is a new outage.</summary>
        public async Task EndOnAsync(Task<Metadata> headers)
        {
            if ((await headers.ConfigureAwait(false)).Get(Connections.JobHeader) is not null)
                (_since, _told, calls._reached) = (null, false, true);
        }

        public bool IsWorthAnotherTry(RpcException error)
        {
            if (!MayRepeat || !IsPassing(error.Status))
                return false;

            // A status without a local cause came from the coordinator.
            calls._reached |= error.Status.DebugException is null;
            IsRetry = true;
            var patience = calls.Patience;
            if (Stopwatch.GetElapsedTime(_since ??= Stopwatch.GetTimestamp()) >= patience)
                return false;
            if (calls._reached && !_told)
                calls.Warn?.Invoke($"{calls.Explain(error).Message} Trying again for up to {patience.TotalSeconds:F0} s.");
            _told |= calls._reached;
            return true;
        }
    }
}

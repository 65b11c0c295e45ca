using System.ComponentModel;
using System.Diagnostics;
using Grpc.Core;
using Lp.Protocol;
using V1 = Lp.Protocol.V1;

namespace Lp.Worker;

/// <summary>
/// Runs a stream's calls in a child process, and passes the frames both ways. Work that may have killed a worker runs there: if it does
/// so again, only the child dies, and this worker lives to tell how.
/// </summary>
internal sealed class IsolationRelay(Func<ProcessStartInfo>? program)
{
    private const int LastLines = 2;

    /// <summary>The wait for a child that has closed its output to end, and to finish saying why.</summary>
    private static readonly TimeSpan LastWords = TimeSpan.FromSeconds(2);

    /// <summary>Relays until either end goes, and leaves no child behind.</summary>
    /// <exception cref="RpcException">The child could not start, refused a request, or has crashed.</exception>
    public async Task RunAsync(IAsyncStreamReader<V1.Frame> requests, IAsyncStreamWriter<V1.Frame> replies, CancellationToken ended)
    {
        using var child = Start();
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(ended);
        var words = EchoAsync(child.StandardError);
        var inward = SendAsync(requests, new FramePipe(child.StandardInput.BaseStream), stop.Token);
        var outward = ReturnAsync(new FramePipe(child.StandardOutput.BaseStream), replies, stop.Token);
        try
        {
            var first = await Task.WhenAny(inward, outward);
            await first;
            if (first == inward)
                return;

            await Task.WhenAll(words, child.WaitForExitAsync(ended)).WaitAsync(LastWords, ended)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            ended.ThrowIfCancellationRequested();
            var how = child.HasExited ? $"exit code {child.ExitCode}" : "it closed its output";
            var said = words.IsCompletedSuccessfully ? await words : [];
            throw said is [.., var last] && last.StartsWith(IsolatedJob.Malformed, StringComparison.Ordinal)
                ? Errors.Malformed(last)
                : Errors.Status(StatusCode.Aborted, said is [] ? how : $"{how}, {string.Join(' ', said)}");
        }
        finally
        {
            child.Kill();
            await stop.CancelAsync();
            await Task.WhenAll(inward, outward).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private static async Task SendAsync(IAsyncStreamReader<V1.Frame> requests, FramePipe child, CancellationToken stop)
    {
        // A write fails when the child has died, which its output reports with the cause.
        while (await requests.MoveNext(stop))
            await child.WriteAsync(requests.Current).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private static async Task ReturnAsync(FramePipe child, IAsyncStreamWriter<V1.Frame> replies, CancellationToken stop)
    {
        while (await child.ReadAsync(stop) is { } frame)
            await replies.WriteAsync(frame, CancellationToken.None);
    }

    /// <summary>Passes on what the child prints, and returns the last lines that are no part of a stack trace.</summary>
    private static async Task<string[]> EchoAsync(StreamReader errors)
    {
        var last = new Queue<string>();
        while (await errors.ReadLineAsync() is { } line)
        {
            await Console.Error.WriteLineAsync(line);
            if (line is [] or [' ' or '\t' or '-', ..] || line.StartsWith("Repeated ", StringComparison.Ordinal))
                continue;
            last.Enqueue(line);
            if (last.Count > LastLines)
                last.Dequeue();
        }

        return [.. last];
    }

    private Process Start()
    {
        var start = program?.Invoke() ?? throw Errors.Status(StatusCode.FailedPrecondition, "This worker starts no isolated processes.");
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;

        // A killed runtime would leave its debugger pipes and diagnostics socket behind in the temporary folder.
        start.Environment.TryAdd("DOTNET_EnableDiagnostics", "0");
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception error)
        {
            throw Errors.Status(StatusCode.FailedPrecondition, $"An isolated process could not be started: {error.Message}");
        }
    }
}

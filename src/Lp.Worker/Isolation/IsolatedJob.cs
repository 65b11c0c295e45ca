using System.Runtime.InteropServices;
using Lp.Protocol;
using Lp.Runtime;
using Microsoft.Extensions.Logging.Abstractions;

namespace Lp.Worker;

/// <summary>The child's side of <see cref="IsolationRelay"/>: one job's calls over standard input and output, with no server.</summary>
internal static class IsolatedJob
{
    /// <summary>Starts the last line of a process that refuses a request.</summary>
    public const string Malformed = "Malformed request: ";

    /// <summary>Serves until the input closes, as it does however the worker ends, and then ends the process.</summary>
    public static async Task ServeAsync(IReadOnlyList<string> pluginFolders, int threads)
    {
        var (requests, replies) = (new FramePipe(Console.OpenStandardInput()), new FramePipe(Console.OpenStandardOutput()));

        // The stream above has its own descriptor, so nothing that a plugin prints, even from native code, gets among the frames.
        Console.SetOut(Console.Error);
        if (!OperatingSystem.IsWindows())
            _ = Duplicate(2, 1);
        if (OperatingSystem.IsLinux())
            VolunteerForOutOfMemoryKill();

        // The worker has already reported any broken plugin.
        using var runtime = new WorkerRuntime(PluginCatalog.Load(pluginFolders, _ => { }), threads);
        await using var calls = new RunningCalls(runtime.OpenJob(), new FrameWriter(replies), NullLogger.Instance);
        try
        {
            while (await requests.ReadAsync(CancellationToken.None) is { } frame)
                calls.Receive(frame);
        }
        catch (Exception error) when (error is ArgumentException or Google.Protobuf.InvalidProtocolBufferException)
        {
            await Console.Error.WriteLineAsync($"{Malformed}{error.Message.ReplaceLineEndings(" ")}");
        }

        // A plugin that ignores cancellation must not keep an orphan alive.
        Environment.Exit(0);
    }

    private static void VolunteerForOutOfMemoryKill()
    {
        try
        {
            File.WriteAllText("/proc/self/oom_score_adj", "1000");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The kernel then chooses by size, which nearly always gives the same process.
        }
    }

    [DllImport("libc", EntryPoint = "dup2")]
    private static extern int Duplicate(int from, int to);
}

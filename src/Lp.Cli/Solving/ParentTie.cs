using System.Runtime.InteropServices;

namespace Lp.Cli;

/// <summary>The child's side of <see cref="WorkerProcess"/>: the parent alone decides when this process ends.</summary>
internal static class ParentTie
{
    /// <summary>The longest that a worker may take to send its last telemetry.</summary>
    public static readonly TimeSpan Farewell = TimeSpan.FromSeconds(6);

    private static readonly CancellationTokenSource Closing = new();

    /// <summary>The parent has gone, or needs this process no more.</summary>
    public static CancellationToken Dismissed => Closing.Token;

    public static void Make()
    {
        // Ctrl+C goes to the terminal's whole process group, and a worker that stopped on it would fail the solve that is being
        // cancelled. On Windows the parent has made the new group.
        if (!OperatingSystem.IsWindows())
            _ = SetProcessGroup(0, 0);
        new Thread(ExitWhenInputCloses) { IsBackground = true, Name = "Parent watch" }.Start();
    }

    private static void ExitWhenInputCloses()
    {
        Console.OpenStandardInput().CopyTo(Stream.Null);
        if (!Instruments.IsOff)
        {
            _ = Closing.CancelAsync();
            Thread.Sleep(Farewell);
        }

        Environment.Exit(0);
    }

    [DllImport("libc", EntryPoint = "setpgid")]
    private static extern int SetProcessGroup(int process, int group);
}

using System.Runtime.InteropServices;

namespace Lp.Cli;

/// <summary>The child's side of <see cref="WorkerProcess"/>: the parent alone decides when this process ends.</summary>
internal static class ParentTie
{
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
        Environment.Exit(0);
    }

    [DllImport("libc", EntryPoint = "setpgid")]
    private static extern int SetProcessGroup(int process, int group);
}

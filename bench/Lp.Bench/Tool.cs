using System.ComponentModel;
using System.Diagnostics;

namespace Lp.Bench;

/// <summary>Runs other programs.</summary>
internal static class Tool
{
    /// <exception cref="InputException">The program cannot be started.</exception>
    public static Process Start(ProcessStartInfo start)
    {
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception error)
        {
            throw new InputException(start.FileName, null, $"the program cannot be started: {error.Message}");
        }
    }

    /// <summary>Runs a program to its end.</summary>
    /// <exception cref="InputException">It cannot be started, or failed.</exception>
    public static void Run(string program, params string[] arguments)
    {
        using var process = Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true });
        var errors = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        if (process.ExitCode != 0)
            throw new InputException($"{program} {string.Join(' ', arguments)} failed: {output}{errors.GetAwaiter().GetResult()}".Trim());
    }
}

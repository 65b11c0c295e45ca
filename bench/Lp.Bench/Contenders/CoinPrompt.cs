using System.Diagnostics;
using System.Text;

namespace Lp.Bench;

/// <summary>
/// A COIN-OR program, driven at its prompt. Its own clock shows only hundredths, so a command is timed until the next prompt.
/// </summary>
internal sealed class CoinPrompt : IDisposable
{
    private readonly Process _process;
    private readonly string _prompt;

    public CoinPrompt(string program, string prompt)
    {
        _process = Process.Start(new ProcessStartInfo(program, "-") { RedirectStandardInput = true, RedirectStandardOutput = true })!;
        _prompt = prompt;
        ReadToPrompt();
    }

    /// <summary>Whether the file was read, which Clp and Cbc say in different words.</summary>
    public bool Import(string file) => Ask($"import {file}").Log is var log
        && (log.Contains("Model was imported", StringComparison.Ordinal) || log.Contains("read with 0 errors", StringComparison.Ordinal));

    /// <exception cref="IOException">The program has ended.</exception>
    public (string Log, double Seconds) Ask(FormattableString command)
    {
        var start = Stopwatch.GetTimestamp();
        _process.StandardInput.WriteLine(FormattableString.Invariant(command));
        return (ReadToPrompt(), Stopwatch.GetElapsedTime(start).TotalSeconds);
    }

    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
        _process.Dispose();
    }

    private string ReadToPrompt()
    {
        var text = new StringBuilder();
        var buffer = new byte[4096];
        while (text.Length < _prompt.Length || text.ToString(text.Length - _prompt.Length, _prompt.Length) != _prompt)
        {
            var count = _process.StandardOutput.BaseStream.Read(buffer);
            text.Append(count > 0 ? Encoding.Latin1.GetString(buffer, 0, count) : throw new IOException("It ended before its prompt."));
        }

        return text.ToString();
    }
}

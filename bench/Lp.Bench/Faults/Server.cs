using System.Diagnostics;

namespace Lp.Bench;

/// <summary>A worker or coordinator process that can be signalled, killed, and started again at the same address.</summary>
/// <param name="command">The program and its arguments, without <c>--listen</c>.</param>
/// <param name="listen">The address. Port 0 is replaced by the real one at the first start.</param>
internal sealed class Server(string[] command, string listen = "http://127.0.0.1:0") : IDisposable
{
    private const string Announcement = "Listening on ";

    private Process? _process;

    public string Address { get; private set; } = listen;

    /// <summary>Starts the process, and waits until it listens.</summary>
    public async Task StartAsync()
    {
        Kill();
        var start = new ProcessStartInfo(command[0], [.. command[1..], "--listen", Address]);
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        start.Environment["DOTNET_EnableDiagnostics"] = "0";
        _process = Tool.Start(start);

        var errors = _process.StandardError.ReadToEndAsync();
        Address = await _process.StandardOutput.ReadLineAsync() is { } line && line.StartsWith(Announcement, StringComparison.Ordinal)
            ? line[Announcement.Length..].TrimEnd('/')
            : throw new InputException(command[0], null, $"the server did not start: {await errors}".TrimEnd());
    }

    /// <summary>Sends a signal by its name, such as TERM or STOP.</summary>
    public void Signal(string name) => Tool.Run("sh", "-c", $"kill -{name} {_process!.Id}");

    /// <summary>Sends SIGKILL, and waits until the process is gone.</summary>
    public void Kill()
    {
        using var process = Interlocked.Exchange(ref _process, null);
        process?.Kill();
        process?.WaitForExit();
    }

    public void Dispose() => Kill();
}

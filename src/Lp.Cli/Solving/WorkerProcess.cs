using System.Diagnostics;
using Lp.Protocol;
using Lp.Workers;

namespace Lp.Cli;

/// <summary>
/// A child <c>lpf worker</c> on a free loopback port. It ends when its standard input closes, which the system sees to even if this
/// process is killed.
/// </summary>
internal sealed class WorkerProcess : IDisposable
{
    private readonly Process _process;
    private readonly TaskCompletionSource<Uri> _address = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <param name="threads">The worker's solver threads.</param>
    /// <param name="pluginFolders">Its folders of plugins.</param>
    /// <param name="relay">Takes each line that the worker prints, apart from its address.</param>
    public WorkerProcess(int threads, IReadOnlyList<string> pluginFolders, Action<string> relay)
    {
        var start = ThisProgram();
        foreach (var argument in (string[])["worker", "--listen", "http://127.0.0.1:0", "--threads", $"{threads}", WorkerCommand.ChildFlag])
            start.ArgumentList.Add(argument);
        foreach (var folder in pluginFolders)
            start.ArgumentList.Add($"--plugins={folder}");

        // Other users of the machine can reach the port, and can read a process's arguments but not its environment.
        start.Environment[Credentials.WorkerTokenVariable] = Credentials.Token!.Secret;

        // A killed runtime would leave its debugger pipes and diagnostics socket behind in the temporary folder.
        start.Environment.TryAdd("DOTNET_EnableDiagnostics", "0");
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        if (OperatingSystem.IsWindows())
            start.CreateNewProcessGroup = true;
        try
        {
            _process = Process.Start(start)!;
        }
        catch (System.ComponentModel.Win32Exception error)
        {
            throw new WorkerException($"A worker process could not be started: {error.Message}", error);
        }

        _ = WatchAsync(relay);
    }

    /// <summary>What the worker takes from its callers: a token that was made for it alone.</summary>
    public Credentials Credentials { get; } = new() { Token = BearerToken.Random() };

    /// <summary>The worker's address, once it listens.</summary>
    public Task<Uri> Address => _address.Task;

    /// <summary>Begins to end the worker. Telemetry that it has not sent yet is all that is worth a graceful stop.</summary>
    public void Dismiss()
    {
        if (Instruments.IsOff || !Address.IsCompletedSuccessfully)
            _process.Kill();
        else
            _process.StandardInput.Close();
    }

    /// <summary>Ends the worker, and waits until it is gone.</summary>
    public void Dispose()
    {
        Dismiss();
        if (!_process.WaitForExit(ParentTie.Farewell))
            _process.Kill();
        _process.WaitForExit();
        _process.Dispose();
    }

    /// <summary>Runs this program again, in the way that it was started: as its own executable, or as <c>dotnet lpf.dll</c>.</summary>
    public static ProcessStartInfo ThisProgram()
    {
        var host = Environment.ProcessPath ?? "dotnet";
        var isShared = Path.GetFileNameWithoutExtension(host).Equals("dotnet", StringComparison.OrdinalIgnoreCase);
        return new ProcessStartInfo(host, isShared ? [typeof(WorkerProcess).Assembly.Location] : []);
    }

    private static async Task ReadLinesAsync(StreamReader reader, Action<string> take)
    {
        while (await reader.ReadLineAsync() is { } line)
            take(line);
    }

    private async Task WatchAsync(Action<string> relay)
    {
        await Task.WhenAll(ReadLinesAsync(_process.StandardError, relay), ReadLinesAsync(_process.StandardOutput, line =>
        {
            if (ListeningLine.Parse(line) is not { } address || !_address.TrySetResult(address))
                relay(line);
        }));
        _address.TrySetException(new WorkerException("A worker process ended before it began to listen."));
    }
}

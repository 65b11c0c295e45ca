using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using System.Net;
using System.Net.Sockets;

namespace Lp.Testing.Processes;

/// <summary>
/// A real server that can be killed, signalled and started again. It needs no test framework, so benchmarks compile it too.
/// </summary>
public sealed class ServerProcess : IDisposable
{
    private const string Listening = "Listening on ";
    private const int LinesKept = 2000;

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly string _program;
    private readonly string[] _arguments;
    private readonly string _readyText;
    private readonly ConcurrentQueue<string> _lines = new();
    private Process? _process;
    private string _readyLine = "";

    /// <summary>Describes a server, which is ready once it has printed a line with the given text.</summary>
    public ServerProcess(string program, IEnumerable<string> arguments, string readyText) =>
        (_program, _arguments, _readyText) = (program, [.. arguments], readyText);

    public int Id => _process!.Id;

    public bool IsRunning => _process is { HasExited: false };

    /// <summary>The address that an <c>lpf</c> server has announced.</summary>
    public Uri Address => new(_readyLine[Listening.Length..]);

    /// <summary>The latest lines of both its streams, over all its starts.</summary>
    public string Log => string.Join('\n', _lines);

    /// <summary>Starts an <c>lpf</c> server. The program is <c>lpf.dll</c> or a published <c>lpf</c>.</summary>
    public static async Task<ServerProcess> StartLpfAsync(string program, params string[] arguments)
    {
        var server = program.EndsWith(".dll", StringComparison.Ordinal)
            ? new ServerProcess(Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", [program, .. arguments], Listening)
            : new ServerProcess(program, arguments, Listening);
        await server.StartAsync();
        return server;
    }

    /// <summary>A loopback port that was free just now, for a server that must come back at the same address.</summary>
    public static int FreePort()
    {
        using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        return ((IPEndPoint)socket.LocalEndPoint!).Port;
    }

    /// <summary>Starts it, after killing it if it runs, and waits until it is ready.</summary>
    public async Task StartAsync()
    {
        Dispose();
        var ready = new TaskCompletionSource<string>(TaskCreationOptions.RunContinuationsAsynchronously);
        var start = new ProcessStartInfo(_program, _arguments) { RedirectStandardOutput = true, RedirectStandardError = true };

        // A killed runtime would leave its diagnostics socket behind.
        start.Environment["DOTNET_EnableDiagnostics"] = "0";
        _process = Process.Start(start)!;
        var ended = Task.WhenAll(RelayAsync(_process.StandardOutput, ready), RelayAsync(_process.StandardError, ready));
        await Task.WhenAny(ready.Task, ended, Task.Delay(Patience));
        if (!ready.Task.IsCompleted)
        {
            Kill();
            throw new InvalidOperationException($"{_program} did not become ready:\n{Log}");
        }

        _readyLine = await ready.Task;
    }

    /// <summary>As <c>kill -9</c>. It returns when the process has gone.</summary>
    public void Kill()
    {
        _process?.Kill();
        _process?.WaitForExit();
    }

    /// <summary>Sends a signal by its name, such as <c>TERM</c>, <c>STOP</c> or <c>CONT</c>.</summary>
    public async Task SignalAsync(string signal)
    {
        using var kill = Process.Start("sh", ["-c", "kill -s \"$0\" \"$1\"", signal, Id.ToString(CultureInfo.InvariantCulture)]);
        await kill.WaitForExitAsync();
    }

    public void Dispose()
    {
        Kill();
        _process?.Dispose();
        _process = null;
    }

    // Reading a pipe blocks a thread, which must not be the pool's.
    private Task RelayAsync(StreamReader stream, TaskCompletionSource<string> ready) => Task.Factory.StartNew(
        () =>
        {
            using var reader = stream;
            while (reader.ReadLine() is { } line)
            {
                _lines.Enqueue(line);
                if (_lines.Count > LinesKept)
                    _lines.TryDequeue(out _);
                if (line.Contains(_readyText, StringComparison.Ordinal) && !line.Contains("warn: ", StringComparison.Ordinal))
                    ready.TrySetResult(line);
            }
        },
        CancellationToken.None,
        TaskCreationOptions.LongRunning,
        TaskScheduler.Default);
}

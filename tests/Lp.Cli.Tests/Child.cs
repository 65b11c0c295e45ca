using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text;
using System.Text.Json;
using Lp.Testing;

namespace Lp.Cli.Tests;

/// <summary>What a finished process left.</summary>
internal sealed record Outcome(int ExitCode, string Output, string Errors)
{
    /// <summary>Standard output, all of which must be JSON lines.</summary>
    public JsonElement[] Json => [.. Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonElement.Parse(line))];

    public Outcome Exited(int expected)
    {
        Assert.True(ExitCode == expected, $"The exit code is {ExitCode}, not {expected}.\n{Output}\n{Errors}");
        Assert.DoesNotContain("   at ", Errors);
        return this;
    }
}

/// <summary>A real process, started in the repository's root, and killed if it outlives its test.</summary>
internal sealed class Child : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly Process _process;
    private readonly StringBuilder _output = new();
    private readonly StringBuilder _errors = new();
    private readonly ConcurrentQueue<string?> _gathered = new();

    private Child(Dictionary<string, string?> environment, string program, string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments) { WorkingDirectory = SharedData.RepositoryRoot };
        start.RedirectStandardOutput = start.RedirectStandardError = true;

        // The developer's own settings must not reach a test.
        string[] prefixes = ["LPF_", "OTEL_", "Kestrel__", "ASPNETCORE_"];
        bool IsSetting(string name) => prefixes.Any(prefix => name.StartsWith(prefix, StringComparison.Ordinal));
        foreach (var name in start.Environment.Keys.Where(IsSetting).ToList())
            start.Environment.Remove(name);
        foreach (var (name, value) in environment)
            start.Environment[name] = value;
        _process = Process.Start(start)!;
    }

    public static string LpfFolder => BuildOutput.Of("src/Lp.Cli");

    public static CancellationToken Token => TestContext.Current.CancellationToken;

    public int Id => _process.Id;

    /// <summary>What <see cref="GatherErrors"/> has read.</summary>
    public string ErrorsSoFar => string.Join('\n', _gathered);

    public static Child Start(string program, params string[] arguments) => new([], program, arguments);

    public static Child StartLpf(params string[] arguments) => StartLpf([], arguments);

    public static Child StartLpf(Dictionary<string, string?> environment, params string[] arguments) =>
        new(environment, "dotnet", [Path.Combine(LpfFolder, "lpf.dll"), .. arguments]);

    public static Task<Outcome> RunAsync(string program, params string[] arguments) => RunAsync([], program, arguments);

    public static async Task<Outcome> RunAsync(Dictionary<string, string?> environment, string program, params string[] arguments)
    {
        using var child = new Child(environment, program, arguments);
        return await child.FinishAsync();
    }

    public static Task<Outcome> LpfAsync(params string[] arguments) => LpfAsync([], arguments);

    public static async Task<Outcome> LpfAsync(Dictionary<string, string?> environment, params string[] arguments)
    {
        using var child = StartLpf(environment, arguments);
        return await child.FinishAsync();
    }

    /// <summary>Reads standard error from now on, so that a process with much to say never waits for its pipe.</summary>
    public void GatherErrors()
    {
        _process.ErrorDataReceived += (_, line) => _gathered.Enqueue(line.Data);
        _process.BeginErrorReadLine();
    }

    /// <summary>The address that a server announces.</summary>
    public Task<string> AddressAsync() => ReadAfterAsync(_process.StandardOutput, _output, "Listening on ");

    /// <summary>Reads standard error up to a line that starts with the prefix, and returns the rest of that line.</summary>
    public Task<string> ErrorLineAsync(string prefix) => ReadAfterAsync(_process.StandardError, _errors, prefix);

    public async Task SignalAsync(string signal) => (await RunAsync("sh", "-c", $"kill -{signal} {Id}")).Exited(0);

    public async Task<Outcome> FinishAsync()
    {
        var rest = await Task.WhenAll(_process.StandardOutput.ReadToEndAsync(Token), _process.StandardError.ReadToEndAsync(Token))
            .WaitAsync(Patience, Token);
        await _process.WaitForExitAsync(Token).WaitAsync(Patience, Token);
        return new Outcome(_process.ExitCode, _output + rest[0], _errors + rest[1]);
    }

    public void Kill() => _process.Kill();

    public void Dispose()
    {
        Kill();
        _process.Dispose();
    }

    private static async Task<string> ReadAfterAsync(StreamReader reader, StringBuilder seen, string prefix)
    {
        while (await reader.ReadLineAsync(Token).AsTask().WaitAsync(Patience, Token) is { } line)
        {
            seen.AppendLine(line);
            if (line.StartsWith(prefix, StringComparison.Ordinal))
                return line[prefix.Length..];
        }

        throw new InvalidOperationException($"No line starts with '{prefix}':\n{seen}");
    }
}

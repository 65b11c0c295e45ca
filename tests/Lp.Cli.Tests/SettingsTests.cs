using System.Text.RegularExpressions;

namespace Lp.Cli.Tests;

/// <summary>Flags, the environment and the settings file.</summary>
public sealed class SettingsTests : IDisposable
{
    private readonly Files _files = new();

    [Theory]
    [InlineData(null, null, "from-file")]
    [InlineData(null, "from-variable,second", "from-variable")]
    [InlineData("from-flag", "from-variable", "from-flag")]
    public async Task A_flag_outranks_the_environment_which_outranks_the_file(string? flag, string? variable, string expected)
    {
        var file = _files.Write("settings.json", """{ "Worker": { "Listen": "http://127.0.0.1:0", "Plugins": ["from-file"] } }""");
        string[] flags = flag is null ? [] : ["--plugins", flag];

        var outcome = await Child.LpfAsync(new() { ["LPF_CONFIG"] = file, ["LPF_PLUGINS"] = variable }, ["worker", .. flags]);

        Assert.StartsWith($"error: {expected}: ", outcome.Exited(2).Errors);
    }

    [Theory]
    [InlineData("""{ "Worker": { "Thread": 2 } }""", "settings.json: Worker:Thread is not a setting. Did you mean 'Threads'?")]
    [InlineData("""{ "Worker": { "Threads": 0 } }""", "settings.json: Worker:Threads: --threads takes a whole number")]
    [InlineData("""{ "Worker": { "Insecure": "no" } }""", "takes true or false")]
    [InlineData("{\n\"Worker\": }", "settings.json:2: the settings are not valid JSON")]
    [InlineData("""{ "Logging": { "LogLevel": { "Default": "Loud" } } }""", "Logging settings")]
    public async Task A_bad_setting_is_named_with_its_file(string text, string expected)
    {
        var outcome = await Child.LpfAsync("worker", "--listen", "http://127.0.0.1:0", "--config", _files.Write("settings.json", text));

        Assert.Contains(expected, outcome.Exited(2).Errors);
    }

    [Theory]
    [InlineData("worker")]
    [InlineData("coordinator")]
    public async Task Every_option_is_a_setting_and_none_takes_a_token(string command)
    {
        var help = (await Child.LpfAsync(command, "--help")).Exited(0).Output;
        var file = _files.Write("settings.json", $$"""{ "{{command}}": { "Unknown": 1 } }""");

        var refusal = (await Child.LpfAsync(command, "--config", file)).Exited(2).Errors;

        var flags = Regex.Matches(help, @"(?m)^  --([a-z-]+)").Select(match => match.Groups[1].Value.Replace("-", "")).Except(["config"]);
        var keys = refusal.Split("The settings are: ")[1].Trim().TrimEnd('.').Split(", ");
        Assert.Equal(flags, keys, StringComparer.OrdinalIgnoreCase);
        Assert.DoesNotContain(keys, key => key.EndsWith("Token", StringComparison.Ordinal));
    }

    [Fact]
    public async Task Settings_for_the_users_own_servers_do_not_reach_the_workers_of_a_solve()
    {
        Dictionary<string, string?> environment = new()
        {
            ["LPF_WORKER_TOKEN"] = "short",
            ["LPF_WORKER_TOKEN_FILE"] = "absent",
            ["LPF_CLIENT_TOKEN_FILE"] = "absent",
            ["LPF_CONFIG"] = "absent",
            ["LPF_PLUGINS"] = "absent",
            ["Kestrel__Endpoints__Main__Url"] = "https://127.0.0.1:0",
            ["ASPNETCORE_Kestrel__Certificates__Default__Path"] = "absent",
            ["ASPNETCORE_URLS"] = "nonsense",
            ["OTEL_EXPORTER_OTLP_ENDPOINT"] = "nonsense",
        };

        var outcome = await Child.LpfAsync(environment, "solve", Files.Example, "--workers", "1", "--json");

        Assert.Equal(Files.ExampleOptimum, Assert.Single(outcome.Exited(0).Json).GetProperty("objective").GetDouble(), 3);
    }

    [Fact]
    public async Task A_worker_of_a_solve_has_a_token_of_its_own_and_loads_no_telemetry()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "A process's environment is read from /proc.");
        using var lpf = Child.StartLpf(
            "solve", Files.Example, "--plugins", Testing.BuildOutput.TestPlugins, "--algorithm", "waits", "--workers", "1");
        var worker = await lpf.ErrorLineAsync("waiting in ");

        var token = Regex.Match(File.ReadAllText($"/proc/{worker}/environ"), "LPF_WORKER_TOKEN=([0-9a-f]{64})").Groups[1].Value;

        Assert.NotEmpty(token);
        Assert.DoesNotContain(token, File.ReadAllText($"/proc/{worker}/cmdline"));
        Assert.DoesNotContain("OpenTelemetry", File.ReadAllText($"/proc/{worker}/maps"));
    }

    public void Dispose() => _files.Dispose();
}

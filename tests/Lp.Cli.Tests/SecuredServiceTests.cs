using Lp.Testing;

namespace Lp.Cli.Tests;

/// <summary>The command line and the example clients, against real servers with tokens and TLS.</summary>
public sealed class SecuredServiceTests(SecuredService service) : IClassFixture<SecuredService>
{
    private const string NodeClient = "examples/node-client";

    [Fact]
    public Task The_CSharp_example_solves_with_the_token_and_not_without() =>
        CheckExampleAsync("dotnet", Path.Combine(BuildOutput.Of("examples/Lp.Examples.Client"), "Lp.Examples.Client.dll"));

    [Fact]
    public Task The_Node_example_solves_with_the_token_and_not_without()
    {
        Prerequisite.Program("node");
        Prerequisite.Require(
            Directory.Exists(Path.Combine(SharedData.RepositoryRoot, NodeClient, "node_modules", "@grpc")),
            $"The example's packages are absent. Run 'npm ci' in {NodeClient}.");
        return CheckExampleAsync("node", $"{NodeClient}/solve.js");
    }

    [Fact]
    public async Task A_solve_is_traced_and_logged_and_no_token_shows_anywhere()
    {
        using var files = new Files();
        string[] solve = ["solve", Files.Example, "--server", service.Address, "--json"];

        var refused = await Child.LpfAsync(service.Client(service.WorkerToken), solve);
        var solved = await Child.LpfAsync(
            service.Client(service.WorkerToken), [.. solve, "--client-token-file", files.Write("token", service.ClientToken + "\r\n")]);

        Assert.Contains("token is wrong", refused.Exited(1).Errors + refused.Output);
        Assert.Equal(Files.ExampleOptimum, Assert.Single(solved.Exited(0).Json).GetProperty("objective").GetDouble(), 3);
        for (var tries = 0; tries < 1200 && !(HasExported("/v1/traces") && HasExported("/v1/logs")); tries++)
            await Task.Delay(50, Child.Token);
        Assert.True(HasExported("/v1/traces"));
        Assert.True(HasExported("/v1/logs"));
        Assert.Contains("lp.v1.JobService/Submit", service.Logs);
        var everything = string.Concat(service.Exports.Select(export => export.Body)) + service.Logs + refused + solved;
        Assert.DoesNotMatch($"{service.ClientToken}|{service.WorkerToken}", everything);
    }

    private bool HasExported(string path) => service.Exports.Any(
        export => export.Path == path && export.Body.Contains("lpf-worker") && export.Body.Contains("WorkerService/Attach"));

    private async Task CheckExampleAsync(string host, string program)
    {
        string[] arguments = [program, service.Address, Files.Example, Files.ExampleBlocks];

        var solved = await Child.RunAsync(service.Client(service.ClientToken), host, arguments);
        var refused = await Child.RunAsync(service.Client(null), host, arguments);

        Assert.Matches(@"^optimal 62380\.2857\s+\w+ \d+\.\d{4}", solved.Exited(0).Output);
        Assert.Contains("round 1:", solved.Errors);
        Assert.Contains("has no token", refused.Exited(1).Errors);
    }
}

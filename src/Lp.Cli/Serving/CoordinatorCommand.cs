using System.CommandLine;
using Lp.Coordinator;

namespace Lp.Cli;

/// <summary><c>lpf coordinator</c>.</summary>
internal sealed class CoordinatorCommand : ServerCommand
{
    private readonly CoordinatorGuardFlags _guards = new();
    private readonly Option<Uri[]> _workers = Flags.Urls(
        "--worker", "A worker's address, or dns://NAME:PORT for all that a name stands for. May be repeated. Default: solve in process.");

    private readonly JobStoreFlags _store = new();

    public CoordinatorCommand()
        : base(
            "coordinator",
            "Take jobs over gRPC, and solve them on workers.",
            "lpf coordinator --listen http://127.0.0.1:5100 --data jobs --worker http://127.0.0.1:5101",
            defaultPort: 5100,
            CredentialFlags.ClientTokenFile())
    {
        _guards.AddTo(this);
        Add(_workers);
        _store.AddTo(this);
        SetAction((parsed, _) => ServeAsync(parsed));
    }

    private async Task ServeAsync(ParseResult parsed)
    {
        var settings = new CoordinatorSettings
        {
            Workers = parsed.GetValue(_workers) ?? [],
        };
        settings = _guards.Apply(WithServerOptions(settings, parsed), parsed);
        settings = _store.Apply(settings, parsed);
        await using var server = await CoordinatorHost.StartAsync(settings, CancellationToken.None);
        ListeningLine.Write(server.Address);
        await server.WaitForShutdownAsync();
    }
}

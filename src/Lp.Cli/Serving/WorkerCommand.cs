using System.CommandLine;
using Lp.Worker;

namespace Lp.Cli;

/// <summary><c>lpf worker</c>.</summary>
internal sealed class WorkerCommand : ServerCommand
{
    /// <summary>How <c>lpf solve --workers</c> ties a worker's life to its own. It is no part of the public command line.</summary>
    public const string ChildFlag = "--child";

    private readonly Option<string[]> _plugins = SharedFlags.Plugins();
    private readonly Option<int?> _threads = Flags.Count("--threads", "Solver threads (default: one a core).");
    private readonly Option<bool> _child = new(ChildFlag) { Hidden = true };

    public WorkerCommand()
        : base(
            "worker",
            "Serve algorithm plugins to coordinators over gRPC.",
            "lpf worker --listen http://127.0.0.1:5101 --threads 4",
            defaultPort: 5101,
            CredentialFlags.WorkerTokenFile())
    {
        Add(_plugins);
        Add(_threads);
        Add(_child);
        SetAction((parsed, _) =>
        {
            // The tie comes before anything slow, such as loading ASP.NET Core.
            if (parsed.GetValue(_child))
                ParentTie.Make();
            return ServeAsync(parsed);
        });
    }

    /// <summary>A child has all that it needs from its parent. Settings for the user's own servers must not reach it.</summary>
    protected override bool ReadsSettings(ParseResult parsed) => !Flags.IsGiven(parsed, _child);

    private async Task ServeAsync(ParseResult parsed)
    {
        Terminal.ReserveOutput();
        var settings = new WorkerSettings
        {
            PluginFolders = parsed.GetValue(_plugins) ?? [],
            Threads = parsed.GetValue(_threads) ?? Environment.ProcessorCount,
        };
        settings = IsolatedCommand.Offer(settings);
        settings = WithServerOptions(settings, parsed);

        // A child exports as its parent does, which has already warned of a wrong setting.
        if (parsed.GetValue(_child))
            settings = settings with { Configuration = CommandTelemetry.Read(_ => { })?.Values };
        await using var server = await WorkerHost.StartAsync(settings, CancellationToken.None);
        ListeningLine.Write(server.Address);
        await server.WaitForShutdownAsync(ParentTie.Dismissed);
    }
}

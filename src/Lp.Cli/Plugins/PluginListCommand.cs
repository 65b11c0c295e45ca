using System.CommandLine;
using Lp.Client;
using Lp.Plugins;
using Lp.Runtime;

namespace Lp.Cli;

/// <summary><c>lpf plugins list</c>.</summary>
internal sealed class PluginListCommand : CommandWithExamples
{
    private readonly Option<string[]> _folders = SharedFlags.Plugins();
    private readonly Option<Uri?> _server = Flags.Url("--server", "Show the plugins of this coordinator's workers instead.");
    private readonly Option<bool> _json = SharedFlags.Json("each algorithm");
    private readonly CredentialFlags _credentials = new();

    public PluginListCommand()
        : base("list", "Show each algorithm with its capabilities and options.", "lpf plugins list", "lpf plugins list --plugins ./mine")
    {
        AddOptions(_folders, _server, _json);
        _credentials.AddTo(this);
        SetAction(Run);
    }

    private void Run(ParseResult parsed)
    {
        Terminal.ReserveOutput();
        var (folders, server) = (parsed.GetValue(_folders) ?? [], parsed.GetValue(_server));
        if (server is not null && folders.Length > 0)
            throw new InputException("--plugins cannot go with --server, whose workers have their own folders.");
        if (server is null)
            _credentials.RefuseWithoutServer(parsed);

        var list = server is null ? PluginCatalog.Load(folders, _ => { }).Describe() : Ask(server, parsed);
        foreach (var warning in list.Warnings)
            Terminal.Warn(warning);
        var asJson = parsed.GetValue(_json);
        foreach (var algorithm in list.Algorithms)
            Terminal.Results.WriteLine(asJson ? PluginText.Json(algorithm) : Terminal.Printable(PluginText.Lines(algorithm)));
    }

    private AlgorithmList Ask(Uri server, ParseResult parsed)
    {
        using var client = new CoordinatorClient(server, _credentials.Read(parsed));
        try
        {
            return client.ListAlgorithmsAsync().GetAwaiter().GetResult();
        }
        catch (CoordinatorException error)
        {
            throw ServerVenue.FaultOf(error);
        }
    }
}

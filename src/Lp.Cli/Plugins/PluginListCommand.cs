using System.CommandLine;
using Lp.Client;
using Lp.Plugins;
using Lp.Runtime;

namespace Lp.Cli;

/// <summary><c>lpf plugins list</c>.</summary>
internal sealed class PluginListCommand : CommandWithExample
{
    private readonly Option<string[]> _folders = Flags.Plugins();
    private readonly Option<Uri?> _server = Flags.Url("--server", "Show the plugins of this coordinator's workers instead.");
    private readonly Option<bool> _json = new("--json") { Description = "Print one line of JSON for each algorithm." };
    private readonly CredentialFlags _credentials = new();

    public PluginListCommand()
        : base("list", "Show each algorithm with its capabilities and options.", "lpf plugins list --plugins ./my-plugins")
    {
        foreach (var option in (Option[])[_folders, _server, _json])
            Add(option);
        _credentials.AddTo(this);
        SetAction(parsed => (int)Run(parsed));
    }

    private ExitCode Run(ParseResult parsed)
    {
        Terminal.ReserveOutput();
        var (folders, server) = (parsed.GetValue(_folders) ?? [], parsed.GetValue(_server));
        if (server is not null && folders.Length > 0)
            throw new InputException("--plugins cannot be used with --server, whose workers have their own folders.");
        if (server is null && _credentials.Options.FirstOrDefault(option => parsed.GetResult(option) is not null) is { } stray)
            throw new InputException($"{stray.Name} needs --server.");

        if ((server is null ? PluginCatalog.Load(folders, _ => { }).Describe() : Ask(server, parsed)) is not { } list)
            return ExitCode.Failed;
        foreach (var warning in list.Warnings)
            Terminal.Warn(warning);
        foreach (var algorithm in list.Algorithms)
            Terminal.Results.WriteLine(parsed.GetValue(_json) ? PluginText.Json(algorithm) : Terminal.Printable(PluginText.Lines(algorithm)));
        return ExitCode.Success;
    }

    private AlgorithmList? Ask(Uri server, ParseResult parsed)
    {
        using var client = new CoordinatorClient(server, _credentials.Read(parsed));
        try
        {
            return client.ListAlgorithmsAsync().GetAwaiter().GetResult();
        }
        catch (CoordinatorException error)
        {
            Terminal.Error(error.Message);
            return null;
        }
    }
}

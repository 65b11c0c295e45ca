using System.CommandLine;

namespace Lp.Cli;

/// <summary>The options that say where a model is solved.</summary>
internal sealed class VenueFlags
{
    private readonly CredentialFlags _credentials = new();
    private readonly Option<string[]> _plugins = SharedFlags.Plugins();
    private readonly Option<int?> _threads =
        Flags.Count("--threads", "Solver threads in this process, or in each worker (default: share the cores).");
    private readonly Option<int?> _workers = Flags.Count("--workers", "Solve on this many worker processes, started for the occasion.");
    private readonly Option<Uri?> _server = Flags.Url("--server", "Solve on the coordinator at this address.");

    public void AddTo(Command command)
    {
        foreach (var option in (Option[])[_plugins, _threads, _workers, _server])
            command.Add(option);
        _credentials.AddTo(command);
    }

    /// <exception cref="InputException">The flags contradict each other.</exception>
    public IVenue Open(ParseResult parsed)
    {
        if (parsed.GetValue(_server) is { } server)
        {
            return Array.Find<Option>([_workers, _threads, _plugins], option => Flags.IsGiven(parsed, option)) is { } local
                ? throw new InputException($"{local.Name} cannot go with --server, which solves on the coordinator's own workers.")
                : ServerVenue.Open(server, _credentials, parsed);
        }

        _credentials.RefuseWithoutServer(parsed);
        var (folders, threads) = (parsed.GetValue(_plugins) ?? [], parsed.GetValue(_threads));
        Array.ForEach(folders, Runtime.PluginScanner.CheckFolder);
        return parsed.GetValue(_workers) is { } workers
            ? new WorkerProcessVenue(workers, threads ?? Math.Max(1, Environment.ProcessorCount / workers), folders)
            : new InProcessVenue(new SolverSettings { Threads = threads, PluginFolders = folders });
    }
}

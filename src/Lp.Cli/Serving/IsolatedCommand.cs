using System.CommandLine;
using Lp.Worker;

namespace Lp.Cli;

/// <summary>The process in which a worker runs suspect work. It is no part of the public command line.</summary>
internal sealed class IsolatedCommand : Command
{
    private const string Word = "isolated-job";

    public IsolatedCommand()
        : base(Word)
    {
        var (plugins, threads) = (SharedFlags.Plugins(), Flags.Count("--threads", "Solver threads."));
        Hidden = true;
        Add(plugins);
        Add(threads);
        SetAction((parsed, _) => IsolatedJob.ServeAsync(parsed.GetValue(plugins) ?? [], parsed.GetValue(threads) ?? 1));
    }

    /// <summary>Lets a worker start this command, with its own plugins and number of threads.</summary>
    public static WorkerSettings Offer(WorkerSettings settings) => settings with
    {
        Isolation = () =>
        {
            var start = WorkerProcess.ThisProgram();
            string[] arguments = [Word, $"--threads={settings.Threads}", .. settings.PluginFolders.Select(path => $"--plugins={path}")];
            foreach (var argument in arguments)
                start.ArgumentList.Add(argument);
            return start;
        },
    };
}

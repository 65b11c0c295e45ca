using System.CommandLine;

namespace Lp.Cli;

/// <summary><c>lpf plugins</c>.</summary>
internal sealed class PluginsCommand : Command
{
    public PluginsCommand()
        : base("plugins", "Work with algorithm plugins.")
    {
        Add(new PluginListCommand());
        Add(new PluginTestCommand());
    }
}

using System.CommandLine;
using Lp.Runtime;

namespace Lp.Cli;

/// <summary><c>lpf plugins</c>.</summary>
internal sealed class PluginsCommand : Command
{
    public PluginsCommand()
        : base("plugins", "Work with algorithm plugins.") => Add(new ListCommand());

    private sealed class ListCommand : CommandWithExample
    {
        public ListCommand()
            : base("list", "Show each algorithm with its capabilities and options.", "lpf plugins list --plugins ./my-plugins")
        {
            var folders = Flags.Plugins();
            Add(folders);
            SetAction(parsed =>
            {
                Terminal.ReserveOutput();
                foreach (var plugin in PluginCatalog.Load(parsed.GetValue(folders) ?? [], Terminal.Warn).Plugins)
                    Describe(plugin);
            });
        }

        private static void Describe(Plugin plugin)
        {
            Line($"{plugin.Name}  {plugin.Description}".TrimEnd());
            Line($"  capabilities  {plugin.Capabilities}");
            Line($"  re-solves     {(plugin.IsWarm ? "warm" : "afresh")}");
            Line($"  file          {plugin.Source}");
            foreach (var option in plugin.Options)
            {
                var values = option.Choices.Count > 0 ? string.Join('|', option.Choices) : "VALUE";
                Line($"  option        {option.Name}={values}  {option.Description}");
            }
        }

        private static void Line(string text) => Terminal.Results.WriteLine(Terminal.Printable(text));
    }
}

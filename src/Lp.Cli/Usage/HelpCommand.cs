using System.CommandLine;

namespace Lp.Cli;

/// <summary><c>lpf help</c>.</summary>
internal sealed class HelpCommand : CommandWithExamples
{
    private readonly Argument<string[]> _words = new("COMMAND") { Description = "The command to explain." };

    public HelpCommand()
        : base("help", "Show a command's options and examples, as its --help does.", "lpf help analyze ranging")
    {
        Add(_words);
        SetAction(parsed => LpfCommand.Run([.. parsed.GetValue(_words) ?? [], "--help"]));
    }
}

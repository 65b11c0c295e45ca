using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Lp.Cli;

/// <summary>A command whose help ends with an example.</summary>
internal abstract class CommandWithExample(string name, string description, string example) : Command(name, description)
{
    public string Example => example;
}

/// <summary>The standard help, followed by the command's example, or by those of its subcommands.</summary>
internal sealed class HelpWithExample(HelpAction standard) : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        var code = standard.Invoke(parseResult);
        var examples = ExamplesOf(parseResult.CommandResult.Command).ToList();
        var output = parseResult.InvocationConfiguration.Output;
        output.WriteLine(examples.Count == 1 ? "Example:" : "Examples:");
        examples.ForEach(example => output.WriteLine($"  {example}"));
        return code;
    }

    private static IEnumerable<string> ExamplesOf(Command command) =>
        command is CommandWithExample own ? [own.Example] : command.Subcommands.SelectMany(ExamplesOf);
}

/// <summary>Reports a command line that cannot be parsed, on standard error alone.</summary>
internal static class Usage
{
    public static ExitCode Refuse(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        if (command.Subcommands.Count > 0)
        {
            var problem = parsed.UnmatchedTokens is [var word, ..] ? $"Unknown command '{word}'." : "A command is needed.";
            Terminal.Error($"{problem} The commands are: {string.Join(", ", command.Subcommands.Select(known => known.Name))}.");
        }
        else
        {
            foreach (var message in parsed.Errors.Select(error => error.Message).Distinct())
                Terminal.Error(message);
        }

        Terminal.Note($"See '{FullName(command)} --help'.");
        return ExitCode.BadInput;
    }

    private static string FullName(Symbol command) =>
        command.Parents.FirstOrDefault() is { } parent ? $"{FullName(parent)} {command.Name}" : "lpf";
}

using System.CommandLine;
using System.CommandLine.Parsing;

namespace Lp.Cli;

/// <summary>Says in one line what is wrong with a command line, and what was probably meant.</summary>
internal static class Mistakes
{
    /// <summary>What other programs, or other commands, call an option.</summary>
    private static readonly (string Guess, string Name)[] Synonyms =
    [
        ("--output", "--solution"), ("--output", "--write-dec"), ("--output", "--report"), ("-o", "--output"), ("-o", "--solution"),
        ("--timeout", "--time-limit"), ("--solver", "--algorithm"), ("--url", "--server"), ("--port", "--listen"), ("-v", "--version"),
    ];

    /// <summary>The first mistake, or null if the line only names a group of commands, so that its help is the answer.</summary>
    public static string? Describe(ParseResult parsed, string[] args)
    {
        var command = parsed.CommandResult.Command;
        var flag = LineCheck.UnknownFlag(parsed, args);
        if (command.Subcommands.Count > 0 && parsed.UnmatchedTokens is [var word, ..] && word != flag)
            return UnknownCommand(command, word);
        if (flag is not null)
            return UnknownOption(command, flag.Split('=')[0]);
        if (LineCheck.SwitchWithValue(parsed, args) is { } option)
            return $"{option.Name} takes no value.";
        if (LineCheck.EmptyArgument(parsed) is { } argument)
            return $"{argument.Name} is empty.";
        if (parsed.UnmatchedTokens is [var extra, ..])
            return $"'{extra}' is one argument too many for {LpfCommand.FullName(command)}.";
        return command.Subcommands.Count > 0 ? null : Reworded(parsed.Errors[0]);
    }

    private static IEnumerable<Command> Members(Command group) => group.Subcommands.Where(member => !member.Hidden);

    private static string UnknownCommand(Command group, string word)
    {
        var names = Members(group).Select(member => member.Name).ToList();
        if (group is LpfCommand && (Path.HasExtension(word) || File.Exists(word)))
            return $"Unknown command '{word}'. To solve that file, run: lpf solve {Names.ForShell(word)}";

        // A command of a group may have been given without the group, or an option without its dashes.
        var nested = Members(group).SelectMany(Members).Where(member => member.Name == word).Select(LpfCommand.FullName).ToList();
        var hint = nested.Count > 0
            ? $" Did you mean '{string.Join("' or '", nested)}'?"
            : Spelling.Hint(word, names.Concat(group.Options.Select(option => option.Name)));
        return $"Unknown command '{word}'.{(hint.Length > 0 ? hint : $" The commands are: {string.Join(", ", names)}.")}";
    }

    private static string UnknownOption(Command command, string flag)
    {
        var (name, known) = (LpfCommand.FullName(command), command.Options.Where(option => !option.Hidden).Select(option => option.Name));
        if (known.Contains(flag))
            return $"{flag} must come after '{name}'.";
        var meant = Array.Find(Synonyms, pair => pair.Guess == flag && known.Contains(pair.Name)).Name
            ?? Spelling.Nearest(flag, known.Append("--help"));
        return $"Unknown option '{flag}' for {name}.{(meant is null ? "" : $" Did you mean '{meant}'?")}";
    }

    /// <summary>The parser's own complaints, with the name of what is lacking. A bad value's message is already ours.</summary>
    private static string Reworded(ParseError error) => (error.SymbolResult?.Parent as OptionResult ?? error.SymbolResult) switch
    {
        OptionResult { Implicit: true, Option: var option } => $"{option.Name} {option.HelpName} is missing.",
        OptionResult { Option: var option } given when given.Tokens.Count < given.IdentifierTokenCount =>
            $"{option.Name} needs a value: {option.Name} {option.HelpName}.",
        OptionResult { IdentifierTokenCount: > 1, Option: { Arity.MaximumNumberOfValues: 1 } option } =>
            $"{option.Name} is given more than once.",
        ArgumentResult { Tokens.Count: 0, Argument: var argument } => $"{argument.Name} is missing.",
        _ => error.Message,
    };
}

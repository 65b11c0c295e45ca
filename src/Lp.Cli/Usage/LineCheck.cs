using System.CommandLine;
using System.CommandLine.Invocation;

namespace Lp.Cli;

/// <summary>Finds the mistakes that the parser lets through. Every solve runs this, so the words are in <see cref="Mistakes"/>.</summary>
internal static class LineCheck
{
    public static bool Passes(ParseResult parsed, string[] args) => parsed.Action switch
    {
        ParseErrorAction => false,
        HelpWithExamples => parsed.UnmatchedTokens.Count == 0 || parsed.CommandResult.Command.Subcommands.Count == 0,
        _ => UnknownFlag(parsed, args) is null && SwitchWithValue(parsed, args) is null && EmptyArgument(parsed) is null,
    };

    /// <summary>The first word that looks like an option and is none. The parser takes it for a path, or for nothing.</summary>
    public static string? UnknownFlag(ParseResult parsed, string[] args)
    {
        var words = new List<string>(parsed.UnmatchedTokens);
        foreach (var argument in parsed.CommandResult.Command.Arguments)
        {
            foreach (var token in parsed.GetResult(argument)?.Tokens ?? [])
                words.Add(token.Value);
        }

        // After a double dash every word is an argument.
        foreach (var word in args)
        {
            if (word == "--")
                break;
            if (word is ['-', _, ..] && words.Contains(word) && !Path.Exists(word))
                return word;
        }

        return null;
    }

    /// <summary>An option that takes no value but was given one, as in <c>--json=yes</c>. The parser takes the value for a path.</summary>
    public static Option? SwitchWithValue(ParseResult parsed, string[] args)
    {
        foreach (var option in parsed.CommandResult.Command.Options)
        {
            foreach (var word in option.ValueType == typeof(bool) ? args : [])
            {
                if (word.StartsWith($"{option.Name}=", StringComparison.Ordinal))
                    return option;
            }
        }

        return null;
    }

    /// <summary>An argument that is empty, as when a script's variable is not set.</summary>
    public static Argument? EmptyArgument(ParseResult parsed)
    {
        foreach (var argument in parsed.CommandResult.Command.Arguments)
        {
            foreach (var token in parsed.GetResult(argument)?.Tokens ?? [])
            {
                if (token.Value.Length == 0)
                    return argument;
            }
        }

        return null;
    }
}

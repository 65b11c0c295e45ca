using System.CommandLine;

namespace Lp.Cli;

/// <summary>The options that name a plugin which generates a model's columns or rows.</summary>
internal sealed class GenerationFlags
{
    private readonly Option<string?> _pricer = Flags.Text("--pricer", "NAME", "A plugin that proposes the model's unwritten columns.");
    private readonly Option<string?> _separator = Flags.Text("--separator", "NAME", "A plugin that proposes the model's unwritten rows.");
    private readonly Option<string[]> _options = Flags.Pairs("--generator-option", "An option for the pricer or separator.");

    public Option[] All => [_pricer, _separator, _options];

    /// <exception cref="InputException">Both kinds are named, or options are given for neither.</exception>
    public Generation? Read(ParseResult parsed)
    {
        var options = Flags.ReadPairs(parsed, _options);
        return (parsed.GetValue(_pricer), parsed.GetValue(_separator)) switch
        {
            ({ } pricer, null) => Generation.OfColumns(pricer, options),
            (null, { } separator) => Generation.OfRows(separator, options),
            (null, null) => options.Count == 0 ? null : throw new InputException("--generator-option needs --pricer or --separator."),
            _ => throw new InputException("A solve generates columns or rows, not both. Leave out --pricer or --separator."),
        };
    }
}

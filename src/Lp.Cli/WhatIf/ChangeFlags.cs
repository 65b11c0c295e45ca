using System.CommandLine;
using Lp.Formats.Changes;
using Lp.Formats.Text;

namespace Lp.Cli;

/// <summary>The options that change a model.</summary>
internal sealed class ChangeFlags
{
    private readonly Option<string?> _file = Flags.Text("--changes", "FILE", "A file with one change a line, made before any --change.");

    private readonly Option<string[]> _lines = new("--change")
    {
        Description = $"One change, in quotes. May be repeated. The forms: {ChangeReader.Forms}.",
        HelpName = "TEXT",
    };

    public void AddTo(Command command)
    {
        command.Add(_lines);
        command.Add(_file);
    }

    /// <exception cref="InputException">The file cannot be read, or a line is no change.</exception>
    public ModelChanges Read(ParseResult parsed)
    {
        var changes = new ModelChanges();
        if (parsed.GetValue(_file) is { } path)
        {
            using var file = InputDecoder.OpenFile(path);
            changes.Steps.AddRange(ChangeReader.Read(file, path));
        }

        foreach (var line in parsed.GetValue(_lines) ?? [])
            changes.Steps.Add(ChangeReader.Parse(line, cause => new InputException($"--change cannot take '{line}': {cause}")));
        return changes;
    }
}

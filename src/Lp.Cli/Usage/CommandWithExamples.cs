using System.CommandLine;

namespace Lp.Cli;

/// <summary>A command whose help ends with examples.</summary>
internal abstract class CommandWithExamples(string name, string description, params string[] examples) : Command(name, description)
{
    public IReadOnlyList<string> Examples => examples;

    protected void AddOptions(params Option[] options)
    {
        foreach (var option in options)
            Add(option);
    }
}

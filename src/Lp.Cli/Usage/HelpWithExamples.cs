using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Lp.Cli;

/// <summary>The standard help, followed by the command's examples.</summary>
internal sealed class HelpWithExamples(HelpAction standard) : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    /// <summary>A command's own examples, those of a group's commands, or for <c>lpf</c> itself the first steps.</summary>
    public static IReadOnlyList<string> ExamplesOf(Command command) => command switch
    {
        LpfCommand => ["lpf solve plan.mps", "lpf solve plan.mps --dec plan.dec --workers 2", "lpf inspect plan.mps", "lpf help solve"],
        CommandWithExamples own => own.Examples,
        _ => [.. command.Subcommands.SelectMany(member => ExamplesOf(member).Take(1))],
    };

    public override int Invoke(ParseResult parseResult)
    {
        var code = standard.Invoke(parseResult);
        var (command, output) = (parseResult.CommandResult.Command, parseResult.InvocationConfiguration.Output);
        var examples = ExamplesOf(command);
        output.WriteLine(examples.Count == 1 ? "Example:" : "Examples:");
        foreach (var example in examples)
            output.WriteLine($"  {example}");
        if (command is LpfCommand or SolveCommand)
        {
            output.WriteLine();
            output.WriteLine("Exit codes:");
            output.WriteLine("  0 optimal, 1 failed, 2 bad input or usage, 3 infeasible, 4 unbounded,");
            output.WriteLine("  5 stopped by a limit or cancelled");
        }

        return code;
    }
}

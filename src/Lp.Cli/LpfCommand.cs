using System.CommandLine;
using System.CommandLine.Help;

namespace Lp.Cli;

/// <summary>The root of the commands: it parses a line, refuses a mistaken one, and runs the rest.</summary>
internal sealed class LpfCommand : RootCommand
{
    private readonly ParserConfiguration _parser = new() { ResponseFileTokenReplacer = null, EnablePosixBundling = false };

    /// <param name="isForSolve">Whether the line is known to be a solve, whose start the other commands would slow.</param>
    public LpfCommand(bool isForSolve)
        : base("Solves linear programs, directly or by decomposition on workers.")
    {
        Directives.Clear();
        Add(new SolveCommand());
        if (!isForSolve)
            AddOtherCommands();
        var help = Options.OfType<HelpOption>().Single();
        help.Action = new HelpWithExamples((HelpAction)help.Action!);
    }

    /// <summary>Runs a command line, and returns its exit code.</summary>
    public static int Run(string[] args)
    {
        var root = new LpfCommand(isForSolve: args is ["solve", ..]);
        var parsed = root.Read(args);
        if (parsed.CommandResult.Command is ServerCommand server)
            parsed = server.Complete(parsed, settings => root.Read([.. args, .. settings]));
        if (!LineCheck.Passes(parsed, args))
            return (int)root.Refuse(parsed, args);
        if (Array.IndexOf(args, "-") != Array.LastIndexOf(args, "-"))
            throw new InputException("'-' is standard input, which can stand for only one file of a command.");

        // A server sets up its own export, from its own settings.
        var isTraced = parsed.CommandResult.Command is SolveCommand or ClientCommand && CommandTelemetry.IsWanted;
        return isTraced ? InvokeTraced(parsed) : Invoke(parsed, Terminal.Results);
    }

    /// <summary>The words that name a command after <c>lpf</c>.</summary>
    public static string[] WordsOf(Symbol command) =>
        command.Parents.FirstOrDefault() is { } parent ? [.. WordsOf(parent), command.Name] : [];

    /// <summary>A command as the user types it, such as <c>lpf jobs list</c>.</summary>
    public static string FullName(Command command) => string.Join(' ', WordsOf(command).Prepend("lpf"));

    public ParseResult Read(string[] args) => Parse(args, _parser);

    private static int Invoke(ParseResult parsed, TextWriter output) => parsed.Invoke(
        new InvocationConfiguration { Output = output, EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });

    private static int InvokeTraced(ParseResult parsed) =>
        CommandTelemetry.Run($"lpf {parsed.CommandResult.Command.Name}", () => Invoke(parsed, Terminal.Results));

    private ExitCode Refuse(ParseResult parsed, string[] args)
    {
        var command = parsed.CommandResult.Command;
        if (Mistakes.Describe(parsed, args) is { } mistake)
        {
            Terminal.Error(mistake);
            Terminal.Note($"See '{FullName(command)} --help'.");
        }
        else
        {
            using var help = new StringWriter();
            Invoke(Read([.. WordsOf(command), "--help"]), help);
            Terminal.Note(help.ToString().ReplaceLineEndings("\n").TrimEnd());
        }

        return ExitCode.BadInput;
    }

    private void AddOtherCommands()
    {
        Command[] commands =
        [
            new InspectCommand(), new ConvertCommand(), new CheckCommand(), new AnalyzeCommand(), new FitCommand(), new ReportCommand(),
            new SubmitCommand(), new JobsCommand(), new CoordinatorCommand(), new WorkerCommand(), new PluginsCommand(),
            new HelpCommand(), new IsolatedCommand(),
        ];
        Array.ForEach(commands, Add);
    }
}

using System.CommandLine;
using System.CommandLine.Help;
using Lp.Cli;

Lp.Instruments.IsOff = true;
Lp.InputPath.DashIsStandardInput = true;
Warmup.StartFor(args);
var root = new RootCommand("Solves linear programs, directly or by decomposition on workers.") { new SolveCommand() };

// Building the other commands would slow the start of a small solve.
if (args is not ["solve", ..])
    AddOtherCommands(root);
var help = root.Options.OfType<HelpOption>().Single();
help.Action = new HelpWithExample((HelpAction)help.Action!);

var parser = new ParserConfiguration { ResponseFileTokenReplacer = null };
try
{
    var parsed = root.Parse(args, parser);
    if (parsed.CommandResult.Command is ServerCommand server)
        parsed = server.Complete(parsed, settings => root.Parse([.. args, .. settings], parser));
    if (parsed.Action is System.CommandLine.Invocation.ParseErrorAction)
        return (int)Usage.Refuse(parsed);
    if (Array.IndexOf(args, "-") != Array.LastIndexOf(args, "-"))
        throw new Lp.InputException("'-' is standard input, which can stand for only one file of a command.");

    // A server sets up its own export, from its own settings.
    return parsed.CommandResult.Command is SolveCommand or ClientCommand && CommandTelemetry.IsWanted ? InvokeTraced(parsed) : Invoke(parsed);
}
catch (Exception error) when (ExitCodes.Of(error) is { } code)
{
    Terminal.Error(error.Message);
    return (int)code;
}

static int Invoke(ParseResult parsed) => parsed.Invoke(new InvocationConfiguration
{
    Output = Terminal.Results,
    EnableDefaultExceptionHandler = false,
    ProcessTerminationTimeout = null,
});

static int InvokeTraced(ParseResult parsed) => CommandTelemetry.Run($"lpf {parsed.CommandResult.Command.Name}", () => Invoke(parsed));

static void AddOtherCommands(RootCommand root)
{
    Command[] commands =
    [
        new SubmitCommand(), new JobsCommand(), new InspectCommand(), new ConvertCommand(), new FitCommand(), new ReportCommand(),
        new AnalyzeCommand(), new CheckCommand(),
        new WorkerCommand(), new CoordinatorCommand(), new PluginsCommand(), new IsolatedCommand(),
    ];
    Array.ForEach(commands, root.Add);
}

using Lp.Cli;

Lp.Instruments.IsOff = true;
Lp.InputPath.DashIsStandardInput = true;
Warmup.StartFor(args);
try
{
    return LpfCommand.Run(args);
}
catch (Exception error) when (ExitCodes.Of(error) is { } code)
{
    Terminal.Error(error.Message);
    return (int)code;
}
catch (Exception error)
{
    // Left unhandled, it would abort the process with a code that scripts do not know.
    Terminal.Error($"lpf met a fault of its own. Please report it, with this text.\n{error}");
    return (int)ExitCode.Failed;
}

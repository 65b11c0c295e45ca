using System.CommandLine;
using Lp.Reports;

namespace Lp.Cli;

/// <summary><c>lpf report</c>: makes the page of a solve from its journal.</summary>
internal sealed class ReportCommand : CommandWithExample
{
    private readonly Argument<string> _trace = new("TRACE") { Description = "A journal that --trace wrote, plain or gzip." };
    private readonly Option<string?> _output = Flags.Text("--output", "FILE", "The page to write (default: TRACE with the extension .html).");

    public ReportCommand()
        : base("report", "Write a solve's journal as one HTML page of charts.", "lpf report plan.jsonl --output plan.html")
    {
        Add(_trace);
        Add(_output);
        SetAction(parsed => (int)Run(parsed));
    }

    private ExitCode Run(ParseResult parsed)
    {
        var trace = Flags.NotFlags([parsed.GetRequiredValue(_trace)])[0];
        if (trace.Length == 0)
            throw new InputException("The journal's path is empty.");
        var output = parsed.GetValue(_output)
            ?? (InputPath.IsStandardInput(trace)
                ? throw new InputException("A journal on standard input needs --output FILE.")
                : Path.ChangeExtension(InputPath.Unpacked(trace), ".html"));
        if (Inputs.RealPath(trace) == Inputs.RealPath(output))
            throw new InputException(output, null, "the page would overwrite this input. Name another file with --output.");

        SolveReport.Convert(trace, output, Terminal.Warn);
        Terminal.Note($"Wrote {output}.");
        return ExitCode.Success;
    }
}

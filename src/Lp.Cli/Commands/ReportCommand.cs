using System.CommandLine;
using Lp.Reports;

namespace Lp.Cli;

/// <summary><c>lpf report</c>: makes the page of a solve from its journal.</summary>
internal sealed class ReportCommand : CommandWithExamples
{
    private readonly Argument<string> _trace = new("TRACE") { Description = "A journal that --trace wrote; - is standard input." };
    private readonly Option<string?> _output = Flags.Text("--output", "FILE.html", "The page to write (default: TRACE, as .html).");

    public ReportCommand()
        : base("report", "Write a solve's journal as one HTML page of charts.", "lpf report plan.jsonl --output plan.html")
    {
        Add(_trace);
        Add(_output);
        SetAction(Run);
    }

    private void Run(ParseResult parsed)
    {
        var trace = parsed.GetRequiredValue(_trace);
        var output = parsed.GetValue(_output)
            ?? (InputPath.IsStandardInput(trace)
                ? throw new InputException("A journal on standard input needs --output FILE.html.")
                : Path.ChangeExtension(InputPath.Unpacked(trace), ".html"));
        if (OutputPaths.AreSame(trace, output))
            throw new InputException(output, null, "the page would overwrite this input. Name another file with --output.");
        OutputPaths.Check(_output.Name, "report", output, inputs: null);

        SolveReport.Convert(trace, output, Terminal.Warn);
        Terminal.Note($"Wrote {output}.");
    }
}

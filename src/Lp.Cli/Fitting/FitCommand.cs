using System.CommandLine;
using System.Diagnostics;
using Lp.Formats;
using Lp.Formats.Csv;
using Lp.Formats.Text;

namespace Lp.Cli;

/// <summary><c>lpf fit</c>: reads a table, states its fit as a model, and has the engine solve that with <c>l1</c> and check it.</summary>
internal sealed class FitCommand : CommandWithExamples
{
    /// <summary>Higher powers are too much alike for a double to tell apart.</summary>
    private const int HighestDegree = 20;

    private readonly Argument<string> _data = new("DATA") { Description = "A CSV file with a row of names; - is standard input." };
    private readonly Option<string?> _target = Flags.Text("--target", "COLUMN", "The column to explain.");

    private readonly Option<string[]> _columns =
        Flags.Repeated("--columns", "A,B", "The columns that explain it (default: all others that have numbers).");

    private readonly Option<int?> _degree =
        Flags.Count("--degree", "Fit a polynomial: the powers 1 to N of each column (default 1).", HighestDegree);

    private readonly ChoiceOption _decimal = new("--decimal", "The decimal mark, if the file does not show it.", "point", "comma");
    private readonly Option<bool> _noIntercept = Flags.Switch("--no-intercept", "Fit without a constant term.");
    private readonly Option<string[]> _options = Flags.Pairs("--option", "An option for the algorithm l1, such as variant=primal-dual.");
    private readonly Option<double?> _timeLimit = Flags.Seconds("--time-limit", "Stop after this long, with the best fit so far.");
    private readonly Option<string?> _report = SharedFlags.Report("the fit and its residuals");
    private readonly Option<bool> _json = SharedFlags.Json("the summary and the coefficients");

    public FitCommand()
        : base("fit", "Fit a column of a table by least absolute deviations.", "lpf fit sales.csv --target price --report fit.html")
    {
        Add(_data);
        _target.Required = true;
        AddOptions(_target, _columns, _degree, _noIntercept, _decimal, _options, _timeLimit, _report, _json);
        SetAction(parsed => (int)Run(parsed));
    }

    private ExitCode Run(ParseResult parsed)
    {
        Terminal.ReserveOutput();
        var path = parsed.GetRequiredValue(_data);
        var options = new SolveOptions
        {
            Method = SolveMethod.Direct,
            Algorithm = "l1",
            AlgorithmOptions = Flags.ReadPairs(parsed, _options),
            TimeLimit = Flags.ReadSeconds(parsed, _timeLimit),
        };
        new SolveRequest([new ProblemFiles(path)], options) { ReportFile = parsed.GetValue(_report) }.Check();

        using var interruption = new Interruption();
        var reading = Task.Run(() => Read(parsed, path));
        using var solver = new Solver(new SolverSettings { Threads = 1 });
        foreach (var warning in solver.PluginWarnings)
            Terminal.Warn(warning);
        try
        {
            var (data, design, model, readTime) = reading.WaitAsync(interruption.Token).GetAwaiter().GetResult();
            var result = solver.SolveAsync(model, options, null, interruption.Token).GetAwaiter().GetResult();
            var fit = result.Solution.Values.IsEmpty ? null : design.FitOf(result.Solution.Values);
            return Report(parsed, new SolveSummary(Path.GetFileName(path), result, readTime), data, fit);
        }
        catch (OperationCanceledException)
        {
            Terminal.Note($"Cancelled before {path} was fitted.");
            return ExitCode.Stopped;
        }
    }

    private (Observations Data, FitDesign Design, Model Model, TimeSpan Time) Read(ParseResult parsed, string path)
    {
        var start = Stopwatch.GetTimestamp();
        DecimalMark? mark = parsed.GetValue(_decimal) is { } word ? Names.Parse<DecimalMark>(word) : null;
        using var file = InputDecoder.OpenFile(path);
        var data = Observations.Read(file, path, parsed.GetRequiredValue(_target)!, parsed.GetValue(_columns) ?? [], mark, Terminal.Warn);
        var (degree, hasIntercept) = (parsed.GetValue(_degree) ?? 1, !parsed.GetValue(_noIntercept));
        if (data.Inputs.Count == 0 && (degree > 1 || !hasIntercept))
            throw new InputException(path, null, $"{(hasIntercept ? _degree.Name : _noIntercept.Name)} needs a second column of numbers.");
        if (data.Inputs.Count == 0)
            Terminal.Warn($"{path}: no other column has numbers, so the fit is the target's median.");

        var design = new FitDesign(data, degree, hasIntercept);
        return (data, design, design.ToModel(path), Stopwatch.GetElapsedTime(start));
    }

    private ExitCode Report(ParseResult parsed, SolveSummary summary, Observations data, Fit? fit)
    {
        SummaryText.TellMessage(summary);
        try
        {
            if (parsed.GetValue(_report) is { } page)
            {
                if (fit is null)
                    Terminal.Warn($"{page} was not written, because the solve ended without a fit.");
                else
                    FitOutput.SavePage(page, summary, fit);
            }
        }
        finally
        {
            if (parsed.GetValue(_json))
                Terminal.Results.WriteLine(FitOutput.ToJson(summary, data, fit));
            else
                FitOutput.WriteText(Terminal.Results, summary, data, fit);
        }

        return ExitCodes.Of(summary.Result.Solution.Status);
    }
}

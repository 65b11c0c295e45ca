using System.CommandLine;
using System.Diagnostics;
using Lp.Formats;
using Lp.Formats.Csv;
using Lp.Formats.Text;

namespace Lp.Cli;

/// <summary><c>lpf fit</c>: reads a table, states its fit as a model, and has the engine solve that with <c>l1</c> and check it.</summary>
internal sealed class FitCommand : CommandWithExample
{
    /// <summary>Higher powers are too much alike for a double to tell apart.</summary>
    private const int HighestDegree = 20;

    private readonly Argument<string> _data = new("DATA") { Description = "A CSV file with a row of names, plain or gzip." };
    private readonly Option<string?> _target = Flags.Text("--target", "COLUMN", "The column to explain.");

    private readonly Option<string[]> _columns = new("--columns")
    {
        Description = "The columns that explain it (default: all others that have numbers). May be repeated.",
        HelpName = "A,B",
    };

    private readonly Option<int?> _degree = Flags.One(
        "--degree",
        "N",
        "Fit a polynomial: the powers 1 to N of each column (default 1).",
        $"a whole number from 1 to {HighestDegree}",
        text => int.TryParse(text, out var degree) && degree is >= 1 and <= HighestDegree ? degree : (int?)null);

    private readonly Option<string?> _decimal = Flags.One(
        "--decimal",
        "point|comma",
        "The decimal mark, if the file does not show it.",
        "point or comma",
        text => text is "point" or "comma" ? text : null);

    private readonly Option<bool> _noIntercept = new("--no-intercept") { Description = "Fit without a constant term." };
    private readonly Option<string[]> _options =
        new("--option") { Description = "An option for l1: variant=primal-dual.", HelpName = "KEY=VALUE" };
    private readonly Option<double?> _timeLimit = Flags.Number("--time-limit", "SECONDS", "Stop with the best fit so far.");
    private readonly Option<string?> _report = Flags.Text("--report", "FILE.html", "Write one page that plots the fit and its residuals.");
    private readonly Option<bool> _json = new("--json") { Description = "Print the summary and the coefficients as one line of JSON." };

    public FitCommand()
        : base("fit", "Fit a column of a table by least absolute deviations.", "lpf fit sales.csv --target price --report fit.html")
    {
        Add(_data);
        _target.Required = true;
        foreach (var option in (Option[])[_target, _columns, _degree, _noIntercept, _decimal, _options, _timeLimit, _report, _json])
            Add(option);
        SetAction(parsed => (int)Run(parsed));
    }

    private ExitCode Run(ParseResult parsed)
    {
        Terminal.ReserveOutput();
        var path = Flags.NotFlags([parsed.GetRequiredValue(_data)])[0];
        var options = new SolveOptions
        {
            Method = SolveMethod.Direct,
            Algorithm = "l1",
            AlgorithmOptions = SolveFlags.ReadPairs(parsed, _options),
            TimeLimit = parsed.GetValue(_timeLimit) is { } seconds ? TimeSpan.FromSeconds(Math.Min(seconds, int.MaxValue)) : null,
        };
        new SolveRequest([new ProblemFiles(path)], options, null, null, false) { ReportFile = parsed.GetValue(_report) }.Check();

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
        DecimalMark? mark = parsed.GetValue(_decimal) is { } word ? Enum.Parse<DecimalMark>(word, ignoreCase: true) : null;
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
        var solution = summary.Result.Solution;
        if (solution.Message is { } message)
            Terminal.Note($"{(solution.Status == SolveStatus.Failed ? "error" : "warning")}: {summary.ModelName}: {message}");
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

        return ExitCodes.Of(solution.Status);
    }
}

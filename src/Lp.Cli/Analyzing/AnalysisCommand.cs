using System.CommandLine;
using Lp.Formats;

namespace Lp.Cli;

/// <summary>A command of <c>lpf analyze</c>: it solves a model with a question added, and shows the answer.</summary>
internal abstract class AnalysisCommand : CommandWithExamples
{
    private readonly SourceFlags _source = new();
    private readonly Option<bool> _json = SharedFlags.Json("the analysis");
    private readonly SolveFlags _solve = new(canGenerate: false, hasJournal: false);
    private readonly VenueFlags _venue = new();

    protected AnalysisCommand(string name, string description, string example)
        : base(name, description, example)
    {
        _source.AddTo(this);
        _solve.AddTo(this);
        _venue.AddTo(this);
        Add(_json);
        SetAction(parsed => (int)Run(parsed));
    }

    protected Source ReadSource(ParseResult parsed) => _source.Read(parsed);

    /// <summary>The question. This is also the place to refuse an output file that cannot be written.</summary>
    /// <exception cref="InputException">The command's own flags are wrong.</exception>
    protected abstract AnalysisRequest ReadRequest(ParseResult parsed, ProblemFiles? inputs);

    /// <summary>Prints the analysis, and writes any files.</summary>
    protected abstract void Show(ParseResult parsed, SolveSummary summary, AnalysisResult result, bool asJson);

    private ExitCode Run(ParseResult parsed)
    {
        Terminal.ReserveOutput();
        var source = _source.Read(parsed);
        var options = _solve.Read(parsed) with { Analysis = ReadRequest(parsed, source.Files) };
        var request = new SolveRequest(source.Models, options) { Json = parsed.GetValue(_json) };
        request.Check();

        using var interruption = new Interruption();
        using var venue = _venue.Open(parsed);
        Answer answer;
        try
        {
            using var progress = new Progress(interruption.Token);
            answer = source.SolveAsync(venue, request, progress, interruption.Token).GetAwaiter().GetResult();
        }
        catch (OperationCanceledException) when (interruption.Token.IsCancellationRequested)
        {
            Terminal.Note("Cancelled before the model was solved.");
            return ExitCode.Stopped;
        }

        return Report(parsed, request, answer);
    }

    private ExitCode Report(ParseResult parsed, SolveRequest request, Answer answer)
    {
        var (analysis, solution) = (answer.Summary.Result.Analysis, answer.Summary.Result.Solution);
        if (analysis is null)
        {
            Terminal.Note($"There is no {Name} analysis, because the status is {Names.Of(solution.Status)}.");
            return SolveLoop.Report(request, answer);
        }

        SummaryText.TellMessage(answer.Summary);
        Show(parsed, answer.Summary, analysis, request.Json);
        return solution.Status is SolveStatus.Limit or SolveStatus.Cancelled ? ExitCode.Stopped : ExitCode.Success;
    }
}

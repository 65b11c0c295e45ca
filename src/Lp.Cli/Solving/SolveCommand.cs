using System.CommandLine;

namespace Lp.Cli;

/// <summary><c>lpf solve</c>: reads its flags, refuses those that contradict each other, and chooses where to solve.</summary>
internal sealed class SolveCommand : CommandWithExamples
{
    private readonly Argument<string[]> _models = new("MODEL")
    {
        Description = "MPS, CPLEX LP or SMPS core files, plain or packed; - is standard input. Several are solved in turn.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string?> _dec = SharedFlags.Dec();
    private readonly SmpsFlags _smps = new();
    private readonly SolveFlags _solve = new();
    private readonly VenueFlags _venue = new();
    private readonly Option<string?> _solution = SharedFlags.Solution();
    private readonly Option<string?> _readBasis = SharedFlags.ReadBasis();
    private readonly Option<string?> _writeBasis = Flags.Text("--write-basis", "FILE", "Solve directly, and write the final basis.");
    private readonly Option<string?> _trace = Flags.Text("--trace", "FILE", "Write a journal of every round and pivot, as JSON Lines.");
    private readonly Option<bool> _exportPivots = ExportedProgress.PivotsFlag();
    private readonly Option<string?> _report = SharedFlags.Report("how the solve went");
    private readonly Option<bool> _json = SharedFlags.Json("each summary");

    public SolveCommand()
        : base(
            "solve",
            "Solve models and print the checked answers.",
            "lpf solve plan.mps --solution plan.json",
            "lpf solve plan.mps --dec plan.dec --workers 2 --report plan.html",
            "lpf solve plan.cor --sample 1000 --time-limit 60 --json")
    {
        Add(_models);
        Add(_dec);
        _smps.AddTo(this);
        _solve.AddTo(this);
        _venue.AddTo(this);
        AddOptions(_readBasis, _writeBasis, _solution, _trace, _exportPivots, _report, _json);
        SetAction(parsed => (int)Run(parsed));
    }

    private ExitCode Run(ParseResult parsed)
    {
        Terminal.ReserveOutput();
        var models = parsed.GetRequiredValue(_models);
        var (structure, start) = (parsed.GetValue(_dec), parsed.GetValue(_readBasis));
        var request = new SolveRequest(
            Array.ConvertAll(models, model => _smps.Read(parsed, model) with { StructurePath = structure, BasisPath = start }),
            ReadOptions(parsed))
        {
            Json = parsed.GetValue(_json),
            SolutionFile = parsed.GetValue(_solution),
            BasisFile = parsed.GetValue(_writeBasis),
            TraceFile = parsed.GetValue(_trace),
            ExportsPivots = parsed.GetValue(_exportPivots),
            ReportFile = parsed.GetValue(_report),
        };
        request.Check();
        if (request is { ReportFile: not null, Options: { Trace: JournalLevel.None } options })
            request = request with { Options = options with { Trace = ReportFile.LevelFor(options.Method, request.Models[0]) } };

        using var interruption = new Interruption();
        using var venue = _venue.Open(parsed);
        return new SolveLoop(request, venue).Run(interruption.Token);
    }

    private SolveOptions ReadOptions(ParseResult parsed)
    {
        var options = _solve.Read(parsed) with
        {
            KeepScenarioSolutions = (parsed.GetValue(_solution) ?? parsed.GetValue(_writeBasis)) is not null,
        };
        var isTraced = parsed.GetValue(_trace) is not null || parsed.GetValue(_exportPivots);
        if (!isTraced && parsed.GetValue(_report) is null && options.Trace != JournalLevel.None)
            throw new InputException("--trace-level needs --trace or --report.");
        if (isTraced && options.Trace == JournalLevel.None)
            options = options with { Trace = JournalLevel.Pivots };
        if (Array.Find([_readBasis, _writeBasis], option => parsed.GetValue(option) is not null) is not { } basis)
            return options;
        return options.Method is SolveMethod.Auto or SolveMethod.Direct
            ? options with { Method = SolveMethod.Direct }
            : throw new InputException(
                $"{basis.Name} cannot go with --method {Names.Of(options.Method)}: only a direct solve has a basis.");
    }
}

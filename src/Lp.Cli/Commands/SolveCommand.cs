using System.CommandLine;

namespace Lp.Cli;

/// <summary><c>lpf solve</c>: reads its flags, refuses those that contradict each other, and chooses where to solve.</summary>
internal sealed class SolveCommand : CommandWithExample
{
    private readonly Argument<string[]> _models = new("MODEL")
    {
        Description = "MPS, CPLEX LP or SMPS core files, plain or gzip. Several are solved in turn.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string?> _dec = Flags.Text("--dec", "FILE", "The model's blocks, as a .dec or .block file.");
    private readonly SmpsFlags _smps = new();
    private readonly SolveFlags _solve = new();
    private readonly VenueFlags _venue = new();
    private readonly Option<string?> _solution = Flags.Text("--solution", "FILE", "Write the values, duals and proof as JSON, .csv or .sol.");
    private readonly Option<string?> _readBasis = Flags.Text("--read-basis", "FILE", "Solve directly, starting from this MPS basis file.");
    private readonly Option<string?> _writeBasis = Flags.Text("--write-basis", "FILE", "Solve directly, and write the final basis to this file.");
    private readonly Option<string?> _trace = Flags.Text("--trace", "FILE", "Write the journal of every round and pivot to this JSON Lines file.");
    private readonly Option<bool> _exportPivots = ExportedProgress.PivotsFlag();
    private readonly Option<string?> _report = Flags.Text("--report", "FILE.html", "Write one page of charts that show how the solve went.");
    private readonly Option<bool> _json = new("--json") { Description = "Print each summary as one line of JSON." };

    public SolveCommand()
        : base("solve", "Solve models and print the checked answers.", "lpf solve plan.mps --dec plan.dec --workers 2 --solution plan.json")
    {
        Add(_models);
        Add(_dec);
        _smps.AddTo(this);
        _solve.AddTo(this);
        _venue.AddTo(this);
        foreach (var option in (Option[])[_solution, _readBasis, _writeBasis, _trace, _exportPivots, _report, _json])
            Add(option);
        SetAction(parsed => (int)Run(parsed));
    }

    private ExitCode Run(ParseResult parsed)
    {
        Terminal.ReserveOutput();
        var models = Flags.NotFlags(parsed.GetRequiredValue(_models));
        var (structure, start) = (parsed.GetValue(_dec), parsed.GetValue(_readBasis));
        var request = new SolveRequest(
            Array.ConvertAll(models, model => _smps.Read(parsed, model) with { StructurePath = structure, BasisPath = start }),
            ReadOptions(parsed),
            parsed.GetValue(_solution),
            parsed.GetValue(_writeBasis),
            parsed.GetValue(_json))
        {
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
                $"{basis.Name} cannot go with --method {SolveFlags.NameOf(options.Method)}: only a direct solve has a basis.");
    }
}

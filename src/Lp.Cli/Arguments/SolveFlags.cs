using System.CommandLine;
using System.Globalization;

namespace Lp.Cli;

/// <summary>The options that make up <see cref="SolveOptions"/>, wherever the solve runs.</summary>
/// <param name="canGenerate">Whether the command can use a pricer or a separator.</param>
/// <param name="hasJournal">Whether the command has a place for a journal.</param>
internal sealed class SolveFlags(bool canGenerate = true, bool hasJournal = true)
{
    private static readonly string[] GeneratingMethods = ["column-generation", "row-generation"];

    private readonly ChoiceOption _method = new(
        "--method",
        "Whether and how to decompose (default auto).",
        ["auto", "direct", "dantzig-wolfe", "benders", "lagrangian", .. canGenerate ? GeneratingMethods : []]);

    private readonly ChoiceOption _lagrangianStart =
        new("--lagrangian-start", "Steps of --method lagrangian before its master (default none).", "none", "subgradient", "volume");

    private readonly Option<string?> _algorithm =
        Flags.Text("--algorithm", "NAME", "The plugin for the model, or for its master and blocks. lpf plugins list shows them.");

    private readonly Option<int?> _cuts = Flags.One(
        "--cuts",
        "single|multi|N",
        "The cuts a round of --method benders: one, one for each block, or one for each of N groups (default: chosen by the model).",
        "single, multi or a whole number from 1",
        text => text switch
        {
            "single" => 1,
            "multi" => int.MaxValue,
            _ => int.TryParse(text, CultureInfo.InvariantCulture, out var groups) && groups >= 1 ? groups : (int?)null,
        });

    private readonly Option<double?> _gap =
        Flags.Number("--gap", "G", "The relative gap at which a solve stops (default 1e-6; 1e-4 with integers).");

    private readonly Option<string[]> _options = Flags.Pairs("--option", "An option for that plugin.");
    private readonly Option<string?> _masterAlgorithm = Flags.Text("--master-algorithm", "NAME", "Another plugin for the master alone.");
    private readonly Option<string[]> _masterOptions = Flags.Pairs("--master-option", "An option for the master alone.");
    private readonly Option<bool> _relax = SharedFlags.Relax();
    private readonly Option<double?> _timeLimit = Flags.Seconds("--time-limit", "Stop each solve after this long.");
    private readonly GenerationFlags? _generation = canGenerate ? new() : null;

    private readonly ChoiceOption? _traceLevel =
        hasJournal ? new("--trace-level", "Record a journal of only the rounds, or of the pivots too.", "rounds", "pivots") : null;

    public void AddTo(Command command)
    {
        Option[] options = [_method, _algorithm, _options, _relax, _gap, _timeLimit];
        Option[] forDecompositions = [_masterAlgorithm, _masterOptions, _cuts, _lagrangianStart];
        foreach (var option in options.Concat(forDecompositions).Concat(_generation?.All ?? []))
            command.Add(option);
        if (_traceLevel is not null)
            command.Add(_traceLevel);
    }

    /// <exception cref="InputException">A plugin's option is malformed or repeated.</exception>
    public SolveOptions Read(ParseResult parsed) => new()
    {
        Method = parsed.GetValue(_method) is { } method ? Names.Parse<SolveMethod>(method) : SolveMethod.Auto,
        LagrangianStart = parsed.GetValue(_lagrangianStart) is { } start ? Names.Parse<LagrangianStart>(start) : LagrangianStart.None,
        Algorithm = parsed.GetValue(_algorithm),
        AlgorithmOptions = Flags.ReadPairs(parsed, _options),
        MasterAlgorithm = parsed.GetValue(_masterAlgorithm),
        MasterAlgorithmOptions = Flags.ReadPairs(parsed, _masterOptions),
        Relax = parsed.GetValue(_relax),
        Gap = parsed.GetValue(_gap),
        Trace = _traceLevel is not null && parsed.GetValue(_traceLevel) is { } level ? Names.Parse<JournalLevel>(level) : JournalLevel.None,
        CutGroups = parsed.GetValue(_cuts),
        Generation = _generation?.Read(parsed),
        TimeLimit = Flags.ReadSeconds(parsed, _timeLimit),
    };
}

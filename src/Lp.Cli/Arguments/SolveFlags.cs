using System.CommandLine;

namespace Lp.Cli;

/// <summary>The options that make up <see cref="SolveOptions"/>, wherever the solve runs.</summary>
internal sealed class SolveFlags
{
    private readonly Option<SolveMethod?> _method = Choice<SolveMethod>("--method", "Whether and how to decompose (default auto).");

    private readonly Option<LagrangianStart?> _lagrangianStart =
        Choice<LagrangianStart>("--lagrangian-start", "Steps that --method lagrangian takes before its master (default none).");

    private readonly Option<string?> _algorithm = Flags.Text("--algorithm", "NAME", "The plugin for the model, or for its master and blocks.");

    private readonly Option<string[]> _options = new("--option")
    {
        Description = "An option for that plugin. May be repeated.",
        HelpName = "KEY=VALUE",
    };

    private readonly Option<string?> _masterAlgorithm = Flags.Text("--master-algorithm", "NAME", "Another plugin for the master alone.");

    private readonly Option<string[]> _masterOptions = new("--master-option")
    {
        Description = "An option for the master alone. May be repeated.",
        HelpName = "KEY=VALUE",
    };

    private readonly Option<int?> _cuts = Flags.One(
        "--cuts",
        "single|multi|N",
        "The cuts a round of --method benders: one, one for each block, or one for each of N groups (default: chosen by the model).",
        "single, multi or a whole number from 1",
        text => text switch
        {
            "single" => 1,
            "multi" => int.MaxValue,
            _ => int.TryParse(text, System.Globalization.CultureInfo.InvariantCulture, out var groups) && groups >= 1 ? groups : (int?)null,
        });

    private readonly Option<string?> _traceLevel = Flags.One(
        "--trace-level",
        "rounds|pivots",
        "What the journal records (default with --trace: pivots).",
        "rounds or pivots",
        text => text is "rounds" or "pivots" ? text : null);

    private readonly GenerationFlags _generation = new();
    private readonly Option<bool> _relax = new("--relax") { Description = "Drop integrality, and solve the linear relaxation." };
    private readonly Option<double?> _gap = Flags.Number("--gap", "G", "The relative gap at which a solve stops (default 1e-6; 1e-4 with integers).");
    private readonly Option<double?> _timeLimit = Flags.Number("--time-limit", "SECONDS", "Stop each solve after this long.");

    /// <summary>A choice's name on the command line, such as <c>dantzig-wolfe</c>.</summary>
    public static string NameOf(Enum choice)
    {
        var name = new System.Text.StringBuilder();
        foreach (var letter in choice.ToString())
            name.Append(char.IsUpper(letter) && name.Length > 0 ? "-" : "").Append(char.ToLowerInvariant(letter));
        return name.ToString();
    }

    public void AddTo(Command command)
    {
        Option[] options =
            [_method, _lagrangianStart, _algorithm, _options, _masterAlgorithm, _masterOptions, _relax, _cuts, _gap, _timeLimit, _traceLevel];
        foreach (var option in options.Concat(_generation.All))
            command.Add(option);
    }

    /// <exception cref="InputException">A plugin's option is malformed or repeated.</exception>
    public SolveOptions Read(ParseResult parsed) => new()
    {
        Method = parsed.GetValue(_method) ?? SolveMethod.Auto,
        LagrangianStart = parsed.GetValue(_lagrangianStart) ?? LagrangianStart.None,
        Algorithm = parsed.GetValue(_algorithm),
        AlgorithmOptions = ReadPairs(parsed, _options),
        MasterAlgorithm = parsed.GetValue(_masterAlgorithm),
        MasterAlgorithmOptions = ReadPairs(parsed, _masterOptions),
        Relax = parsed.GetValue(_relax),
        Gap = parsed.GetValue(_gap),
        Trace = parsed.GetValue(_traceLevel) is { } level ? level == "rounds" ? JournalLevel.Rounds : JournalLevel.Pivots : JournalLevel.None,
        CutGroups = parsed.GetValue(_cuts),
        Generation = _generation.Read(parsed),

        // Sixty-eight years is as good as any longer limit, and a TimeSpan can hold it.
        TimeLimit = parsed.GetValue(_timeLimit) is { } seconds ? TimeSpan.FromSeconds(Math.Min(seconds, int.MaxValue)) : null,
    };

    private static Option<T?> Choice<T>(string name, string description)
        where T : struct, Enum
    {
        var choices = Enum.GetValues<T>();
        var names = Array.ConvertAll(choices, choice => NameOf(choice));
        return Flags.One(
            name,
            string.Join('|', names),
            description,
            $"one of {string.Join(", ", names)}",
            text => Array.IndexOf(names, text) is >= 0 and var index ? choices[index] : (T?)null);
    }

    public static Dictionary<string, string> ReadPairs(ParseResult parsed, Option<string[]> flag)
    {
        var options = new Dictionary<string, string>();
        foreach (var pair in parsed.GetValue(flag) ?? [])
        {
            if (pair.Split('=', 2) is not [{ Length: > 0 } key, var value])
                throw new InputException($"{flag.Name} takes KEY=VALUE, not '{pair}'.");
            if (!options.TryAdd(key, value))
                throw new InputException($"{flag.Name} gives '{key}' twice.");
        }

        return options;
    }
}

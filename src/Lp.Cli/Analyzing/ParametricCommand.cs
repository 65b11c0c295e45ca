using System.CommandLine;
using System.Globalization;
using Lp.Formats;
using Lp.Reports.Pages;
using Lp.Reports.Parametric;

namespace Lp.Cli;

/// <summary><c>lpf analyze parametric</c>.</summary>
internal sealed class ParametricCommand : AnalysisCommand
{
    private readonly Option<string[]> _cost = Rates("--cost", "This column's cost moves by RATE times the parameter.");
    private readonly Option<string[]> _rhs = Rates("--rhs", "This row's bounds move by RATE times the parameter.");
    private readonly Option<string[]> _secondCost = Rates("--cost2", "As --cost, for a second parameter.");
    private readonly Option<string[]> _secondRhs = Rates("--rhs2", "As --rhs, for a second parameter.");
    private readonly Option<string?> _report = SharedFlags.Report("the value function or the regions");

    public ParametricCommand()
        : base(
            "parametric",
            "Follow the optimum while costs or right-hand sides move with one parameter or two.",
            "lpf analyze parametric plan.mps --rhs timber=1 --report timber.html")
    {
        AddOptions(_cost, _rhs, _secondCost, _secondRhs, _report);
    }

    protected override AnalysisRequest ReadRequest(ParseResult parsed, ProblemFiles? inputs)
    {
        var request = Read(parsed);
        if (parsed.GetValue(_report) is { } path)
            OutputPaths.Check("--report", "report", path, inputs);
        return request;
    }

    protected override void Show(ParseResult parsed, SolveSummary summary, AnalysisResult result, bool asJson)
    {
        var parametric = (ParametricResult)result;
        if (asJson)
            Terminal.Results.WriteLine(ParametricJson.Of(summary, parametric));
        else
            ParametricText.Write(Terminal.Results, summary, parametric);
        if (parsed.GetValue(_report) is { } path)
            Page.Save(path, ParametricPage.Of(summary.ModelName, Read(parsed), parametric));
    }

    private static Option<string[]> Rates(string name, string description) => Flags.Repeated(name, "NAME=RATE", description);

    private static Dictionary<string, double>? Direction(ParseResult parsed, Option<string[]> flag)
    {
        var rates = new Dictionary<string, double>();
        foreach (var text in parsed.GetValue(flag) ?? [])
        {
            var sign = text.LastIndexOf('=');
            if (sign < 1 || !double.TryParse(text[(sign + 1)..], NumberStyles.Float, CultureInfo.InvariantCulture, out var rate)
                || !double.IsFinite(rate))
            {
                throw new InputException($"{flag.Name} takes a name and a number, such as x1=-2.5, not '{text}'.");
            }

            if (!rates.TryAdd(text[..sign], rate))
                throw new InputException($"{flag.Name} names '{text[..sign]}' twice.");
        }

        return rates.Count > 0 ? rates : null;
    }

    private ParametricRequest Read(ParseResult parsed) =>
        (Direction(parsed, _cost), Direction(parsed, _secondCost), Direction(parsed, _rhs), Direction(parsed, _secondRhs)) switch
        {
            ({ } first, var second, null, null) => new(ParametricData.Costs, first, second),
            (null, null, { } first, var second) => new(ParametricData.RightHandSides, first, second),
            (null, _, null, _) => throw new InputException("Give the first parameter a direction: --cost NAME=RATE or --rhs NAME=RATE."),
            _ => throw new InputException("Move either costs (--cost, --cost2) or right-hand sides (--rhs, --rhs2), not both."),
        };
}

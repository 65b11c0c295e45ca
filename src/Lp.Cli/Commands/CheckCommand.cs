using System.CommandLine;
using System.Text.Json.Nodes;
using Lp.Formats;

namespace Lp.Cli;

/// <summary><c>lpf check</c>: holds a solution against its model, and exits with the status that the check supports.</summary>
internal sealed class CheckCommand : CommandWithExamples
{
    private readonly Argument<string> _model = SharedFlags.Model();
    private readonly Argument<string> _solution =
        new("SOLUTION") { Description = "A file from --solution, a .sol file from HiGHS, or with --exact an MPS basis file." };

    private readonly Option<bool> _exact = Flags.Switch("--exact", "Also check the basis in rational arithmetic.");
    private readonly Option<bool> _relax = SharedFlags.Relax();
    private readonly Option<double?> _tolerance = Flags.Number("--tolerance", "T", "The largest relative violation (default 1e-6).");
    private readonly Option<double?> _gap = Flags.Number("--gap", "G", "The largest relative gap (default: the tolerance).");
    private readonly Option<bool> _json = SharedFlags.Json("the findings");
    private readonly SmpsFlags _smps = new();

    public CheckCommand()
        : base("check", "Check a solution and its proof against a model.", "lpf check plan.mps plan.json --exact")
    {
        Add(_model);
        Add(_solution);
        AddOptions(_exact, _relax, _tolerance, _gap, _json);
        _smps.AddTo(this);
        SetAction(parsed => (int)Run(parsed));
    }

    private ExitCode Run(ParseResult parsed)
    {
        var (modelPath, solutionPath) = (parsed.GetRequiredValue(_model), parsed.GetRequiredValue(_solution));
        var settings = new CheckSettings { Exact = parsed.GetValue(_exact), Relax = parsed.GetValue(_relax), Gap = parsed.GetValue(_gap) };
        settings = settings with { Tolerance = parsed.GetValue(_tolerance) ?? settings.Tolerance };

        var model = WholeModel.Read(_smps.Read(parsed, modelPath));
        var claim = SolutionFile.Read(solutionPath, model);
        var report = SolutionChecker.Check(model, claim, settings);
        if (parsed.GetValue(_json))
            Terminal.Results.WriteLine(ToJson(modelPath, solutionPath, claim, report));
        else
            WriteText(Path.GetFileName(solutionPath), report);
        return ExitCodes.Of(report.Status);
    }

    private static void WriteText(string name, CheckReport report)
    {
        static void Line(string label, string value) => Terminal.Results.WriteLine(Terminal.Printable($"  {label,-24} {value}".TrimEnd()));
        var verdict = report.Status == SolveStatus.Limit || report is { Status: SolveStatus.Optimal, IsProved: false }
            ? "feasible"
            : Names.Of(report.Status);
        Terminal.Results.WriteLine($"{Terminal.Printable(name)}: {verdict}. {report.Message}");
        if (report.Objective is { } objective)
            Line("objective", $"{objective + 0.0:G12}");
        if (report.ExactObjective is { } exact)
            Line("exact objective", exact);
        foreach (var (label, holds, measure, place) in report.Conditions)
            Line(label, $"{(holds ? "holds" : "FAILS")}  {(measure == 0 ? "0" : $"{measure:0.0e+0}"),-8} {place}");
    }

    private static string ToJson(string modelPath, string solutionPath, Solution claim, CheckReport report) => new JsonObject
    {
        ["model"] = Path.GetFileName(modelPath),
        ["solution"] = Path.GetFileName(solutionPath),
        ["claimed"] = Names.Of(claim.Status),
        ["status"] = Names.Of(report.Status),
        ["proved"] = report.IsProved,
        ["message"] = report.Message,
        ["objective"] = JsonLine.Finite(report.Objective),
        ["exactObjective"] = report.ExactObjective,
        ["conditions"] = new JsonArray([.. report.Conditions.Select(condition => new JsonObject
        {
            ["name"] = condition.Name,
            ["holds"] = condition.Holds,
            ["measure"] = JsonLine.Finite(condition.Measure),
            ["place"] = condition.Place,
        })]),
    }.ToJsonString();
}

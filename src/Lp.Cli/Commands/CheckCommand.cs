using System.CommandLine;
using System.Text.Json.Nodes;
using Lp.Formats;

namespace Lp.Cli;

/// <summary><c>lpf check</c>: holds a solution against its model, and exits with the status that the check supports.</summary>
internal sealed class CheckCommand : CommandWithExample
{
    private readonly Argument<string> _model = new("MODEL") { Description = "An MPS, CPLEX LP or SMPS core file, plain or gzip." };
    private readonly Argument<string> _solution =
        new("SOLUTION") { Description = "A file from --solution, a .sol file from HiGHS, or with --exact an MPS basis file." };

    private readonly Option<bool> _exact = new("--exact") { Description = "Also check the basis in rational arithmetic." };
    private readonly Option<bool> _relax = new("--relax") { Description = "Drop integrality, and check against the linear relaxation." };
    private readonly Option<double?> _tolerance = Flags.Number("--tolerance", "T", "The largest relative violation (default 1e-6).");
    private readonly Option<double?> _gap = Flags.Number("--gap", "G", "The largest relative gap (default: the tolerance).");
    private readonly Option<bool> _json = new("--json") { Description = "Print the findings as one line of JSON." };
    private readonly SmpsFlags _smps = new();

    public CheckCommand()
        : base("check", "Check a solution and its proof against a model.", "lpf check plan.mps plan.json --exact")
    {
        Add(_model);
        Add(_solution);
        foreach (var option in (Option[])[_exact, _relax, _tolerance, _gap, _json])
            Add(option);
        _smps.AddTo(this);
        SetAction(parsed => (int)Run(parsed));
    }

    private ExitCode Run(ParseResult parsed)
    {
        var paths = Flags.NotFlags([parsed.GetRequiredValue(_model), parsed.GetRequiredValue(_solution)]);
        if (paths.Contains(""))
            throw new InputException("A file's path is empty.");
        var settings = new CheckSettings { Exact = parsed.GetValue(_exact), Relax = parsed.GetValue(_relax), Gap = parsed.GetValue(_gap) };
        settings = settings with { Tolerance = parsed.GetValue(_tolerance) ?? settings.Tolerance };

        var problem = ProblemFile.Read(_smps.Read(parsed, paths[0]), Terminal.Warn);
        var model = (problem.Equivalent?.Build() ?? problem).Model;
        var claim = SolutionFile.Read(paths[1], model);
        var report = SolutionChecker.Check(model, claim, settings);
        if (parsed.GetValue(_json))
            Terminal.Results.WriteLine(ToJson(paths, claim, report));
        else
            WriteText(Path.GetFileName(paths[1]), report);
        return ExitCodes.Of(report.Status);
    }

    private static void WriteText(string name, CheckReport report)
    {
        static void Line(string label, string value) => Terminal.Results.WriteLine(Terminal.Printable($"  {label,-24} {value}".TrimEnd()));
        var verdict = report.Status == SolveStatus.Limit || report is { Status: SolveStatus.Optimal, IsProved: false }
            ? "feasible"
            : SolveFlags.NameOf(report.Status);
        Terminal.Results.WriteLine($"{Terminal.Printable(name)}: {verdict}. {report.Message}");
        if (report.Objective is { } objective)
            Line("objective", $"{objective + 0.0:G12}");
        if (report.ExactObjective is { } exact)
            Line("exact objective", exact);
        foreach (var (label, holds, measure, place) in report.Conditions)
            Line(label, $"{(holds ? "holds" : "FAILS")}  {(measure == 0 ? "0" : $"{measure:0.0e+0}"),-8} {place}");
    }

    private static string ToJson(string[] paths, Solution claim, CheckReport report)
    {
        static double? Finite(double? value) => value is { } number && double.IsFinite(number) ? number + 0.0 : null;
        return new JsonObject
        {
            ["model"] = Path.GetFileName(paths[0]),
            ["solution"] = Path.GetFileName(paths[1]),
            ["claimed"] = SolveFlags.NameOf(claim.Status),
            ["status"] = SolveFlags.NameOf(report.Status),
            ["proved"] = report.IsProved,
            ["message"] = report.Message,
            ["objective"] = Finite(report.Objective),
            ["exactObjective"] = report.ExactObjective,
            ["conditions"] = new JsonArray([.. report.Conditions.Select(condition => new JsonObject
            {
                ["name"] = condition.Name,
                ["holds"] = condition.Holds,
                ["measure"] = Finite(condition.Measure),
                ["place"] = condition.Place,
            })]),
        }.ToJsonString();
    }
}

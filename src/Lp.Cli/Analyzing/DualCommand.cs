using System.CommandLine;
using System.CommandLine.Invocation;
using System.Text.Json.Nodes;
using Lp.Engine;
using Lp.Formats;

namespace Lp.Cli;

/// <summary><c>lpf analyze dual</c>. The dual needs no solve, so there is one only where a coordinator is asked for it.</summary>
internal sealed class DualCommand : AnalysisCommand
{
    private static readonly string[] LocalFlags = ["--output", "--relax", "--json", "--time", "--stoch", "--sample", "--seed"];

    private readonly Option<string?> _output = Flags.Text("--output", "FILE", "The file to write: .mps, .lp, .mps.gz or .lp.gz.");

    public DualCommand()
        : base("dual", "Write the dual, which has the same optimal value.", "lpf analyze dual plan.mps --output dual.lp")
    {
        Add(_output);
        var asJob = (SynchronousCommandLineAction)Action!;
        SetAction(parsed => Given(parsed).Any(flag => flag is "--server" or "--job") ? asJob.Invoke(parsed) : (int)RunHere(parsed));
    }

    protected override AnalysisRequest ReadRequest(ParseResult parsed, ProblemFiles? inputs)
    {
        var path = parsed.GetValue(_output) ?? throw new InputException("Name the file for the dual with --output FILE.");
        ModelFile.CheckName(path);
        SolveRequest.CheckFile("--output", "dual", path, inputs);
        return new DualRequest();
    }

    protected override void Show(ParseResult parsed, SolveSummary summary, AnalysisResult result, bool asJson) =>
        Write(parsed, summary.ModelName, ((DualResult)result).Dual, asJson);

    private IEnumerable<string> Given(ParseResult parsed) =>
        Options.Where(option => parsed.GetResult(option) is { Implicit: false }).Select(option => option.Name);

    private ExitCode RunHere(ParseResult parsed)
    {
        if (Given(parsed).Except(LocalFlags).FirstOrDefault() is { } flag)
            throw new InputException($"{flag} does not apply: without --server, the dual is written and nothing is solved.");
        if (ReadSource(parsed).Files is not { ModelPath.Length: > 0 } files)
            throw new InputException("A model's path is empty.");
        ReadRequest(parsed, files);

        var problem = ProblemFile.Read(files, Terminal.Warn);
        var model = (problem.Equivalent?.Build() ?? problem).Model;
        var dual = (parsed.GetValue<bool>("--relax") ? model.Relaxed() : model).ToDual();
        Write(parsed, Path.GetFileName(files.ModelPath), dual, parsed.GetValue<bool>("--json"));
        return ExitCode.Success;
    }

    private void Write(ParseResult parsed, string modelName, Model dual, bool asJson)
    {
        var path = parsed.GetValue(_output)!;
        ModelFile.Write(path, dual, Terminal.Warn);
        var facts = new JsonObject
        {
            ["model"] = modelName,
            ["output"] = path,
            ["sense"] = SolveFlags.NameOf(dual.Sense),
            ["rows"] = dual.RowCount,
            ["columns"] = dual.ColumnCount,
            ["nonzeros"] = dual.Matrix.NonzeroCount,
        };
        Terminal.Results.WriteLine(asJson
            ? facts.ToJsonString()
            : Terminal.Printable($"Wrote {path}: {dual.RowCount} rows, {dual.ColumnCount} columns, {dual.Matrix.NonzeroCount} nonzeros."));
    }
}

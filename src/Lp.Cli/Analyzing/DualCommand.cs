using System.CommandLine;
using System.CommandLine.Invocation;
using Lp.Engine;
using Lp.Formats;

namespace Lp.Cli;

/// <summary><c>lpf analyze dual</c>. The dual needs no solve, so there is one only where a coordinator is asked for it.</summary>
internal sealed class DualCommand : AnalysisCommand
{
    private static readonly string[] LocalFlags = ["--output", "--relax", "--json", "--time", "--stoch", "--sample", "--seed"];

    private readonly Option<string?> _output = Flags.Text("--output", "FILE", $"The file to write: {ModelOutput.Extensions}.");

    public DualCommand()
        : base("dual", "Write the dual, which has the same optimal value.", "lpf analyze dual plan.mps --output dual.lp")
    {
        _output.Required = true;
        Add(_output);
        var asJob = (SynchronousCommandLineAction)Action!;
        SetAction(parsed => Given(parsed).Any(flag => flag is "--server" or "--job") ? asJob.Invoke(parsed) : (int)RunHere(parsed));
    }

    protected override AnalysisRequest ReadRequest(ParseResult parsed, ProblemFiles? inputs)
    {
        ModelOutput.Check(_output.Name, "dual", parsed.GetValue(_output)!, inputs);
        return new DualRequest();
    }

    protected override void Show(ParseResult parsed, SolveSummary summary, AnalysisResult result, bool asJson) =>
        Write(parsed, summary.ModelName, ((DualResult)result).Dual, asJson);

    private IEnumerable<string> Given(ParseResult parsed) =>
        Options.Where(option => Flags.IsGiven(parsed, option)).Select(option => option.Name);

    private ExitCode RunHere(ParseResult parsed)
    {
        if (Given(parsed).Except(LocalFlags).FirstOrDefault() is { } flag)
            throw new InputException($"{flag} does not apply: without --server, the dual is written and nothing is solved.");
        var files = ReadSource(parsed).Files!;
        ReadRequest(parsed, files);

        var model = WholeModel.Read(files);
        var dual = (parsed.GetValue<bool>("--relax") ? model.Relaxed() : model).ToDual();
        Write(parsed, Path.GetFileName(files.ModelPath), dual, parsed.GetValue<bool>("--json"));
        return ExitCode.Success;
    }

    private void Write(ParseResult parsed, string modelName, Model dual, bool asJson)
    {
        var path = parsed.GetValue(_output)!;
        ModelOutput.Write(path, dual);
        if (asJson)
            Terminal.Results.WriteLine(ModelOutput.ToJson(modelName, path, dual));
    }
}

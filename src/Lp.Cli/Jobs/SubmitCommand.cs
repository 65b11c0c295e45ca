using System.CommandLine;
using Lp.Client;

namespace Lp.Cli;

/// <summary><c>lpf submit</c>.</summary>
internal sealed class SubmitCommand : ClientCommand
{
    private readonly SourceFlags _source = new();
    private readonly SolveFlags _solve = new();
    private readonly Option<string?> _requestId = Flags.Text("--request-id", "TEXT", "With this, a repeat makes no second job.");
    private readonly Option<bool> _firstStage = Flags.Switch("--first-stage-only", "Keep no scenario's values, duals or proof.");
    private readonly Option<bool> _json = SharedFlags.Json("the id");

    public SubmitCommand()
        : base("submit", "Give a model to a coordinator, and print its job's id.", "lpf submit plan.mps --dec plan.dec")
    {
        _source.AddTo(this);
        _solve.AddTo(this);
        AddOptions(_requestId, _firstStage, _json);
    }

    protected override async Task<ExitCode> RunAsync(CoordinatorClient client, ParseResult parsed, CancellationToken cancellation)
    {
        var source = _source.Read(parsed);
        var options = _solve.Read(parsed) with { KeepScenarioSolutions = !parsed.GetValue(_firstStage) };
        new SolveRequest(source.Models, options).Check();

        var settings = new JobSettings { RequestId = parsed.GetValue(_requestId) };
        var id = await (source.Files is { } files
            ? client.SubmitAsync(files, options, settings, cancellation)
            : client.SubmitAsync(new ChangedJob(source.Job!) { Changes = source.Changes }, options, settings, cancellation));
        Terminal.Results.WriteLine(parsed.GetValue(_json) ? JobText.IdJson(id) : Terminal.Printable(id));
        return ExitCode.Success;
    }
}

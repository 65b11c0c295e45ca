using System.CommandLine;
using Lp.Client;

namespace Lp.Cli;

/// <summary><c>lpf submit</c>.</summary>
internal sealed class SubmitCommand : ClientCommand
{
    private readonly SourceFlags _source = new();
    private readonly SolveFlags _solve = new();
    private readonly Option<string?> _requestId = Flags.Text("--request-id", "TEXT", "Repeating the command with this makes no second job.");
    private readonly Option<bool> _firstStage = new("--first-stage-only") { Description = "Keep no scenario's values, duals or proof." };
    private readonly Option<bool> _json = new("--json") { Description = "Print the id as one line of JSON." };

    public SubmitCommand()
        : base("submit", "Give a model to a coordinator, and print its job's id.", "lpf submit plan.mps --dec plan.dec")
    {
        _source.AddTo(this);
        _solve.AddTo(this);
        foreach (var option in (Option[])[_requestId, _firstStage, _json])
            Add(option);
    }

    protected override async Task<ExitCode> RunAsync(CoordinatorClient client, ParseResult parsed, CancellationToken cancellation)
    {
        var source = _source.Read(parsed);
        var options = _solve.Read(parsed) with { KeepScenarioSolutions = !parsed.GetValue(_firstStage) };
        new SolveRequest(source.Models, options, null, null, false).Check();

        var settings = new JobSettings { RequestId = parsed.GetValue(_requestId) };
        var id = await (source.Files is { } files
            ? client.SubmitAsync(files, options, settings, cancellation)
            : client.SubmitAsync(new ChangedJob(source.Job!) { Changes = source.Changes }, options, settings, cancellation));
        Terminal.Results.WriteLine(parsed.GetValue(_json) ? JobText.IdJson(id) : Terminal.Printable(id));
        return ExitCode.Success;
    }
}

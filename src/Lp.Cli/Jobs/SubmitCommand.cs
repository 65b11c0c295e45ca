using System.CommandLine;
using Lp.Client;

namespace Lp.Cli;

/// <summary><c>lpf submit</c>.</summary>
internal sealed class SubmitCommand : ClientCommand
{
    private readonly Argument<string> _model = new("MODEL") { Description = "An MPS, CPLEX LP or SMPS core file, plain or gzip." };
    private readonly Option<string?> _dec = Flags.Text("--dec", "FILE", "The model's blocks, as a .dec or .block file.");
    private readonly SmpsFlags _smps = new();
    private readonly SolveFlags _solve = new();
    private readonly Option<string?> _readBasis = Flags.Text("--read-basis", "FILE", "Solve directly, starting from this MPS basis file.");
    private readonly Option<string?> _requestId = Flags.Text("--request-id", "TEXT", "Repeating the command with this makes no second job.");
    private readonly Option<bool> _firstStage = new("--first-stage-only") { Description = "Keep no scenario's values, duals or proof." };
    private readonly Option<bool> _json = new("--json") { Description = "Print the id as one line of JSON." };

    public SubmitCommand()
        : base("submit", "Give a model to a coordinator, and print its job's id.", "lpf submit plan.mps --dec plan.dec")
    {
        Add(_model);
        Add(_dec);
        _smps.AddTo(this);
        _solve.AddTo(this);
        foreach (var option in (Option[])[_readBasis, _requestId, _firstStage, _json])
            Add(option);
    }

    protected override async Task<ExitCode> RunAsync(CoordinatorClient client, ParseResult parsed, CancellationToken cancellation)
    {
        var files = _smps.Read(parsed, Flags.NotFlags([parsed.GetRequiredValue(_model)])[0]) with
        {
            StructurePath = parsed.GetValue(_dec),
            BasisPath = parsed.GetValue(_readBasis),
        };
        var options = _solve.Read(parsed) with { KeepScenarioSolutions = !parsed.GetValue(_firstStage) };
        new SolveRequest([files], options, null, null, false).Check();

        var id = await (parsed.GetValue(_requestId) is { } requestId
            ? client.SubmitFilesOnceAsync(requestId, files, options, cancellation)
            : client.SubmitFilesAsync(files, options, cancellation));
        Terminal.Results.WriteLine(parsed.GetValue(_json) ? JobText.IdJson(id) : Terminal.Printable(id));
        return ExitCode.Success;
    }
}

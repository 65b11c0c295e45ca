using System.CommandLine;
using Lp.Formats;

namespace Lp.Cli;

/// <summary><c>lpf analyze conflict</c>.</summary>
internal sealed class ConflictCommand : AnalysisCommand
{
    private readonly Option<string?> _output = Flags.Text("--output", "FILE", $"Write the conflict as a model: {ModelOutput.Extensions}.");

    public ConflictCommand()
        : base(
            "conflict",
            "Find rows and bounds that cannot all hold, and the least change that mends the model.",
            "lpf analyze conflict plan.mps --output conflict.lp")
    {
        Add(_output);
    }

    protected override AnalysisRequest ReadRequest(ParseResult parsed, ProblemFiles? inputs)
    {
        if (parsed.GetValue(_output) is { } path)
            ModelOutput.Check(_output.Name, "conflict", path, inputs);
        return new ConflictRequest();
    }

    protected override void Show(ParseResult parsed, SolveSummary summary, AnalysisResult result, bool asJson)
    {
        var conflict = (ConflictResult)result;

        // The file comes first, so that whoever sees the table can open it. If it cannot be written, the table is still worth having.
        try
        {
            if (parsed.GetValue(_output) is { } path)
                Write(conflict.Model, path);
        }
        finally
        {
            if (asJson)
                Terminal.Results.WriteLine(ConflictOutput.ToJson(summary, conflict));
            else
                ConflictOutput.WriteText(Terminal.Results, summary, conflict);
        }
    }

    private static void Write(Model? model, string path)
    {
        if (model is null)
            Terminal.Warn($"{path} was not written, because the model has no conflict.");
        else
            ModelOutput.Write(path, model);
    }
}

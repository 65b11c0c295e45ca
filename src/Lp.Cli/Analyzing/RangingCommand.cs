using System.CommandLine;
using Lp.Formats;

namespace Lp.Cli;

/// <summary><c>lpf analyze ranging</c>.</summary>
internal sealed class RangingCommand() : AnalysisCommand(
    "ranging",
    "Show the shadow prices and reduced costs, and how far each cost and bound can move before the basis changes.",
    "lpf analyze ranging plan.mps")
{
    protected override AnalysisRequest ReadRequest(ParseResult parsed, ProblemFiles? inputs) => new RangingRequest();

    protected override void Show(ParseResult parsed, SolveSummary summary, AnalysisResult result, bool asJson)
    {
        if (asJson)
            Terminal.Results.WriteLine(RangingJson.Of(summary, (RangingResult)result));
        else
            RangingText.Write(Terminal.Results, summary, (RangingResult)result);
    }
}

using System.Globalization;
using System.Text.RegularExpressions;

namespace Lp.Bench;

/// <summary>The <c>cbc</c> program on one thread, with our gap and otherwise at its defaults.</summary>
internal sealed partial class CbcPeer : IContender
{
    private const string Prompt = "Coin:";

    private readonly TimeSpan? _timeLimit;

    public CbcPeer(TimeSpan? timeLimit)
    {
        _timeLimit = timeLimit;
        new CoinPrompt(Name, Prompt).Dispose();
    }

    public string Name => "cbc";

    public Measurement Solve(ModelCase model)
    {
        var file = model.MinimizationFile;
        try
        {
            using var cbc = new CoinPrompt(Name, Prompt);
            if (!cbc.Import(file))
                return new Measurement("unreadable");
            cbc.Ask($"timeMode elapsed");
            cbc.Ask($"ratioGap {model.Gap ?? 0}");
            if ((model.TimeToBeat ?? _timeLimit) is { } limit)
                cbc.Ask($"seconds {limit.TotalSeconds}");

            var (log, seconds) = cbc.Ask($"{(model.Gap is null ? "dualsimplex" : "solve")}");
            return model.Gap is null ? ClpPeer.Parse(log, seconds, model) : Parse(log, seconds, model);
        }
        catch (IOException)
        {
            return new Measurement("crashed");
        }
    }

    private static Measurement Parse(string log, double seconds, ModelCase model)
    {
        bool Says(string words) => log.Contains(words, StringComparison.Ordinal);
        var status = Says("Result - Optimal") ? "optimal"
            : Says("Result - Stopped") ? "limit"
            : Says("Problem proven infeasible") || Says("Problem is infeasible") || Says("relaxation infeasible") ? "infeasible"
            : Says("unbounded") ? Measurement.NoOptimum
            : "failed";
        var counted = Iterations().Match(log).Groups[1].Value;
        long? iterations = long.TryParse(counted, CultureInfo.InvariantCulture, out var count) ? count : null;
        return new Measurement(status, model.ObjectiveOf(Objective().Match(log).Groups[1].Value), iterations, seconds);
    }

    [GeneratedRegex(@"^Objective value:\s+(\S+)", RegexOptions.Multiline)]
    private static partial Regex Objective();

    [GeneratedRegex(@"^Total iterations:\s+(\d+)", RegexOptions.Multiline)]
    private static partial Regex Iterations();
}

using System.Globalization;
using System.Text.RegularExpressions;

namespace Lp.Bench;

/// <summary>The dual simplex of the <c>clp</c> program, at its defaults.</summary>
internal sealed partial class ClpPeer : IContender
{
    private const string Prompt = "Clp:";

    private readonly TimeSpan? _timeLimit;

    public ClpPeer(TimeSpan? timeLimit)
    {
        _timeLimit = timeLimit;
        new CoinPrompt(Name, Prompt).Dispose();
    }

    public string Name => "clp";

    public Measurement Solve(ModelCase model)
    {
        if (model.Gap is not null)
            return new Measurement("takes no integers");
        var file = model.MinimizationFile;
        try
        {
            using var clp = new CoinPrompt(Name, Prompt);
            if (!clp.Import(file))
                return new Measurement("unreadable");
            if ((model.TimeToBeat ?? _timeLimit) is { } limit)
                clp.Ask($"seconds {limit.TotalSeconds}");

            var (log, seconds) = clp.Ask($"dualsimplex");
            return Parse(log, seconds, model);
        }
        catch (IOException)
        {
            return new Measurement("crashed");
        }
    }

    /// <summary>Reads the log of a simplex solve.</summary>
    public static Measurement Parse(string log, double seconds, ModelCase model)
    {
        if (LastLine().Match(log) is not { Success: true } line)
            return new Measurement("failed", Seconds: seconds);

        var status = line.Groups["status"].Value switch
        {
            "Optimal" => "optimal",
            "PrimalInfeasible" => "infeasible",
            "DualInfeasible" => Measurement.NoOptimum,
            "Stopped" => "limit",
            _ => "failed",
        };
        var objective = model.ObjectiveOf(line.Groups["objective"].Value);
        return new Measurement(status, objective, long.Parse(line.Groups["iterations"].Value, CultureInfo.InvariantCulture), seconds);
    }

    [GeneratedRegex(@"^(?<status>\w+) objective (?<objective>\S+) - (?<iterations>\d+) iterations", RegexOptions.Multiline)]
    private static partial Regex LastLine();
}

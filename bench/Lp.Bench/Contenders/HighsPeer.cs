using System.Diagnostics;
using System.Globalization;

namespace Lp.Bench;

/// <summary>
/// HiGHS on one thread and otherwise at its defaults: the dual simplex, or the interior point with crossover.
/// An integer model goes to its branch and cut, with our gap.
/// </summary>
internal sealed class HighsPeer : IContender
{
    private readonly string _solver;
    private readonly TimeSpan? _timeLimit;

    public HighsPeer(string name, string solver, TimeSpan? timeLimit)
    {
        HighsLibrary.Load();
        (Name, _solver, _timeLimit) = (name, solver, timeLimit);
    }

    public string Name { get; }

    public Measurement Solve(ModelCase model)
    {
        var highs = HighsLibrary.Create();
        try
        {
            Set(highs, "output_flag", "false");
            Set(highs, "threads", "1");
            if (model.Gap is { } gap)
            {
                Set(highs, "mip_rel_gap", gap.ToString(CultureInfo.InvariantCulture));
            }
            else
            {
                Set(highs, "solver", _solver);
                Set(highs, "solve_relaxation", "true");
            }

            if (HighsLibrary.ReadModel(highs, model.PlainFile) < 0)
                return new Measurement("unreadable");
            if ((model.TimeToBeat ?? _timeLimit) is { } limit)
                Set(highs, "time_limit", limit.TotalSeconds.ToString(CultureInfo.InvariantCulture));

            var start = Stopwatch.GetTimestamp();
            var outcome = HighsLibrary.Run(highs);
            var seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
            var counter = $"{(model.Gap is null ? _solver : "simplex")}_iteration_count";
            var counted = HighsLibrary.GetInfo(highs, counter, out var iterations) == 0;
            var status = outcome < 0 ? "failed" : StatusName(HighsLibrary.GetModelStatus(highs));
            return new Measurement(status, HighsLibrary.GetObjective(highs), counted ? iterations : null, seconds);
        }
        finally
        {
            HighsLibrary.Destroy(highs);
        }
    }

    /// <summary>The time that HiGHS takes to read a file.</summary>
    public static double ReadSeconds(string file)
    {
        var highs = HighsLibrary.Create();
        try
        {
            Set(highs, "output_flag", "false");
            var start = Stopwatch.GetTimestamp();
            return HighsLibrary.ReadModel(highs, file) < 0
                ? throw new InputException(file, null, "HiGHS cannot read it.")
                : Stopwatch.GetElapsedTime(start).TotalSeconds;
        }
        finally
        {
            HighsLibrary.Destroy(highs);
        }
    }

    private static string StatusName(int code) => code switch
    {
        7 => "optimal",
        8 => "infeasible",
        9 => Measurement.NoOptimum,
        10 => "unbounded",
        13 => "limit",
        _ => "failed",
    };

    private static void Set(nint highs, string name, string value)
    {
        if (HighsLibrary.SetOption(highs, name, value) != 0)
            throw new InvalidOperationException($"HiGHS refused the option {name}={value}.");
    }
}

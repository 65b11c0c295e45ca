using System.Diagnostics;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Lp.Bench;

/// <summary>
/// The dual simplex of the <c>clp</c> program, at its defaults. Clp rounds its own time to 10 ms, so it is driven at its prompt,
/// and timed from the command to solve until the next prompt.
/// </summary>
internal sealed partial class ClpPeer : IContender
{
    private const string Prompt = "Clp:";

    private readonly TimeSpan? _timeLimit;

    public ClpPeer(TimeSpan? timeLimit)
    {
        _timeLimit = timeLimit;
        Converse(clp => ReadToPrompt(clp));
    }

    public string Name => "clp";

    public Measurement Solve(ModelCase model)
    {
        var file = model.MinimizationFile;
        try
        {
            return Converse(clp =>
            {
                ReadToPrompt(clp);
                if (!Ask(clp, $"import {file}").Contains("Model was imported", StringComparison.Ordinal))
                    return new Measurement("unreadable");
                if ((model.TimeToBeat ?? _timeLimit) is { } limit)
                    Ask(clp, FormattableString.Invariant($"seconds {limit.TotalSeconds}"));

                var start = Stopwatch.GetTimestamp();
                var log = Ask(clp, "dualsimplex");
                return Parse(log, Stopwatch.GetElapsedTime(start).TotalSeconds, model);
            });
        }
        catch (IOException)
        {
            return new Measurement("crashed");
        }
    }

    private static Measurement Parse(string log, double seconds, ModelCase model)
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
        double? objective = double.TryParse(line.Groups["objective"].Value, CultureInfo.InvariantCulture, out var value)
            ? (model.Sign * value) + model.Problem.Model.ObjectiveConstant
            : null;
        return new Measurement(status, objective, long.Parse(line.Groups["iterations"].Value, CultureInfo.InvariantCulture), seconds);
    }

    private static T Converse<T>(Func<Process, T> talk)
    {
        using var clp = Process.Start(new ProcessStartInfo("clp", "-") { RedirectStandardInput = true, RedirectStandardOutput = true })!;
        try
        {
            return talk(clp);
        }
        finally
        {
            clp.Kill();
            clp.WaitForExit();
        }
    }

    private static string Ask(Process clp, string command)
    {
        clp.StandardInput.WriteLine(command);
        return ReadToPrompt(clp);
    }

    private static string ReadToPrompt(Process clp)
    {
        var text = new StringBuilder();
        var buffer = new byte[4096];
        while (text.Length < Prompt.Length || text.ToString(text.Length - Prompt.Length, Prompt.Length) != Prompt)
        {
            var count = clp.StandardOutput.BaseStream.Read(buffer);
            text.Append(count > 0 ? Encoding.Latin1.GetString(buffer, 0, count) : throw new IOException("Clp ended before its prompt."));
        }

        return text.ToString();
    }

    [GeneratedRegex(@"^(?<status>\w+) objective (?<objective>\S+) - (?<iterations>\d+) iterations", RegexOptions.Multiline)]
    private static partial Regex LastLine();
}

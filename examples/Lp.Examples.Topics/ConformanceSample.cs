using Lp.Conformance;

namespace Lp.Examples.Topics;

/// <summary>Runs the conformance kit on an algorithm, as a test would.</summary>
internal static class ConformanceSample
{
    public static void Run()
    {
        var report = ConformanceKit.Run(new BoxAlgorithm());
        Console.WriteLine(report.Passed ? "The algorithm conforms" : report.ToString());
    }
}

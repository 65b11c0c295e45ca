using System.Text;
using System.Xml.Linq;
using Lp.Formats;
using Lp.Reports.Journals;
using Lp.Reports.Solves;

namespace Lp.Reports.Tests;

/// <summary>Journals from text and from real solves, and their pages.</summary>
internal static class Journal
{
    public const string Start =
        """{"kind":"start","format":"lp-trace","version":1,"model":"m","rows":9,"columns":9,"nonzeros":9,"method":"benders"}""" + "\n";

    public const string End = """{"kind":"end","time":10,"status":"optimal","objective":1,"iterations":5}""" + "\n";

    private static readonly Solver Solver = new(new SolverSettings { Threads = 1 });

    public static JournalDigest Read(string text, Action<string>? warn = null) =>
        JournalReader.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), "t.jsonl", warn ?? (message => Assert.Fail(message)));

    public static Problem Lp(string text) => new(ModelFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), "m.lp"));

    public static async Task<JournalDigest> OfAsync(Problem problem, SolveMethod method = SolveMethod.Direct)
    {
        var lines = new Recorder();
        var options = new SolveOptions { Method = method, Algorithm = "primal", Trace = JournalLevel.Pivots };
        await Solver.SolveAsync(problem, options, lines, TestContext.Current.CancellationToken);
        return Read(lines.Text.ToString());
    }

    /// <summary>The page, which must be well formed, hold only real numbers, and neither run nor load anything.</summary>
    public static XElement Page(JournalDigest journal)
    {
        var html = SolvePage.Of(journal, "name").ToString();
        Assert.DoesNotMatch(@"NaN|Infinity|<script|url\(|\s(src|href)=", html);
        return XElement.Parse(html["<!DOCTYPE html>".Length..]);
    }

    private sealed class Recorder : ISolveObserver
    {
        public StringBuilder Text { get; } = new();

        public void Traced(ReadOnlySpan<byte> lines) => Text.Append(Encoding.UTF8.GetString(lines));
    }
}

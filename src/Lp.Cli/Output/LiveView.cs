using System.Runtime.CompilerServices;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace Lp.Cli;

/// <summary>A few lines on standard error that are redrawn in place. Notes scroll by above them, and they are erased at the end.</summary>
internal static class LiveView
{
    private const int BarLength = 12;

    /// <summary>The bar fills as the gap falls from 1 through this many powers of ten, to the default of <c>--gap</c>.</summary>
    private const int BarDecades = 6;

    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(125);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Show(Func<ProgressState> now, ManualResetEventSlim ended)
    {
        var console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(Console.Error),
            Ansi = OperatingSystem.IsWindows() ? AnsiSupport.Detect : AnsiSupport.Yes,
            Interactive = InteractionSupport.Yes,
            ColorSystem = Environment.GetEnvironmentVariable("NO_COLOR") is { Length: > 0 }
                ? ColorSystemSupport.NoColors
                : ColorSystemSupport.Standard,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        var notes = new System.Collections.Concurrent.ConcurrentQueue<string>();
        Terminal.Divert(notes.Enqueue);
        try
        {
            console.Live(Text.Empty).AutoClear(true).Start(view =>
            {
                // A second Ctrl+C or a kill ends the process at once, and would leave a hidden cursor hidden.
                console.Cursor.Show();
                for (var frame = 0; !ended.IsSet; frame++)
                {
                    while (notes.TryDequeue(out var note))
                        console.WriteLine(note);
                    view.UpdateTarget(Draw(now(), frame, console.Profile.Capabilities.Unicode));
                    ended.Wait(Interval);
                }
            });
        }
        catch (IOException)
        {
            // The terminal has gone, which is no reason to end the solve.
        }
        finally
        {
            Terminal.Divert(null);
            while (notes.TryDequeue(out var note))
                Terminal.Note(note);
        }
    }

    private static Rows Draw(ProgressState state, int frame, bool hasUnicode)
    {
        var spinner = (hasUnicode ? Spinner.Known.Dots : Spinner.Known.Line).Frames;
        var doing = state.IsStopping ? "stopping" : state.Round is { } last ? $"round {last.Round}" : "working";
        var workers = state.Round is { Workers: > 0 and var count } ? $", {count} worker{(count == 1 ? "" : "s")}" : "";
        List<IRenderable> lines =
        [
            new Paragraph().Append(spinner[frame % spinner.Count], new Style(Color.Teal))
                .Append($" {doing}{workers}, {state.Elapsed.TotalSeconds:F1} s"),
        ];
        if (state.Round is { } round)
        {
            var gap = ProgressLines.GapOf(round);
            var filled = gap is { } known ? (int)Math.Clamp(-Math.Log10(known) * BarLength / BarDecades, 0, BarLength) : 0;
            lines.Add(Line("objective", ProgressLines.Number(round.Objective)));
            lines.Add(Line("bound", ProgressLines.Number(round.Bound)));
            lines.Add(Line("gap", $"{gap?.ToString("0.0e+00", System.Globalization.CultureInfo.InvariantCulture) ?? "-",-9}")
                .Append(new string(hasUnicode ? '█' : '#', filled), new Style(Color.Green))
                .Append(new string(hasUnicode ? '░' : '.', BarLength - filled), new Style(Color.Grey)));
            lines.Add(Line("iterations", $"{round.Iterations}"));
        }

        return new Rows(lines);

        static Paragraph Line(string label, string value) => new($"  {label,-11} {value}");
    }
}

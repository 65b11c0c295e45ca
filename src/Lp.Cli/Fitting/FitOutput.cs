using System.Text.Json;
using Lp.Formats;
using Lp.Formats.Csv;
using Lp.Reports.Fits;
using Lp.Reports.Pages;

namespace Lp.Cli;

/// <summary>A fit for people, for scripts and as a page. A solve that ended without a point has no fit.</summary>
internal static class FitOutput
{
    public static void WriteText(TextWriter writer, SolveSummary summary, Observations data, Fit? fit)
    {
        SummaryText.Write(writer, summary);
        if (fit is null)
            return;
        var lines = fit.Printed();
        var width = lines.Max(line => line.Name.Length);
        writer.WriteLine(Terminal.Printable($"{data.Target.Name}, fitted to {Figures.Count(data.Lines.Count, "point")}:"));
        foreach (var (name, value) in lines)
            writer.WriteLine($"  {Terminal.Printable(name).PadRight(Math.Max(width, 11))} {value}");
    }

    public static string ToJson(SolveSummary summary, Observations data, Fit? fit) => JsonLine.Of(summary, json =>
    {
        json.WriteString("target", data.Target.Name);
        json.WriteNumber("points", data.Lines.Count);
        json.WritePropertyName("coefficients");
        if (fit is null)
            json.WriteNullValue();
        else
            WriteCoefficients(json, fit);
    });

    /// <exception cref="InputException">The page cannot be written.</exception>
    public static void SavePage(string path, SolveSummary summary, Fit fit) =>
        Page.Save(path, FitPage.Of(summary, fit.Data, fit.Printed(), fit.Fitted, fit.Data.Inputs.Count == 1 ? fit.Of : null));

    private static void WriteCoefficients(Utf8JsonWriter json, Fit fit)
    {
        json.WriteStartArray();
        foreach (var (term, value) in fit.Terms.Zip(fit.Coefficients))
        {
            json.WriteStartObject();
            json.WriteString("name", term.Name);
            json.WriteFinite("value", value);
            json.WriteString("column", term.Input?.Name);
            json.WriteNumber("power", term.Power);
            json.WriteFinite("center", term.Center);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }
}

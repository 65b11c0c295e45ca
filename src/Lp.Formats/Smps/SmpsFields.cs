using System.Text;
using Lp.Formats.Mps;
using Lp.Formats.Text;

namespace Lp.Formats.Smps;

/// <summary>What the time and stoch readers share in reading a line.</summary>
internal static class SmpsFields
{
    /// <summary>The number of fields before any <c>$</c> comment, which cannot start among the leading ones.</summary>
    public static int CountBeforeComment(this Fields fields, int leading)
    {
        var count = Math.Min(leading, fields.Count);
        while (count < fields.Count && fields[count] is not [(byte)'$', ..])
            count++;
        return count;
    }

    /// <summary>A run of fields as one name, with single blanks between them.</summary>
    public static string Join(this Fields fields, int start, int end) =>
        string.Join(' ', Enumerable.Range(start, Math.Max(0, end - start)).Select(k => Encoding.UTF8.GetString(fields[k])));

    public static double Number(this Fields fields, int index, LineReader lines) =>
        Numbers.TryParse(fields[index], out var value) ? value : throw lines.Error(Numbers.Explain(fields[index]));

    public static InputException CutShort(this LineReader lines) =>
        lines.Error(lines.Number == 0 ? "the file is empty." : "the file ends before ENDATA, so it may be cut short.");

    /// <summary>Reads on past ENDATA, where a section that was appended would otherwise be lost in silence.</summary>
    public static void WarnOfRest(this LineReader lines, MpsRecord record)
    {
        if (record.Next())
            lines.Warn("text after the end", "this follows ENDATA, and is ignored with all below it.");
    }
}

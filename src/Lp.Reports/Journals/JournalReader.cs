using System.Text.Json;
using Lp.Formats.Text;

namespace Lp.Reports.Journals;

/// <summary>Reads a journal's file in one pass. A crash leaves the last line half written, so only that one may be damaged.</summary>
internal static class JournalReader
{
    private const string NotAJournal = "this is not a journal, which begins with a \"start\" line. lpf solve --trace FILE writes one.";

    /// <exception cref="InputException">The file is not a journal, is of a later version, or is damaged before its end.</exception>
    public static JournalDigest Read(Stream source, string fileName, Action<string> warn)
    {
        using var lines = new LineReader(source, fileName, warn);
        var digest = new JournalDigest();
        InputException? broken = null;
        while (Next(lines, digest))
        {
            if (lines.Line.AsSpan().Trim(" \t"u8).IsEmpty)
                continue;
            if (broken is not null)
                throw broken;
            broken = Add(lines, digest);
            if (digest.Start is null)
                throw lines.Error(NotAJournal);
        }

        if (digest.Start is null)
            throw new InputException(fileName, null, "the file is empty. lpf solve --trace FILE writes a journal.");
        if (digest.End is null)
            lines.Warn("an end", "the journal stops here, before the solve's end. The page shows what it holds.");
        else if (broken is not null)
            throw broken;
        return digest;
    }

    private static bool Next(LineReader lines, JournalDigest digest)
    {
        try
        {
            return lines.Next();
        }
        catch (InputException error) when (error.Line is null && digest is { Start: not null, End: null })
        {
            // Packed data that breaks off: what came before it is still worth showing.
            lines.Warn("unreadable data", null, error.Message[(lines.FileName.Length + 2)..]);
            return false;
        }
    }

    /// <summary>Returns the error of a line that may be only cut short, and throws any other.</summary>
    private static InputException? Add(LineReader lines, JournalDigest digest)
    {
        try
        {
            digest.Add(lines.Line);
            return null;
        }
        catch (JsonException)
        {
            return lines.Error($"the journal is damaged: {LineReader.Quote(lines.Line)} is not one whole JSON object.");
        }
        catch (NotSupportedException error)
        {
            throw lines.Error(error.Message);
        }
        catch (Exception error) when (error is FormatException or InvalidOperationException)
        {
            var cause = error is FormatException ? error.Message : "a string is not valid Unicode";
            var isOurs = digest.Start is not null || lines.Line.AsSpan().IndexOf("\"lp-trace\""u8) >= 0;
            throw lines.Error(isOurs ? $"the journal is damaged: {cause}." : NotAJournal);
        }
    }
}

using System.Text.Json;
using Lp.Formats.Text;
using Lp.Reports.Journals;
using Lp.Reports.Pages;
using Lp.Reports.Solves;

namespace Lp.Reports;

/// <summary>Makes a solve's page from its journal: from a file, or as an observer of the solve that passes everything on.</summary>
internal sealed class SolveReport(ISolveObserver next) : ISolveObserver
{
    private readonly JournalDigest _digest = new();
    private string? _fault;

    /// <summary>Writes the page of a journal's file.</summary>
    /// <exception cref="InputException">The journal is bad, or the page cannot be written.</exception>
    public static void Convert(string journalPath, string pagePath, Action<string> warn)
    {
        using var file = InputDecoder.OpenFile(journalPath);
        Page.Save(pagePath, SolvePage.Of(JournalReader.Read(file, journalPath, warn), Path.GetFileName(journalPath)));
    }

    public void Traced(ReadOnlySpan<byte> lines)
    {
        try
        {
            // The page shows no pivot of a decomposition, and the solve waits while they are read.
            for (var rest = lines; _fault is null && rest.IndexOf((byte)'\n') is >= 0 and var end; rest = rest[(end + 1)..])
            {
                if (_digest.Start is not { IsDirect: false } || !rest.StartsWith(JournalDigest.PivotStart))
                    _digest.Add(rest[..end]);
            }
        }
        catch (Exception error) when (error is JsonException or FormatException or NotSupportedException or InvalidOperationException)
        {
            // A coordinator of another version must not cost the user the answer.
            _fault = error.Message;
        }

        next.Traced(lines);
    }

    public void RoundEnded(RoundEvent round) => next.RoundEnded(round);

    public void Noted(string message) => next.Noted(message);

    public void Warned(string message) => next.Warned(message);

    /// <summary>Writes the page of what has been observed, or warns that there is nothing to show.</summary>
    /// <param name="path">The page's file.</param>
    /// <param name="name">The title, if the model has no name of its own.</param>
    /// <exception cref="InputException">The journal was bad, or the page cannot be written.</exception>
    public void Save(string path, string name)
    {
        if (_fault is not null)
            throw new InputException(path, null, $"the report cannot be made from the solve's journal: {_fault}");
        if (_digest.Start is null)
            next.Warned($"{path} was not written, because the solve ended without a journal.");
        else
            Page.Save(path, SolvePage.Of(_digest, name));
    }
}

using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;
using Lp.Formats.Text;

namespace Lp.Formats.Csv;

/// <summary>A row that is not blank.</summary>
/// <param name="Line">The line on which it starts.</param>
/// <param name="Cells">Its cells, without quotes and outer blanks.</param>
/// <param name="IsRunaway">Whether a stray quote has joined several lines.</param>
internal readonly record struct CsvRecord(int Line, string[] Cells, bool IsRunaway)
{
    public int FilledCount => Cells.Count(cell => cell.Length > 0);
}

/// <summary>Splits a file into rows and cells. Only this type names CsvHelper, so nothing else loads it.</summary>
internal static class CsvRecords
{
    /// <summary>Half of what a string can hold.</summary>
    private const int MostCharacters = 500_000_000;

    /// <summary>The file's text, whatever its compression, encoding and line ends.</summary>
    public static string Decode(Stream stream, string fileName)
    {
        using var lines = new LineReader(stream, fileName, null);
        var text = new StringBuilder();
        while (lines.Next())
        {
            if (text.Append(Encoding.UTF8.GetString(lines.Line)).Append('\n').Length > MostCharacters)
                throw lines.Error($"the file is longer than the limit of {MostCharacters / 1_000_000} million characters.");
        }

        return text.ToString();
    }

    public static IEnumerable<CsvRecord> Of(string text, char separator)
    {
        var hasStrayQuote = false;
        var settings = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator.ToString(),
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            BadDataFound = _ => hasStrayQuote = true,
        };
        using var parser = new CsvParser(new StringReader(text), settings);
        for (var line = 1; parser.Read(); (line, hasStrayQuote) = (parser.RawRow + 1, false))
        {
            var cells = Array.ConvertAll(parser.Record ?? [], cell => cell.Trim());
            if (Array.Exists(cells, cell => cell.Length > 0))
                yield return new CsvRecord(line, cells, hasStrayQuote && parser.RawRow > line);
        }
    }
}

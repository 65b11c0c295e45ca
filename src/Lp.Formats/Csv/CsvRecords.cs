using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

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
    /// <summary>Six times a spreadsheet's width. A cell takes far more memory than the one character that can make it.</summary>
    private const int MostCells = 100_000;

    /// <exception cref="InputException">A line has too many cells.</exception>
    public static IEnumerable<CsvRecord> Of(string text, string fileName, char separator)
    {
        CheckWidth(text, fileName, separator);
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

    private static void CheckWidth(ReadOnlySpan<char> text, string fileName, char separator)
    {
        var number = 0;
        foreach (var range in text.Split('\n'))
        {
            var line = text[range];
            number++;
            if (line.Length >= MostCells && line.Count(separator) >= MostCells)
                throw new InputException(fileName, number, $"the line has more cells than the limit of {MostCells}.");
        }
    }
}

using Lp.Formats.Text;
using static Lp.Formats.Text.LineReader;

namespace Lp.Formats.Csv;

/// <summary>The named columns of a CSV file, as spreadsheets and people save it.</summary>
internal sealed class CsvTable
{
    private readonly List<int> _lines = [];
    private readonly int _headerLine;
    private readonly ILookup<string, CsvColumn> _named;

    private CsvTable(string fileName, CsvHeader header)
    {
        (FileName, Separator, _headerLine) = (fileName, header.Separator, header.Row.Line);
        Columns = [.. header.Row.Cells.Select((name, k) => new CsvColumn(name.ReplaceLineEndings(" "), k + 1))];
        _named = Columns.Where(column => column.Name.Length > 0).ToLookup(column => column.Name);
    }

    public string FileName { get; }

    public char Separator { get; }

    public IReadOnlyList<CsvColumn> Columns { get; }

    /// <summary>The line on which each row of data starts.</summary>
    public IReadOnlyList<int> Lines => _lines;

    /// <param name="stream">The file's bytes.</param>
    /// <param name="fileName">The name for messages.</param>
    /// <param name="knownName">The name of one column, by which the header is found.</param>
    /// <param name="warn">Is told of rows that are passed over.</param>
    /// <exception cref="InputException">The file has no such column or no data, or a row does not fit the header.</exception>
    public static CsvTable Read(Stream stream, string fileName, string knownName, Action<string> warn)
    {
        var text = WholeText.Read(stream, fileName);
        var table = new CsvTable(fileName, CsvHeader.Find(text, fileName, knownName));
        var titles = 0;
        foreach (var row in CsvRecords.Of(text, fileName, table.Separator))
        {
            if (row.Line > table._headerLine)
                table.Add(row);
            else if (row.Line < table._headerLine && !row.Cells[0].StartsWith("sep=", StringComparison.OrdinalIgnoreCase))
                titles++;
        }

        var above = titles == 1 ? "the row above" : $"the {titles} rows above";
        if (titles > 0)
            warn($"{fileName}:{table._headerLine}: this is taken for the header, and {above} for a title.");
        return table._lines.Count > 0 ? table : throw new InputException(fileName, table._headerLine, "there is no data below the header.");
    }

    /// <summary>The column of that name, or else the one that differs only in letter case and blanks.</summary>
    /// <exception cref="InputException">There is none, or more than one.</exception>
    public CsvColumn Find(string name)
    {
        var exact = _named[name].ToList();
        return (exact.Count > 0 ? exact : Columns.Where(column => CsvHeader.Matches(column.Name, name)).ToList()) switch
        {
            [var only] => only,
            [var first, var second, ..] => throw new InputException(
                FileName, _headerLine, $"columns {first.Number} and {second.Number} are both named {QuoteName(name)}. Rename one."),
            _ => throw new InputException(FileName, _headerLine, CsvHeader.Lacks(name, Columns.Select(column => column.Name))),
        };
    }

    private void Add(CsvRecord row)
    {
        if (row.IsRunaway)
            throw new InputException(FileName, row.Line, "a quote opens a cell here and is not closed at its end. Close or remove it.");
        var width = Array.FindLastIndex(row.Cells, cell => cell.Length > 0) + 1;
        if (width > Columns.Count)
        {
            var hint = Separator == ',' ? " A number or text that has a comma needs quotes." : "";
            throw new InputException(FileName, row.Line, $"the row has {width} cells, but the header has {Columns.Count}.{hint}");
        }

        for (var k = 0; k < width; k++)
            Columns[k].Add(_lines.Count, row.Cells[k]);
        _lines.Add(row.Line);
    }
}

namespace Lp.Formats.Csv;

/// <summary>
/// Reads columns as numbers. The decimal mark is the user's; or the one that a column's own cells show; or the one that the other columns
/// agree on. Failing those, a point between commas is a decimal point, and any other cell with two readings is refused.
/// </summary>
internal static class CsvValues
{
    /// <exception cref="InputException">A cell is empty, no number or ambiguous. The message gives its line and column.</exception>
    public static double[][] Of(CsvTable table, IReadOnlyList<CsvColumn> columns, DecimalMark? given)
    {
        var numbers = columns.Select(column => Parse(table, column)).ToList();
        var marks = numbers.ConvertAll(cells => given ?? Array.Find(cells, cell => cell.Mark is not null).Mark);
        var shown = marks.OfType<DecimalMark>().Distinct().ToList();
        var common = shown is [var only] ? only : default(DecimalMark?);
        var values = new double[columns.Count][];
        for (var k = 0; k < values.Length; k++)
        {
            var (cells, mark) = (numbers[k], marks[k] ?? common);
            values[k] = Array.ConvertAll(cells, cell => cell.With(mark ?? DecimalMark.Point));
            if (Array.FindIndex(values[k], double.IsNaN) is >= 0 and var odd)
            {
                var witness = Array.FindIndex(cells, cell => cell.Mark == mark);
                var against = given is null ? $"{columns[k].Quote(witness)} on line {table.Lines[witness]} has" : "--decimal asks for";
                throw Error(table, columns[k], odd, $"has {columns[k].Quote(odd)}, but {against} a decimal {Word(mark)}. Use one mark.");
            }

            for (var row = 0; mark is null && row < cells.Length; row++)
            {
                if (cells[row].WithPoint != cells[row].WithComma && (table.Separator != ',' || columns[k][row].Contains(',')))
                    throw Error(table, columns[k], row, Ambiguity(columns[k].Quote(row), cells[row]));
            }
        }

        return values;
    }

    private static CsvNumber[] Parse(CsvTable table, CsvColumn column)
    {
        var cells = new CsvNumber[table.Lines.Count];
        for (var row = 0; row < cells.Length; row++)
        {
            if ((cells[row] = CsvNumber.Of(column[row])).IsNumber)
                continue;
            var fault = column[row].IsEmpty ? "has no value. Fill it in" : $"has {column.Quote(row)}, which is not a number. Correct it";
            throw Error(table, column, row, $"{fault}, remove the row, or choose other columns.");
        }

        return cells;
    }

    private static string Ambiguity(string text, CsvNumber cell) => FormattableString.Invariant(
        $"has {text}, which may be {cell.WithPoint} or {cell.WithComma}. Say which with --decimal point or --decimal comma.");

    private static string Word(DecimalMark? mark) => mark == DecimalMark.Comma ? "comma" : "point";

    private static InputException Error(CsvTable table, CsvColumn column, int row, string cause) =>
        new(table.FileName, table.Lines[row], $"{column.Label} {cause}");
}

using System.Globalization;
using Lp.Formats.Models;
using Lp.Formats.Text;

namespace Lp.Formats.Block;

/// <summary>
/// DIP's <c>.block</c> format, which numbers rows from 0. It has two layouts: <c>block row</c> pairs, one a line,
/// or <c>block count</c> followed by that many rows.
/// </summary>
internal static class BlockFormat
{
    public static BlockStructure Read(LineReader lines, Model model)
    {
        var numbers = new List<(int Value, long Line)>();
        var fields = new Fields(lines);
        var twoOnEachLine = true;
        while (lines.Next())
        {
            fields.Split();
            twoOnEachLine &= fields.Count is 0 or 2;
            for (var k = 0; k < fields.Count; k++)
            {
                if (!int.TryParse(fields[k], NumberStyles.None, CultureInfo.InvariantCulture, out var number))
                    throw lines.Error($"expected the number of a block or a row, but found {fields.Quote(k)}.");
                numbers.Add((number, lines.Number));
            }
        }

        if (!twoOnEachLine)
            return ReadLists(lines, model, numbers);

        // Lists of two rows each look like pairs, but then row 2 would be in every block.
        var listsOfTwo = numbers.Count >= 8 && numbers.Count % 4 == 0 && numbers.Where((_, k) => k % 4 == 1).All(n => n.Value == 2);
        if (listsOfTwo)
            return ReadLists(lines, model, numbers);

        var draft = new StructureDraft(lines, model);
        for (var k = 0; k < numbers.Count; k += 2)
            draft.Assign(Row(lines, model, numbers[k + 1]), numbers[k].Value, numbers[k].Line);
        return draft.Build();
    }

    public static void Write(BlockStructure structure, TextWriter text)
    {
        for (var i = 0; i < structure.BlockOfRow.Length; i++)
        {
            if (structure.BlockOfRow[i] != BlockStructure.Master)
                text.WriteLine($"{structure.BlockOfRow[i]} {i}");
        }
    }

    private static BlockStructure ReadLists(LineReader lines, Model model, List<(int Value, long Line)> numbers)
    {
        var draft = new StructureDraft(lines, model);
        for (var k = 0; k < numbers.Count;)
        {
            var (label, line) = numbers[k++];
            if (k == numbers.Count || numbers[k].Value > numbers.Count - k - 1)
                throw new InputException(lines.FileName, line, $"block {label} lacks some of its rows, so the file may be cut short.");
            if (numbers[k].Line != line || (k > 1 && numbers[k - 2].Line == line))
                throw new InputException(lines.FileName, line, "expected a line that starts with a block and its number of rows.");
            for (var count = numbers[k++].Value; count > 0; count--, k++)
                draft.Assign(Row(lines, model, numbers[k]), label, numbers[k].Line);
        }

        return draft.Build();
    }

    private static int Row(LineReader lines, Model model, (int Value, long Line) number) => number.Value < model.RowCount
        ? number.Value
        : throw new InputException(
            lines.FileName, number.Line, $"there is no row {number.Value}: the model has {model.RowCount}, numbered from 0.");
}

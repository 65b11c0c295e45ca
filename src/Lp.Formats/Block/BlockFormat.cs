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
    /// <summary>A row takes at most three numbers. This many more leave room for empty blocks, and for a fault to be named.</summary>
    private const int SpareNumbers = 1_000_000;

    public static BlockStructure Read(LineReader lines, Model model)
    {
        var (numbers, firstOdd, oddLines) = ReadNumbers(lines, most: (3L * model.RowCount) + SpareNumbers);

        // Lists of two rows each look like pairs, but then row 2 would be in every block.
        var listsOfTwo = numbers.Count >= 8 && numbers.Count % 4 == 0 && numbers.Where((_, k) => k % 4 == 1).All(n => n.Value == 2);
        if (oddLines == 0 && !listsOfTwo)
            return ReadPairs(lines, model, numbers);

        // If the lists make no sense either, one odd line below several pairs is the likelier fault.
        var amongPairs = oddLines == 1 && firstOdd > 2
            ? new InputException(lines.FileName, firstOdd, "expected a block and a row, as on the other lines. The file may be cut short.")
            : null;
        return ReadLists(lines, model, numbers, amongPairs);
    }

    public static void Write(BlockStructure structure, TextWriter text)
    {
        for (var i = 0; i < structure.BlockOfRow.Length; i++)
        {
            if (structure.BlockOfRow[i] != BlockStructure.Master)
                text.WriteLine($"{structure.BlockOfRow[i]} {i}");
        }
    }

    /// <summary>All numbers, with the first of the lines that do not hold two and the count of those lines.</summary>
    private static (List<Number> Numbers, long? FirstOdd, int OddLines) ReadNumbers(LineReader lines, long most)
    {
        var (numbers, fields) = (new List<Number>(), new Fields(lines));
        var (firstOdd, oddLines) = (default(long?), 0);
        while (lines.Next())
        {
            fields.Split();
            if (fields.Count is not (0 or 2))
                (firstOdd, oddLines) = (firstOdd ?? lines.Number, oddLines + 1);
            if ((long)numbers.Count + fields.Count > most)
                throw lines.Error("the file has far more numbers than the model has rows. Is it the structure of another model?");
            for (var k = 0; k < fields.Count; k++)
            {
                if (!int.TryParse(fields[k], NumberStyles.None, CultureInfo.InvariantCulture, out var number))
                    throw lines.Error($"expected the number of a block or a row, but found {fields.Quote(k)}.");
                numbers.Add(new(number, lines.Number));
            }
        }

        return (numbers, firstOdd, oddLines);
    }

    private static BlockStructure ReadPairs(LineReader lines, Model model, List<Number> numbers)
    {
        var draft = new StructureDraft(lines, model);
        for (var k = 0; k < numbers.Count; k += 2)
            draft.Assign(Row(lines, model, numbers[k + 1]), numbers[k].Value, numbers[k].Line);
        return draft.Build();
    }

    private static BlockStructure ReadLists(LineReader lines, Model model, List<Number> numbers, InputException? likelierFault)
    {
        InputException Fault(long line, string cause) => likelierFault ?? new(lines.FileName, line, cause);

        // The layout is checked first, since the rows of a misread one would seem repeated.
        var members = new List<(Number Row, int Label)>();
        for (var k = 0; k < numbers.Count;)
        {
            var (label, line) = numbers[k++];
            if (k == numbers.Count || numbers[k].Value > numbers.Count - k - 1)
                throw Fault(line, $"block {label} lacks some of its rows, so the file may be cut short.");
            if (numbers[k].Line != line || (k > 1 && numbers[k - 2].Line == line))
                throw Fault(line, "expected a line that starts with a block and its number of rows.");
            for (var count = numbers[k++].Value; count > 0; count--)
                members.Add((numbers[k++], label));
        }

        var draft = new StructureDraft(lines, model);
        foreach (var (row, label) in members)
            draft.Assign(Row(lines, model, row), label, row.Line);
        return draft.Build();
    }

    private static int Row(LineReader lines, Model model, Number number) => number.Value < model.RowCount
        ? number.Value
        : throw new InputException(
            lines.FileName, number.Line, $"there is no row {number.Value}: the model has {model.RowCount}, numbered from 0.");

    private readonly record struct Number(int Value, long Line);
}

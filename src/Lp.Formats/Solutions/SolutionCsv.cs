using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;
using Lp.Formats.Csv;
using Lp.Formats.Text;
using static Lp.Formats.Text.LineReader;

namespace Lp.Formats.Solutions;

/// <summary>A solution as one table. A name that a spreadsheet would run or convert gets an apostrophe before it.</summary>
internal static partial class SolutionCsv
{
    private static readonly string[] Titles = ["name", "kind", "value", "dual", "proof", "basis"];

    public static void Write(TextWriter text, Solution solution, IReadOnlyList<string> rowNames, IReadOnlyList<string> columnNames)
    {
        // Without the mark, Excel reads a file in the local code page.
        if (!columnNames.Concat(rowNames).All(name => Ascii.IsValid(name)))
            text.Write('\uFEFF');

        // The name is first and is quoted for any separator, so it stays one cell where a spreadsheet splits at semicolons.
        var settings = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            NewLine = "\n",
            ShouldQuote = cell => cell.Field is { } field && field.Any(c => c is ',' or ';' or '"' or <= ' '),
        };
        using var csv = new CsvWriter(text, settings, leaveOpen: true);
        Record(Titles);
        Record(SolutionDraft.WordOf(solution.Status), "status", "", "", "", "");
        Record("", "objective", Cell(solution.Objective), "", "", "");
        Record("", "bound", Cell(solution.Bound), "", "", "");
        Part("column", columnNames, [solution.Values, solution.ReducedCosts, solution.Ray], solution.Basis?.Columns ?? []);
        Part("row", rowNames, [solution.Activities, solution.Duals, solution.Farkas], solution.Basis?.Rows ?? []);

        void Part(string kind, IReadOnlyList<string> names, ImmutableArray<double>[] vectors, ImmutableArray<BasisStatus> basis)
        {
            for (var k = 0; k < names.Count; k++)
            {
                var numbers = vectors.Select(vector => vector.IsDefaultOrEmpty ? "" : Cell(vector[k]));
                var status = basis.Length == names.Count ? SolutionPart.WordOf(basis[k]) : "";
                Record([NotPlainText().IsMatch(names[k]) ? "'" + names[k] : names[k], kind, .. numbers, status]);
            }
        }

        void Record(params string[] cells)
        {
            Array.ForEach(cells, csv.WriteField);
            csv.NextRecord();
        }
    }

    /// <summary>Reads the table, if the text has its header.</summary>
    public static bool TryRead(string text, SolutionDraft draft)
    {
        const int MostLinesAbove = 10;
        foreach (var separator in ",;\t|")
        {
            static int Place(CsvRecord header, string title) =>
                Array.FindIndex(header.Cells, cell => cell.Equals(title, StringComparison.OrdinalIgnoreCase));
            var records = CsvRecords.Of(text, draft.File, separator);
            var headers = records.Take(MostLinesAbove).Where(record => Titles[..3].All(title => Place(record, title) >= 0));
            if (headers.ToList() is not [var header, ..])
                continue;

            var places = Array.ConvertAll(Titles, title => Place(header, title));
            var body = records.Where(record => record.Line > header.Line);
            string[] CellsOf(CsvRecord record) => Array.ConvertAll(places, place => record.Cells.ElementAtOrDefault(place) ?? "");

            // A spreadsheet saves numbers as its locale writes them. Commas are decimal if a number shows it and none shows otherwise.
            var marks = body.SelectMany(record => CellsOf(record)[2..5]).Select(cell => CsvNumber.Of(cell).Mark).OfType<DecimalMark>();
            var hasCommas = marks.Distinct().ToList() is [DecimalMark.Comma];
            foreach (var record in body)
            {
                if (record.Cells.Skip(header.Cells.Length).Any(cell => cell.Length > 0))
                    throw draft.Error(record.Line, "the line has more cells than the header. Write numbers with a decimal point.");
                ReadRecord(CellsOf(record), record.Line, hasCommas, draft);
            }

            return true;
        }

        return false;
    }

    private static void ReadRecord(string[] cells, int line, bool hasCommas, SolutionDraft draft)
    {
        double? Number(int place) => cells[place].Length == 0 ? null
            : hasCommas && CsvNumber.Of(cells[place]).WithComma is var number and not double.NaN ? number
            : SolutionPart.Parse(cells[place], draft.File, line);
        switch (cells[1].ToLowerInvariant())
        {
            case "status":
                draft.SetStatus(cells[0], line);
                break;
            case "objective":
                draft.Objective = Number(2);
                break;
            case "bound":
                draft.Bound = Number(2);
                break;
            case "column":
                ReadEntry(draft.Columns, "value", "reducedCost", "ray");
                break;
            case "row":
                ReadEntry(draft.Rows, "activity", "dual", "farkas");
                break;
            default:
                throw draft.Error(line, $"{QuoteName(cells[1])} is no kind. They are status, objective, bound, column, row.");
        }

        void ReadEntry(SolutionPart part, params string[] fields)
        {
            var number = part.Find(cells[0].StartsWith('\'') ? cells[0][1..] : cells[0], line);
            for (var k = 0; k < fields.Length; k++)
            {
                if (Number(2 + k) is { } value)
                    part.Set(fields[k], number, value, line);
            }

            if (cells[5].Length > 0)
                part.SetBasis(number, cells[5], line);
        }
    }

    private static string Cell(double? value) => value is { } number && double.IsFinite(number) ? OutputFile.Number(number) : "";

    /// <summary>What may be a formula or a number, since it starts with no letter; a truth value; or a date such as MAR1.</summary>
    [GeneratedRegex(
        @"^([^\p{L}_]|(true|false)$|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[-/., ]*[0-9])",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex NotPlainText();
}

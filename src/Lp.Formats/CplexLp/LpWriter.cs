using Lp.Formats.Models;
using static Lp.Formats.Text.OutputFile;

namespace Lp.Formats.CplexLp;

/// <summary>Writes a CPLEX LP file. The objective lists every column, even at no cost, which keeps their order.</summary>
internal sealed class LpWriter(Model model, TextWriter text, Action<string> warn)
{
    private const string Forbidden = "+-*/^<>=:\\[]\u2212\u2013";
    private const int LineWidth = 100;

    private readonly WritableNames _rows = new(model.RowCount, model.RowName, Forbidden + "~", IsReserved, warn);
    private readonly WritableNames _columns = new(model.ColumnCount, model.ColumnName, Forbidden, IsReserved, warn);
    private readonly Dictionary<int, ImmutableArray<QuadraticTerm>> _products =
        model.NonlinearParts.ToDictionary(part => part.Row, part => part.TermsIn(model));

    private int _width;

    public void Write()
    {
        if (model.Name.Length > 0)
            text.WriteLine($"\\Problem name: {WritableNames.OneLine(model.Name)}");
        WriteObjective();
        WriteRows();
        WriteBounds();
        WriteKind("Generals", ColumnKind.Integer);
        WriteKind("Semi-Continuous", ColumnKind.SemiContinuous);
        text.WriteLine("End");
    }

    // Other readers take any name that starts like "inf" or "nan" for a number, and join the words of a keyword across lines.
    private static bool IsReserved(string name) =>
        name[0] is (>= '0' and <= '9') or '.' or ',' or ';' or '(' || LpKeywords.IsKeyword(name)
        || (name.Length <= 7 && name.ToUpperInvariant() is "FREE" or "SUBJECT" or "SUCH")
        || name.StartsWith("inf", StringComparison.OrdinalIgnoreCase) || name.StartsWith("nan", StringComparison.OrdinalIgnoreCase);

    private static string Signed(double value) => (value < 0 ? " - " : " + ") + Number(Math.Abs(value));

    private static string Bound(double value) => double.IsFinite(value) ? Number(value) : value < 0 ? "-inf" : "+inf";

    private void WriteObjective()
    {
        text.WriteLine(model.Sense == ObjectiveSense.Maximize ? "Maximize" : "Minimize");
        Put($" {_rows.Claim("obj")}:");
        for (var j = 0; j < model.ColumnCount; j++)
            Put($"{Signed(model.Costs[j])} {_columns[j]}");
        WriteProducts(NonlinearPart.Objective);
        EndLine(model.ObjectiveConstant == 0 ? "" : Signed(model.ObjectiveConstant));
    }

    private void WriteRows()
    {
        text.WriteLine("Subject To");
        var byRow = model.Matrix.Transpose();
        for (var i = 0; i < model.RowCount; i++)
        {
            var (lower, upper) = (model.RowLower[i], model.RowUpper[i]);
            if (lower == upper)
            {
                WriteRow(byRow, i, "", $" = {Number(lower)}");
                continue;
            }

            var hasLower = double.IsFinite(lower) || !double.IsFinite(upper);
            if (hasLower)
                WriteRow(byRow, i, "", $" >= {(double.IsFinite(lower) ? Number(lower) : "-1e30")}");
            if (double.IsFinite(upper))
                WriteRow(byRow, i, hasLower ? LpRows.UpperSuffix : "", $" <= {Number(upper)}");
        }
    }

    private void WriteRow(SparseMatrix byRow, int row, string suffix, string relation)
    {
        Put($" {_rows[row]}{suffix}:");
        var columns = byRow.RowsOf(row);
        var values = byRow.ValuesOf(row);
        for (var k = 0; k < columns.Length; k++)
            Put($"{Signed(values[k])} {_columns[columns[k]]}");
        if (columns.IsEmpty && model.ColumnCount > 0)
            Put($" 0 {_columns[0]}");
        WriteProducts(row);
        EndLine(relation);
    }

    // Other readers insist that the objective's terms are halved, and that a row's are not.
    private void WriteProducts(int row)
    {
        if (!_products.TryGetValue(row, out var terms))
            return;
        var factor = row == NonlinearPart.Objective ? 2 : 1;
        Put(" + [");
        foreach (var (first, second, coefficient) in terms)
            Put($"{Signed(factor * coefficient)} {_columns[first]}{(first == second ? "^2" : $" * {_columns[second]}")}");
        Put(factor == 2 ? " ] / 2" : " ]");
    }

    private void WriteKind(string section, ColumnKind kind)
    {
        var columns = model.ColumnKinds.Index().Where(column => column.Item == kind || column.Item == ColumnKind.SemiInteger).ToList();
        if (columns.Count > 0)
            text.WriteLine(section);
        foreach (var (j, _) in columns)
            text.WriteLine($" {_columns[j]}");
    }

    private void WriteBounds()
    {
        text.WriteLine("Bounds");
        for (var j = 0; j < model.ColumnCount; j++)
        {
            var (lower, upper) = (model.ColumnLower[j], model.ColumnUpper[j]);
            if (lower == upper)
                text.WriteLine($" {_columns[j]} = {Number(lower)}");
            else if (double.IsInfinity(lower) && double.IsInfinity(upper))
                text.WriteLine($" {_columns[j]} free");
            else if (lower != 0 || double.IsFinite(upper))
                text.WriteLine($" {Bound(lower)} <= {_columns[j]} <= {Bound(upper)}");
        }
    }

    private void Put(string part)
    {
        if (_width > 0 && _width + part.Length > LineWidth)
            EndLine("");
        text.Write(part);
        _width += part.Length;
    }

    private void EndLine(string part)
    {
        text.WriteLine(part);
        _width = 0;
    }
}

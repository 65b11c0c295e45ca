using Lp.Formats.Models;
using static Lp.Formats.Text.OutputFile;

namespace Lp.Formats.Mps;

/// <summary>Writes free MPS, one entry a line. Fields keep the positions of the fixed form as far as their lengths allow.</summary>
internal sealed class MpsWriter(Model model, TextWriter text, Action<string> warn)
{
    private readonly WritableNames _rows = new(model.RowCount, model.RowName, "", IsReserved, warn);
    private readonly WritableNames _columns = new(model.ColumnCount, model.ColumnName, "", IsReserved, warn);

    public void Write()
    {
        var objective = _rows.Claim("OBJ");
        WriteName();
        if (model.Sense == ObjectiveSense.Maximize)
            text.WriteLine("OBJSENSE\n    MAX");
        text.WriteLine($"ROWS\n N  {objective}");
        for (var i = 0; i < model.RowCount; i++)
            text.WriteLine($" {TypeOf(i)}  {_rows[i]}");
        WriteColumns(objective);
        WriteRightHandSides(objective);
        WriteRanges();
        WriteBounds();
        foreach (var part in model.NonlinearParts)
            WriteProducts(part);
        text.WriteLine("ENDATA");
    }

    // Other readers take these words for a section wherever they start a line.
    private static bool IsReserved(string name) =>
        name[0] is '$' or '*' || name.ToUpperInvariant() is "'MARKER'" or "NAME" or "OBJSENSE" or "QSECTION" or "QCMATRIX" or "CSECTION";

    // The smaller bound in size is the right-hand side, so that the other loses least to rounding. A free row is L with no bound,
    // since readers drop N rows.
    private char TypeOf(int row) =>
        model.RowLower[row] == model.RowUpper[row] ? 'E' : Math.Abs(model.RowLower[row]) < Math.Abs(model.RowUpper[row]) ? 'G' : 'L';

    // A reader takes the mark of the free form off a name, so a name that ends like it gets the mark.
    private void WriteName()
    {
        const string Mark = " " + MpsReader.FreeFormMark;
        var name = WritableNames.OneLine(model.Name);
        text.WriteLine($"NAME          {name}{(name.EndsWith(Mark, StringComparison.Ordinal) ? Mark : "")}".TrimEnd());
    }

    private void WriteColumns(string objective)
    {
        text.WriteLine("COLUMNS");
        for (var j = 0; j < model.ColumnCount; j++)
        {
            if (IsInteger(j) && !IsInteger(j - 1))
                text.WriteLine("    MARKER    'MARKER'                 'INTORG'");
            var rows = model.Matrix.RowsOf(j);
            var values = model.Matrix.ValuesOf(j);
            if (model.Costs[j] != 0 || rows.IsEmpty)
                WriteLine("", _columns[j], objective, model.Costs[j]);
            for (var k = 0; k < rows.Length; k++)
                WriteLine("", _columns[j], _rows[rows[k]], values[k]);
            if (IsInteger(j) && !IsInteger(j + 1))
                text.WriteLine("    MARKER    'MARKER'                 'INTEND'");
        }
    }

    private void WriteRightHandSides(string objective)
    {
        text.WriteLine("RHS");
        var set = _rows.Claim("RHS");
        if (model.ObjectiveConstant != 0)
            WriteLine("", set, objective, -model.ObjectiveConstant);
        for (var i = 0; i < model.RowCount; i++)
        {
            var side = TypeOf(i) == 'G' ? model.RowLower[i] : model.RowUpper[i];
            if (side != 0)
                WriteLine("", set, _rows[i], double.IsFinite(side) ? side : 1e30);
        }
    }

    private void WriteRanges()
    {
        string? set = null;
        for (var i = 0; i < model.RowCount; i++)
        {
            var (lower, upper) = (model.RowLower[i], model.RowUpper[i]);
            if (lower == upper || double.IsInfinity(lower) || double.IsInfinity(upper))
                continue;
            if (set is null)
                text.WriteLine("RANGES");
            var width = upper - lower;
            WriteLine("", set ??= _rows.Claim("RNG"), _rows[i], width);
            var (read, exact) = TypeOf(i) == 'G' ? (lower + width, upper) : (upper - width, lower);
            if (read != exact)
                text.WriteLine($"{MpsRows.ExactBoundComment} {_rows[i]} {Number(exact)}");
        }
    }

    private void WriteBounds()
    {
        text.WriteLine("BOUNDS");
        var set = _columns.Claim("BND");
        for (var j = 0; j < model.ColumnCount; j++)
        {
            var (lower, upper) = (model.ColumnLower[j], model.ColumnUpper[j]);
            if (!model.ColumnKinds.IsEmpty && model.ColumnKinds[j] is ColumnKind.SemiContinuous or ColumnKind.SemiInteger)
            {
                // An SC bound of 0 stands for none, so that bound needs a line of its own.
                WriteLine(double.IsFinite(lower) ? "LO" : "MI", set, _columns[j], lower);
                if (upper == 0)
                    WriteLine("UP", set, _columns[j], 0);
                WriteLine(model.ColumnKinds[j] == ColumnKind.SemiInteger ? "SI" : "SC", set, _columns[j], Math.Min(upper, 1e30));
                continue;
            }

            if (lower == upper || (double.IsInfinity(lower) && double.IsInfinity(upper)))
            {
                WriteLine(lower == upper ? "FX" : "FR", set, _columns[j], lower);
                continue;
            }

            // Left unsaid, the lower bound under a negative upper one is minus infinity, and an integer's upper bound is 1.
            if (lower != 0 || upper < 0)
                WriteLine(double.IsFinite(lower) ? "LO" : "MI", set, _columns[j], lower);
            if (double.IsFinite(upper) || IsInteger(j))
                WriteLine(double.IsFinite(upper) ? "UP" : "PL", set, _columns[j], upper);
        }
    }

    // QUADOBJ holds one triangle of Q in x'Qx / 2, and QCMATRIX all of Q in x'Qx.
    private void WriteProducts(NonlinearPart part)
    {
        var isObjective = part.Row == NonlinearPart.Objective;
        text.WriteLine(isObjective ? "QUADOBJ" : $"QCMATRIX   {_rows[part.Row]}");
        foreach (var (first, second, coefficient) in part.TermsIn(model))
        {
            var entry = coefficient * (isObjective ? 2 : 1) / (first == second ? 1 : 2);
            WriteLine("", _columns[first], _columns[second], entry);
            if (!isObjective && first != second)
                WriteLine("", _columns[second], _columns[first], entry);
        }
    }

    private bool IsInteger(int column) => (uint)column < (uint)model.ColumnKinds.Length && model.ColumnKinds[column] == ColumnKind.Integer;

    private void WriteLine(string type, string first, string second, double value) => text.WriteLine(
        double.IsFinite(value) ? $" {type,-2} {first,-8}  {second,-8}  {Number(value)}" : $" {type,-2} {first,-8}  {second}");
}

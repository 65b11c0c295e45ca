using System.Text;
using static Lp.Reports.Pages.Figures;

namespace Lp.Reports.Parametric;

/// <summary>A parametric analysis's formulas as text, for its page and for the terminal.</summary>
internal sealed class ParametricWords(ParametricResult result)
{
    private const int Digits = 8;
    private const int ListedColumns = 8;

    public bool IsPlane => result.Pieces.IsEmpty;

    public static string Word(SolveStatus status) => status.ToString().ToLowerInvariant();

    public static string Place(double t) => double.IsFinite(t) ? Number(t, Digits) : t < 0 ? "-inf" : "inf";

    public string Value(AffineFunction? value, SolveStatus status) => value is { } formula ? Formula(formula) : Word(status);

    public string Sides(ParametricRegion region) => region.Sides.IsEmpty
        ? "everywhere"
        : string.Join(", ", region.Sides.Select(side => $"{Formula(side with { Constant = 0 })} >= {Number(-side.Constant, Digits)}"));

    /// <summary>A solution. A long one is given by the columns that differ from the one before, and then only the first few.</summary>
    public string Solution(SolveStatus status, ImmutableArray<ParametricColumn> solution, ImmutableArray<ParametricColumn> before)
    {
        if (status != SolveStatus.Optimal)
            return "";
        var all = solution.Select(Equation).ToList();
        if (solution.Length <= ListedColumns || before.IsEmpty)
            return all.Count == 0 ? "all zero" : Listed(all);
        var gone = before.ExceptBy(solution.Select(entry => entry.Column), entry => entry.Column)
            .Select(entry => entry with { Value = default });
        List<string> changed = [.. gone.Select(Equation), .. all.Except(before.Select(Equation))];
        return changed.Count == 0 ? "as above" : $"as above, but {Listed(changed)}";
    }

    private static string Listed(List<string> equations) =>
        string.Join(", ", equations.Take(ListedColumns))
        + (equations.Count > ListedColumns ? $" and {equations.Count - ListedColumns} more" : "");

    private string Equation(ParametricColumn entry) => $"{Short(result.ColumnNames[entry.Column], 60)} = {Formula(entry.Value)}";

    private string Formula(AffineFunction formula)
    {
        var text = new StringBuilder();
        (double Rate, string Name)[] terms = [(formula.Constant, ""), (formula.First, IsPlane ? "t1" : "t"), (formula.Second, "t2")];
        foreach (var (rate, name) in terms.Where(term => term.Rate != 0))
        {
            var size = Number(Math.Abs(rate), Digits);
            text.Append(text.Length == 0 ? rate < 0 ? "-" : "" : rate < 0 ? " - " : " + ");
            text.Append(name.Length == 0 ? size : size == "1" ? name : $"{size} {name}");
        }

        return text.Length == 0 ? "0" : text.ToString();
    }
}

using Lp.Testing;

namespace Lp.Formats.Tests;

/// <summary>Other solvers' files that are no plain linear model, or on which readers disagree. None is read in silence.</summary>
public sealed class SpecialFileTests
{
    private static readonly (string File, int Line, string Cause)[] Refused =
    [
        ("antares/toy_basis.bss", 2, "a basis file"),
        ("made/afiro_clp.bas", 2, "a basis file"),
        ("papilo/kb2.bas", 2, "a basis file"),
        ("python-mip/fast0507.bas", 2, "a basis file"),
        ("coin-sample/spec_sections.mps", 39, "SOS constraints"),
        ("moi/model1.lp", 8, "SOS constraints"),
        ("moi/model1_tricky.lp", 36, "SOS constraints"),
        ("cuopt/good-mps-rhs-cost.mps", 10, "ends before ENDATA"),
        ("highs/warnings.mps", 12, "row 'R11' is not in the ROWS section"),
        ("lp_parser_rs/no_end_section.lp", 3, "multi-objective"),
    ];

    private static readonly (string File, string Reading)[] Warned =
    [
        ("cuopt/good-mps-1-comments.mps", ":11: text from '$' to the end of its line is read as a comment"),
        ("highs/qjh.lp", "quadratic terms are read as x'Qx in c'x + x'Qx / 2"),
        ("highs/qjh_quadobj.mps", "QUADOBJ is read as one triangle of Q in c'x + x'Qx / 2"),
        ("highs/semi-continuous.lp", ":12: a semi-continuous column is read as either zero or within its bounds"),
        ("highs/semi-continuous.mps", ":22: column 'x3' is integer and has an SC bound, so it is taken as semi-integer"),
        ("made/negative_up.mps", ":12: column 'X' has a negative upper bound and no lower bound; the lower bound is taken as minus"),
        ("qpsreader/milp.mps", ":28: column 'x6' has a negative upper bound and no lower bound; the lower bound is taken as minus"),
        ("moi/duplicate_coefficient.mps", "column 'x' is in row 'c' more than once; its coefficients are summed"),
        ("moi/stacked_data.mps", "column 'x' is in row 'con4' more than once; its coefficients are summed"),
    ];

    public static bool IsRefused(string file) => Array.Exists(Refused, entry => entry.File == file);

    [Fact]
    public void Every_special_file_is_listed_here() => Assert.Equal(
        SharedData.Expected("formats").Where(IsSpecial).Select(row => row["file"]).Order(StringComparer.Ordinal),
        Refused.Select(entry => entry.File).Concat(Warned.Select(entry => entry.File)).Order(StringComparer.Ordinal));

    [Fact]
    public void What_is_not_supported_is_refused_by_feature_and_line()
    {
        foreach (var (file, line, cause) in Refused)
        {
            var path = SharedData.Require("formats", file);
            Samples.AssertRefused(() => ModelFile.Read(path), line, cause);
        }
    }

    [Fact]
    public void A_warning_names_the_reading_chosen()
    {
        foreach (var (file, reading) in Warned)
        {
            var warnings = new List<string>();
            ModelFile.Read(SharedData.Require("formats", file), warnings.Add);
            Assert.Contains(warnings, warning => warning.Contains(reading, StringComparison.Ordinal));
        }
    }

    private static bool IsSpecial(IReadOnlyDictionary<string, string> row) =>
        row["status"].StartsWith("special:", StringComparison.Ordinal);
}

using static Lp.Formats.Tests.CompanionFile;

namespace Lp.Formats.Tests;

/// <summary>A small three-period core, and ways to read stoch files on it and to look into the result by name.</summary>
internal static class SmpsText
{
    public const string Core = """
        NAME STOCK
        ROWS
         N cost
         L cap
         G need
         E band
         G late
        COLUMNS
         x cost 1 cap 1
         x need 1
         y cost 3 need 2
         y band 1 late 1
         z cost 5 late 1
        RHS RIGHT
         RIGHT cap 10 need 4
         RIGHT band 1 late 6
        RANGES
         RNG band 8
        BOUNDS
         UP BND y 20
        ENDATA
        """;

    public const string TwoPeriods = "TIME\nPERIODS\n x cap T1\n y need T2\nENDATA";
    public const string ThreePeriods = "NAME STOCK\nPERIODS LP\n x cost T 1\n y need T 2\n z late T 3\nENDATA";

    /// <summary>Reads the sections of a stoch file, of which the first is on line 2.</summary>
    public static Problem Read(string sections, string time = TwoPeriods, Sampling? sampling = null, Action<string>? warn = null) =>
        ReadFiles(Core, time, $"STOCH\n{sections}\nENDATA\n", sampling, warn);

    public static Problem ReadFiles(string core, string time, string stoch, Sampling? sampling = null, Action<string>? warn = null) =>
        SmpsFile.Read((Bytes(core), "a.cor"), (Bytes(time), "a.tim"), (Bytes(stoch), "a.sto"), sampling, warn);

    public static Model Whole(this Problem problem) => (problem.Equivalent?.Build() ?? problem).Model;

    public static double Cost(this Model model, string column) => model.Costs[model.ColumnNames.IndexOf(column)];

    public static (double, double) Row(this Model model, string row) =>
        (model.RowLower[model.RowNames.IndexOf(row)], model.RowUpper[model.RowNames.IndexOf(row)]);

    public static (double, double) Column(this Model model, string column) =>
        (model.ColumnLower[model.ColumnNames.IndexOf(column)], model.ColumnUpper[model.ColumnNames.IndexOf(column)]);

    public static double Entry(this Model model, string row, string column) =>
        model.Matrix.Dot(model.ColumnNames.IndexOf(column), [.. model.RowNames.Select(name => name == row ? 1.0 : 0)]);
}

using System.Text.Json;

namespace Lp.Reports.Journals;

/// <summary>What was solved, and how.</summary>
internal sealed record StartLine(
    string Model, bool IsMaximum, double Rows, double Columns, double Nonzeros, double? Scenarios,
    string Method, double? Blocks, string? Trace)
{
    public bool IsDirect => Method == "direct";

    public static StartLine Read(JsonElement line) => new(
        line.Text("model") ?? "", line.Text("sense") == "maximize", line.Amount("rows"), line.Amount("columns"), line.Amount("nonzeros"),
        line.Optional("scenarios"), line.Text("method") ?? "", line.Optional("blocks"), line.Text("trace"));
}

/// <summary>The answer, and the residuals that its check found.</summary>
internal sealed record EndLine(
    string Status, double? Objective, double? Bound, string? Algorithm, double? Rounds, double Iterations, string? Message,
    double? Primal, double? Dual, double? Gap)
{
    /// <summary>Whether the bound, or the verdict of infeasibility, comes from a search and had no proof to check.</summary>
    public bool IsSearched { get; init; }

    public static EndLine Read(JsonElement line)
    {
        var check = line.Field("check") ?? default;
        return new EndLine(
            line.Text("status") ?? throw JournalFields.Bad("status", "a string"), line.Optional("objective"), line.Optional("bound"),
            line.Text("algorithm"), line.Optional("rounds"), line.Amount("iterations"), line.Text("message"),
            check.Optional("primal"), check.Optional("dual"), check.Optional("gap"))
        {
            IsSearched = check.Field("searched") is { ValueKind: JsonValueKind.True },
        };
    }
}

internal readonly record struct RoundLine(double Round, double? Objective, double? Bound, double Iterations)
{
    public double? Gap =>
        (Objective, Bound) is ({ } objective, { } bound) ? Math.Abs(objective - bound) / Math.Max(1, Math.Abs(objective)) : null;

    public static RoundLine Read(JsonElement line) =>
        new(line.Amount("round"), line.Optional("objective"), line.Optional("bound"), line.Amount("iterations"));
}

internal readonly record struct PivotLine(long Number, double? Objective, double? Infeasibility)
{
    /// <summary>Reads a pivot with no allocation, since a journal may have millions.</summary>
    public static PivotLine Read(ReadOnlySpan<byte> line, long number)
    {
        var pivot = new PivotLine(number, null, null);
        for (var json = new Utf8JsonReader(line); json.Read();)
        {
            if (json is not { TokenType: JsonTokenType.PropertyName, CurrentDepth: 1 })
                continue;
            if (json.ValueTextEquals("objective"u8))
                pivot = pivot with { Objective = Next(ref json, "objective") };
            else if (json.ValueTextEquals("infeasibility"u8))
                pivot = pivot with { Infeasibility = Next(ref json, "infeasibility") };
        }

        return pivot;
    }

    private static double? Next(ref Utf8JsonReader json, string name) => json.Read() && json.TokenType == JsonTokenType.Null ? null
        : json.TokenType == JsonTokenType.Number && json.TryGetDouble(out var number) && double.IsFinite(number) ? number
        : throw JournalFields.Bad(name, "a number");
}

/// <summary>All of a pivot, which is kept for the first few in a model of two columns.</summary>
internal sealed record PivotDetail(string? Entering, string? Leaving, double? Objective)
{
    public static PivotDetail Read(JsonElement line) =>
        new(line.Text("entering"), line.Text("leaving"), line.Optional("objective"));
}

internal sealed record BlockLine(double Block, double Solves, double Pivots, double Seconds)
{
    public static BlockLine Read(JsonElement line) =>
        new(line.Amount("block"), line.Amount("solves"), line.Amount("pivots"), line.Amount("seconds"));
}

/// <summary>The matrix as a grid of shades, the links first, and where in that grid each of a few blocks ends.</summary>
internal sealed record MatrixLine(
    double Blocks, double LinkRows, double LinkColumns, double LinkRowCells, double LinkColumnCells,
    string[] Cells, (double Row, double Column)[] BlockEnds)
{
    private const int MostCells = 256;

    public static MatrixLine Read(JsonElement line)
    {
        var rows = line.List("cells", 0, MostCells);
        var cells = Array.ConvertAll(rows, row => row.ValueKind == JsonValueKind.String ? row.GetString()! : "?");
        if (cells.Any(row => row.Length != cells[0].Length || row.Length > MostCells || row.AsSpan().ContainsAnyExceptInRange('0', '4')))
            throw JournalFields.Bad("cells", "strings of equal length, of the digits 0 to 4");
        return new MatrixLine(
            line.Amount("blocks"), line.Amount("linkRows"), line.Amount("linkColumns"),
            line.Amount("linkRowCells"), line.Amount("linkColumnCells"),
            cells, [.. line.List("blockEnds", 0, MostCells).Select(end => end.AsPair("blockEnds"))]);
    }
}

/// <summary>A model of two columns. The half-planes of a row have its place in <paramref name="Rows"/> as their source.</summary>
internal sealed record PlaneLine(string[] Columns, double[] Costs, string[] Rows, HalfPlane[] Sides, bool IsExact)
{
    private const int MostRows = 256;

    public static PlaneLine Read(JsonElement line)
    {
        var (columns, rows) = (line.List("columns", 2, 2), line.List("rows", 0, MostRows));
        HalfPlane[] sides =
        [
            .. columns.SelectMany((column, j) => SidesOf(column, 1 - j, j, ConvexRegion.Bound)),
            .. rows.SelectMany((row, i) => SidesOf(row, row.Number("a"), row.Number("b"), i)),
        ];
        return new PlaneLine(
            Array.ConvertAll(columns, NameOf), Array.ConvertAll(columns, column => column.Number("cost")), Array.ConvertAll(rows, NameOf),
            sides, line.Field("exact")?.ValueKind != JsonValueKind.False);

        static string NameOf(JsonElement item) => item.Text("name") ?? "";

        static IEnumerable<HalfPlane> SidesOf(JsonElement item, double a, double b, int source) => HalfPlane.Between(
            item.Optional("lower") ?? double.NegativeInfinity, a, b, item.Optional("upper") ?? double.PositiveInfinity, source);
    }
}

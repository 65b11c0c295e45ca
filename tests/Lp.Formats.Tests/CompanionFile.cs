using System.Text;
using Lp.Formats.Changes;
using Lp.Formats.Csv;

namespace Lp.Formats.Tests;

/// <summary>A sample of each kind of file other than a model, with a reader that gives every number and name that it found.</summary>
/// <param name="Text">The sample. Its rows and columns belong to <see cref="Samples.Farm"/>, or to the other two of SMPS.</param>
/// <param name="Read">Reads a file that is called <c>sample</c>.</param>
/// <param name="Keywords">The format's words, apart by bars.</param>
internal sealed record CompanionFile(string Text, Func<Stream, object?[]> Read, string Keywords)
{
    public const string FileName = "sample";

    private const string StochWords = "STOCH|INDEP|BLOCKS|SCENARIOS|DISCRETE|NORMAL|UNIFORM|ADD|MULTIPLY|REPLACE|ENDATA|BL|SC|ROOT|RHS|"
        + "UP|LO|FX|FR|MI|PL|BV|RNG|cap|cost|band|INDEP DISCRETE MULTIPLY|BLOCKS ADD|SCENARIOS| BL c T 3 1| FX BND x 1";

    private static readonly string Core = Accented(SmpsText.Core);
    private static readonly string TwoPeriods = Accented(SmpsText.TwoPeriods);
    private static readonly string ThreePeriods = Accented(SmpsText.ThreePeriods);

    private static readonly string Blocks = Accented("""
        STOCH
        BLOCKS DISCRETE
         BL b T2 0.25
          RHS need 7.5 band 2
          y cost 8 need 0
          x late 9
         UP BND y 15
         BL b T2 0.75
          RHS need 5
         MI BND z
        INDEP DISCRETE MULTIPLY
         z cost 1.5 T 3 0.5
         z cost 2 T 3 0.5
        ENDATA
        """);

    private static readonly string Laws = Accented("""
        STOCH
        INDEP NORMAL ADD
         RHS need 10 4
        INDEP UNIFORM
         x need 5 9.5
         UP BND y 1 2
        INDEP DISCRETE
         y cost 1 0.4
         y cost 2 0.6
        ENDATA
        """);

    private static readonly string Tree = Accented("""
        STOCH
        SCENARIOS DISCRETE
         SC a ROOT 0.125 T 2
          RHS need 1 late 11
         SC b ROOT 0.25 T 2
          y need 2.5
         SC c a 0.375 T 3
          z cost 16
         SC d b 0.25 T 3
          RHS late 14
        ENDATA
        """);

    public static IReadOnlyDictionary<string, CompanionFile> All { get; } = new Dictionary<string, CompanionFile>
    {
        ["dec"] = new(
            "\\ note\nPRESOLVED 0\nNBLOCKS\n2\nBLOCK 1\nárea\nBLOCK 2\nfeed\nMASTERCONSS\nmix\nLINKINGVARS\npigs",
            ReadStructure,
            "PRESOLVED|NBLOCKS|BLOCK|BLOCK 3|MASTERCONSS|CONSDEFAULTMASTER|BLOCKVARS|LINKINGVARS"),
        ["block lists"] = new("0 2\n0 1\n1 1\n2", ReadStructure, "2 0|1 1"),
        ["block pairs"] = new("0 0\n1 1\n1 2", ReadStructure, "2 0|1 1"),
        ["basis"] = new(
            "NAME          BASIS\n XU maçã      área\n XL idle      mix 1.5\n UL pigs\nENDATA", ReadBasis, "NAME|XU|XL|UL|LL|BS|ENDATA"),
        ["core"] = new(Core, file => ReadSmps(file, Bytes(ThreePeriods), Bytes(Tree)), "ROWS|COLUMNS|RHS|RANGES|BOUNDS|ENDATA|UP| N free"),
        ["time"] = new(ThreePeriods, file => ReadSmps(Bytes(Core), file, Bytes(Blocks), 1), "NAME|TIME|PERIODS|EXPLICIT|ENDATA|cap|band"),
        ["stoch blocks"] = new(Blocks, file => ReadSmps(Bytes(Core), Bytes(TwoPeriods), file, 2), StochWords),
        ["stoch stages"] = new(Blocks, file => ReadSmps(Bytes(Core), Bytes(ThreePeriods), file, 2), StochWords),
        ["stoch tree"] = new(Tree, file => ReadSmps(Bytes(Core), Bytes(ThreePeriods), file, 2), StochWords),
        ["stoch sample"] = new(Laws, file => ReadSmps(Bytes(Core), Bytes(TwoPeriods), file, 2, new Sampling(3)), StochWords),
        ["table"] = new(
            "Sales\nname,área,units,PRICE\n\"a, b\",1.5,\"1,200\",3\nc,-2,40,4.25\nd,1e3,5,6", ReadTable, "PRICE|sep=;|n/a|\"\""),
        ["changes"] = new(
            "# note\nCOST maçã 2.5\nRHS feed -3\nNEW-ROW r\nNEW-COLUMN c\nENTRY r c 1\nROW-UPPER r 4\nLOWER idle -INF\nUPPER c 1e30",
            ReadChanges,
            "COST|RHS|NEW-ROW|NEW-COLUMN|ENTRY|ROW-LOWER|ROW-UPPER|LOWER|UPPER|INF|área"),
        ["solution json"] = new(
            """
            {"formatVersion": 1, "status": "LIMIT", "objective": 1.5, "bound": null, "seconds": {"read": 0},
             "columns": [{"name": "maçã", "value": 1, "basis": "BASIC"}, {"name": "pigs", "value": 2.5, "basis": "UPPER"},
              {"name": "idle", "value": 3, "basis": "FREE"}],
             "rows": [{"name": "área", "dual": 1, "basis": "LOWER"}, {"name": "feed", "dual": 0, "basis": "BASIC"},
              {"name": "mix", "dual": -2, "basis": "BASIC"}]}
            """,
            ReadSolution,
            "LIMIT|BASIC|UPPER|LOWER|FREE|ray|farkas|null|true|[]|{}|\\ud800"),
        ["solution csv"] = new(
            "NAME,KIND,VALUE,DUAL,PROOF,BASIS\nLIMIT,STATUS\n,OBJECTIVE,1.5\nmaçã,COLUMN,1,0,,BASIC\npigs,COLUMN,2.5,1,,UPPER\n"
            + "idle,COLUMN,3,0,,FREE\nárea,ROW,1,1,,LOWER\nfeed,ROW,2,0,,BASIC\nmix,ROW,0,-2,,BASIC",
            ReadSolution,
            "NAME|KIND|VALUE|DUAL|PROOF|BASIS|LIMIT|STATUS|OBJECTIVE|BOUND|COLUMN|ROW|BASIC|UPPER|LOWER|FREE"),
        ["solution sol"] = new(
            "MODEL STATUS\nOPTIMAL\n# PRIMAL SOLUTION VALUES\nFEASIBLE\nOBJECTIVE 1.5\n# COLUMNS -2\nmaçã 1 0\npigs 2.5 1\n"
            + "# DUAL SOLUTION VALUES\nNONE\n# BASIS\nHIGHS v1\nVALID\n# COLUMNS 3\n1 2 4\n# ROWS 3\nárea 0\nfeed 1\nmix 1",
            ReadSolution,
            "MODEL|STATUS|OPTIMAL|PRIMAL|DUAL|SOLUTION|VALUES|FEASIBLE|OBJECTIVE|COLUMNS|ROWS|BASIS|NONE|VALID|# Ray|# Rows 0|# Columns 0"),
    };

    public static MemoryStream Bytes(string text) => new(Encoding.UTF8.GetBytes(text));

    private static string Accented(string text) => text.Replace("need", "ração", StringComparison.Ordinal);

    private static object?[] ReadStructure(Stream file) =>
        [.. new Problem(Samples.Farm, StructureFile.Read(file, FileName, Samples.Farm, _ => { })).Structure!.BlockOfRow];

    private static object?[] ReadBasis(Stream file)
    {
        var basis = new Problem(Samples.Farm).WithStart(BasisFile.Read(file, FileName, Samples.Farm, _ => { })).Start!;
        return [.. basis.Columns, .. basis.Rows];
    }

    private static object?[] ReadSmps(Stream core, Stream time, Stream stoch, int tried = 0, Sampling? sampling = null)
    {
        string Name(int file) => file == tried ? FileName : "other";
        return PartsOf(SmpsFile.Read((core, Name(0)), (time, Name(1)), (stoch, Name(2)), sampling, _ => { }).Whole());
    }

    private static object?[] ReadTable(Stream file)
    {
        var data = Observations.Read(file, FileName, "PRICE", [], null, _ => { });
        return [.. data.Target.Values, .. data.Inputs.SelectMany(input => (object[])[input.Name, .. input.Values])];
    }

    private static object?[] ReadChanges(Stream file)
    {
        var changes = new ModelChanges();
        changes.Steps.AddRange(ChangeReader.Read(file, FileName));
        return PartsOf(changes.ApplyTo(new Problem(Samples.Farm)).Model);
    }

    private static object?[] ReadSolution(Stream file)
    {
        var read = SolutionFile.Read(file, FileName, Samples.Farm);
        return [read.Status, read.Objective, .. read.Values, .. read.Duals, .. read.Basis?.Columns ?? [], .. read.Basis?.Rows ?? []];
    }

    private static object?[] PartsOf(Model model) =>
    [
        .. model.ColumnNames, .. model.RowNames, .. model.Costs, .. model.ColumnLower, .. model.ColumnUpper, .. model.RowLower,
        .. model.RowUpper, .. model.Matrix.Starts, .. model.Matrix.Rows, .. model.Matrix.Values,
    ];
}

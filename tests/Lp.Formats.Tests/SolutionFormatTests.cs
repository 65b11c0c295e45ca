namespace Lp.Formats.Tests;

public sealed class SolutionFormatTests : IDisposable
{
    private static readonly Model Plain = Samples.Farm with { ColumnNames = ["x", "y", "z"], RowNames = ["a", "b", "c"] };

    private static readonly Solution Full = new()
    {
        Status = SolveStatus.Limit,
        Objective = -1.0 / 3,
        Values = [0.1, -2, 3e-20],
        ReducedCosts = [4, 5, 6],
        Ray = [1, 0, -1],
        Activities = [1, 2, 3],
        Duals = [7, 8, 9],
        Farkas = [0, 0.5, 1],
        Basis = new(
            [BasisStatus.Basic, BasisStatus.AtUpper, BasisStatus.Free], [BasisStatus.AtLower, BasisStatus.Basic, BasisStatus.Basic]),
    };

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("s.json")]
    [InlineData("s.csv")]
    [InlineData("s.SOL.gz")]
    public void A_solution_reads_back_to_the_last_bit(string name)
    {
        var model = Plain with { ColumnNames = ["=1+1", "two words", "maçã, \"x\""], RowNames = ["'a", "same", "same"] };
        var read = SolutionFile.Read(Write(name, model), model);
        Assert.Equal(Numbers(Full), Numbers(read));
    }

    [Theory]
    [InlineData("s.json")]
    [InlineData("s.csv")]
    [InlineData("s.sol")]
    public void Generated_columns_and_rows_are_written_under_their_own_names(string name)
    {
        var parts = new GeneratedParts([new("pattern 1", 1, [(0, 2)])], [new("#", 0, 1, [(0, 1)])]);
        var solution = new Solution { Status = SolveStatus.Optimal, Values = [1, 2, 3, 4], Activities = [5, 6, 7, 8] };
        var result = new SolveResult { Solution = solution, Method = SolveMethod.ColumnGeneration, Algorithm = "dual", Generated = parts };
        SolutionFile.Write(_folder[name], new("m", result, null), Plain);

        var read = SolutionFile.Read(_folder[name], Reversed(parts.AddTo(Plain)));

        Assert.Equal([4, 3, 2, 1, 8, 7, 6, 5], [.. read.Values, .. read.Activities]);

        static Model Reversed(Model model) =>
            model with { ColumnNames = [.. model.ColumnNames.Reverse()], RowNames = [.. model.RowNames.Reverse()] };
    }

    [Theory]
    [InlineData("name;kind;value\noptimal;status\nx;column;1,5\ny;column;-2,125\nz;column;3E-20")]
    [InlineData("name,kind,value\noptimal,status\nx,column,\"1,5\"\ny,column,\"-2,125\"\nz,column,3E-20")]
    public void A_table_saved_with_decimal_commas_is_read(string text) => Assert.Equal([1.5, -2.125, 3e-20], Read(text).Values.ToArray());

    [Theory]
    [InlineData("=SUM(A1)", "'=SUM(A1)")]
    [InlineData("-x", "'-x")]
    [InlineData("@x", "'@x")]
    [InlineData("007", "'007")]
    [InlineData("MAR1", "'MAR1")]
    [InlineData("True", "'True")]
    [InlineData("\t+1", "\"'\t+1\"")]
    [InlineData("a;=1", "\"a;=1\"")]
    [InlineData("market", "market")]
    public void A_name_stays_text_in_a_spreadsheet(string name, string cell) =>
        Assert.Equal($"{cell},column,-2,5,0,upper", File.ReadAllLines(Write("s.csv", Plain with { ColumnNames = ["x", name, "z"] }))[5]);

    [Fact]
    public void A_point_without_an_objective_keeps_the_line_that_HiGHS_needs()
    {
        var path = Write("s.sol", Plain, Full with { Status = SolveStatus.Unbounded, Objective = null });

        Assert.Contains("Feasible\nObjective nan\n# Columns 3\n", File.ReadAllText(path));
        Assert.Null(SolutionFile.Read(path, Plain).Objective);
    }

    [Theory]
    [InlineData("# Columns 3\nx 0\ny 2.5\nz 0\n# Basis\nHiGHS v1\nValid\n# Columns 3\n0 1 4 \n# Rows 3\n1 2 1 \n", true)]
    [InlineData("# Columns -1\ny 2.5 1\n", false)]
    public void Older_and_sparse_HiGHS_files_are_read(string rest, bool hasBasis)
    {
        var read = Read("Model status\nOptimal\n\n# Primal solution values\nFeasible\nObjective 5\n" + rest);
        Assert.Equal([0, 2.5, 0], read.Values.ToArray());
        Assert.Equal(hasBasis ? BasisStatus.AtUpper : null, read.Basis?.Rows[1]);
    }

    [Theory]
    [InlineData("", null, "empty")]
    [InlineData("\nhello", 2, "not a solution")]
    [InlineData("{\"status\":\n\"best\"}", 2, "'best' is no status")]
    [InlineData("{\"formatVersion\":2}", 1, "version is 2")]
    [InlineData("{\"columns\":[\n{\"name\":\"w\"}]}", 2, "no column 'w'")]
    [InlineData("{\"columns\":[\n{\"name\":\"x\",\"value\":1e999}]}", 2, "not a finite number")]
    [InlineData("{\"rows\":\n7}", 2, "must be an array")]
    [InlineData("{\"rows\":[\n}", 2, "not valid JSON")]
    [InlineData("name,kind,value\noptimal,status\nx,column,1", null, "column 'y' has no value")]
    [InlineData("name,kind,value\nx,column,1\nx,column,2", 3, "given twice")]
    [InlineData("Plan\nname;kind;value\nx;column;1,500", 3, "decimal comma")]
    [InlineData("name,kind,value\nx,column,1,5", 2, "more cells")]
    [InlineData("Model status\nOptimal\n# Primal solution values\n# Columns 3\nx 1", 5, "cut short")]
    [InlineData("Model status\nOptimal\n# Primal solution values\n# Columns 4", 4, "has 3 columns")]
    [InlineData("Model status\nOptimal", 2, "cut short")]
    [InlineData("Model status\nOptimal\n# Primal solution values\nFeasible\nObjective 5", 5, "cut short")]
    [InlineData("Model status\nOptimal\n# Dual solution values\nFeasible\n# Columns 3\nx 1\ny 2\nz 3", 8, "cut short")]
    [InlineData("Model status\nOptimal\n# Primal solution values\n# Columns 0\n# Columns 0", 5, "listed twice")]
    public void A_bad_file_gets_a_located_error(string text, int? line, string cause)
    {
        var error = Assert.Throws<InputException>(() => Read(text));
        Assert.Equal((long?)line, error.Line);
        Assert.Contains(cause, error.Message);
    }

    private static double[] Numbers(Solution one) =>
    [
        (int)one.Status, one.Objective!.Value, .. one.Values, .. one.ReducedCosts, .. one.Ray,
        .. one.Activities, .. one.Duals, .. one.Farkas,
        .. one.Basis!.Columns.Concat(one.Basis.Rows).Select(status => (double)status),
    ];

    private Solution Read(string text)
    {
        File.WriteAllText(_folder["s"], text);
        return SolutionFile.Read(_folder["s"], Plain);
    }

    private string Write(string name, Model model, Solution? solution = null)
    {
        var result = new SolveResult { Solution = solution ?? Full, Method = SolveMethod.Direct, Algorithm = "dual" };
        SolutionFile.Write(_folder[name], new("m", result, null), model);
        return _folder[name];
    }
}

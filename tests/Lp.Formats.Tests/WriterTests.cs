using static Lp.Formats.Tests.Samples;

namespace Lp.Formats.Tests;

public sealed class WriterTests : IDisposable
{
    private static readonly string[] NameParts =
    [
        "x", "e1", "1", "1e5", "2,5", ".", "inf", "NaN", "free", "end", "ENDATA", "RHS", "BND", "OBJ", "obj", "ROWS", "QUADOBJ", "SOS",
        "st", "subject", "to", "general", "constraints", "bin", "'MARKER'", "'INTORG'", "$", "*", "\\", "~hi", ":", "[", "]", "(", "<=",
        "-", "/", " ", "\t", "\n", "\u00A0", "\uFEFF", "\u2212", "\uD800", "ığ", "名", "",
    ];

    private static readonly double[] EdgeValues =
        [double.Epsilon, 2.2250738585072014e-308, 0.1 + 0.2, 1.0 / 3, 9007199254740993, 1e15, Math.BitDecrement(1e20)];

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("m.mps")]
    [InlineData("m.lp")]
    [InlineData("m.mps.gz")]
    public void Random_models_read_back_exactly(string name)
    {
        for (var seed = 0; seed < 150; seed++)
        {
            var model = RandomModel(new Random(seed));
            ModelFile.Write(_folder[name], model, Assert.Fail);
            AssertSame(model, ModelFile.Read(_folder[name]));
        }
    }

    [Theory]
    [InlineData("m.mps")]
    [InlineData("m.lp")]
    public void Awkward_names_are_kept_or_changed_with_a_warning(string name)
    {
        for (var seed = 0; seed < 100; seed++)
        {
            var random = new Random(seed);
            string Name() => string.Concat(random.GetItems(NameParts, random.Next(3) == 0 ? 2 : 1));
            var plain = RandomModel(random);
            var model = plain with
            {
                ColumnNames = [.. plain.ColumnNames.Select(_ => Name())],
                RowNames = [.. plain.RowNames.Select(_ => Name())],
            };
            var isRenamed = false;
            ModelFile.Write(_folder[name], model, _ => isRenamed = true);
            AssertSame(model, ModelFile.Read(_folder[name]), names: !isRenamed);
        }
    }

    [Theory]
    [InlineData("m.mps")]
    [InlineData("m.lp")]
    public void A_bound_that_files_take_for_infinity_is_dropped_with_a_warning(string name)
    {
        var warnings = new List<string>();
        ModelFile.Write(_folder[name], Farm with { RowLower = [-1e308, -4, 0], RowUpper = [1e308, 1e20, 0] }, warnings.Add);
        AssertSame(Farm with { RowLower = [-Inf, -4, 0], RowUpper = [Inf, Inf, 0] }, ModelFile.Read(_folder[name]));
        Assert.Contains("that of row 'área'", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("m.mps", "a_b_2 a_b _ _$x 1st end x[1] a_b_3 inflow")]
    [InlineData("m.lp", "a_b_2 a_b _ $x _1st _end x_1_ a_b_3 _inflow")]
    public void Names_that_a_format_cannot_hold_are_changed_with_a_warning(string name, string expected)
    {
        var model = RandomModel(new Random(3), columns: 9) with
        {
            ColumnNames = ["a b", "a_b", "", "$x", "1st", "end", "x[1]", "a_b", "inflow"],
        };
        var warnings = new List<string>();
        ModelFile.Write(_folder[name], model, warnings.Add);
        var read = ModelFile.Read(_folder[name]);
        AssertSame(model, read, names: false);
        Assert.Equal(expected, string.Join(' ', read.ColumnNames));
        Assert.Contains("'a b' is written as 'a_b_2'", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Rows_and_columns_may_have_the_names_that_the_writer_would_use()
    {
        var model = Farm with { RowNames = ["OBJ", "RHS", "obj"], ColumnNames = ["BND", "RANGES", "1"] };
        ModelFile.Write(_folder["m.mps"], model);
        AssertSame(model, ModelFile.Read(_folder["m.mps"]));
    }

    [Fact]
    public void Crossed_row_bounds_fit_LP_but_not_MPS()
    {
        var model = Farm with { RowLower = [11, -4, 0] };
        ModelFile.Write(_folder["m.lp"], model);
        AssertSame(model, ModelFile.Read(_folder["m.lp"]));
        Assert.Contains(
            "área", Assert.Throws<InputException>(() => ModelFile.Write(_folder["m.mps"], model)).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("m.txt")]
    [InlineData("absent/m.lp")]
    public void A_path_that_cannot_be_written_is_bad_input(string name) =>
        Assert.Equal(_folder[name], Assert.Throws<InputException>(() => ModelFile.Write(_folder[name], Farm)).File);

    private static Model RandomModel(Random random, int? columns = null)
    {
        double Value() => random.Next(4) switch
        {
            0 => random.Next(-3, 4),
            1 => EdgeValues[random.Next(EdgeValues.Length)] * (random.Next(2) == 0 ? 1 : -1),
            _ => (random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-2, 3) * random.Next(9)),
        };
        double Coefficient() => random.Next(9) == 0 ? (random.NextDouble() - 0.5) * double.MaxValue : Value();
        (double Lower, double Upper) Bounds(bool mayCross) => (random.Next(7), Value(), Value()) switch
        {
            (0, _, _) => (-Inf, Inf),
            (1, var a, _) => (a, Inf),
            (2, var a, _) => (-Inf, a),
            (3, var a, _) => (a, a),
            (4, var a, _) when mayCross => (0, a),
            var (_, a, b) => (Math.Min(a, b), Math.Max(a, b)),
        };

        var rowBounds = Enumerable.Range(0, random.Next(12)).Select(_ => Bounds(false)).ToArray();
        var columnBounds = Enumerable.Range(0, columns ?? random.Next(12)).Select(_ => Bounds(true)).ToArray();
        var matrix = new SparseMatrixBuilder();
        foreach (var _ in columnBounds)
        {
            for (var i = 0; i < rowBounds.Length; i++)
                matrix.Add(i, random.Next(3) == 0 ? Coefficient() : 0);
            matrix.EndColumn();
        }

        ImmutableArray<ColumnKind> kinds = [.. columnBounds.Select(_ => (ColumnKind)random.Next(4))];
        return new Model(matrix.Build(rowBounds.Length))
        {
            Name = random.Next(4) switch { 0 => "", 1 => "two words", 2 => "$ plan FREE", _ => "FREE" },
            Sense = (ObjectiveSense)random.Next(2),
            ObjectiveConstant = Coefficient(),
            Costs = [.. columnBounds.Select(_ => Coefficient())],
            ColumnLower = [.. columnBounds.Select(bounds => bounds.Lower)],
            ColumnUpper = [.. columnBounds.Select(bounds => bounds.Upper)],
            RowLower = [.. rowBounds.Select(bounds => bounds.Lower)],
            RowUpper = [.. rowBounds.Select(bounds => bounds.Upper)],
            ColumnKinds = kinds.Any(kind => kind != ColumnKind.Continuous) ? kinds : [],
            ColumnNames = [.. columnBounds.Select((_, j) => $"e{j}{new string('é', j)}")],
            RowNames = [.. rowBounds.Select((_, i) => $"row({i},a)")],
        };
    }
}

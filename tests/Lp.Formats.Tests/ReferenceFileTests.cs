using System.Globalization;
using Lp.Testing;

namespace Lp.Formats.Tests;

public class ReferenceFileTests
{
    [Theory]
    [InlineData("netlib")]
    [InlineData("infeasible")]
    [InlineData("large")]
    [InlineData("miplib3")]
    [InlineData("energy")]
    [InlineData("blocks")]
    public void Models_have_the_sizes_in_their_table(string folder)
    {
        foreach (var row in SharedData.Expected(folder))
        {
            var file = row.GetValueOrDefault("file") ?? row["model"];
            var model = ModelFile.Read(SharedData.Require(folder, file));
            Assert.Equal((file, Count(row["rows"]), Count(row["cols"])), (file, model.RowCount, model.ColumnCount));

            // The tables come from HiGHS, which drops coefficients up to 1e-9.
            if (row.TryGetValue("nonzeros", out var nonzeros))
                Assert.Equal((file, Count(nonzeros)), (file, model.Matrix.Values.Count(value => Math.Abs(value) > 1e-9)));
            if (row.TryGetValue("structure", out var structure))
                Assert.Equal(Count(row["blocks"]), StructureFile.Read(SharedData.Require(folder, structure), model).BlockCount);
        }
    }

    [Theory]
    [InlineData("formats")]
    [InlineData("textbook")]
    public void Supported_models_survive_both_writers_and_the_others_are_refused_by_name(string folder)
    {
        using var scratch = new ScratchFolder();
        foreach (var row in SharedData.Expected(folder))
        {
            var path = SharedData.Require(folder, row["file"]);
            if (CauseOfRefusal(row) is { } cause)
            {
                Assert.Contains(
                    cause, Assert.Throws<InputException>(() => ModelFile.Read(path)).Message[path.Length..], StringComparison.Ordinal);
                continue;
            }

            var warnings = new List<string>();
            var model = ModelFile.Read(path, warnings.Add);
            Assert.True(warnings.Count > 0 || !row["status"].StartsWith("special:ambiguous", StringComparison.Ordinal), path);
            foreach (var name in new[] { "m.mps", "m.lp" })
            {
                var isRenamed = false;
                ModelFile.Write(scratch[name], model, _ => isRenamed = true);
                Samples.AssertSame(model, ModelFile.Read(scratch[name]), names: !isRenamed);
            }
        }
    }

    private static string? CauseOfRefusal(IReadOnlyDictionary<string, string> row) => row["status"] switch
    {
        "special:basis-file" => "basis",
        "special:sos" or "special:sos-quadratic" or "special:sos-quadratic-conic" => "SOS",
        "special:multi-objective" => "multi-objective",
        "special:missing-ENDATA" => "ENDATA",
        "special:malformed" => "not in the ROWS section",
        _ => null,
    };

    private static int Count(string cell) => int.Parse(cell, CultureInfo.InvariantCulture);
}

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
    public void Models_survive_both_writers(string folder)
    {
        using var scratch = new ScratchFolder();
        foreach (var file in SharedData.Expected(folder).Select(row => row["file"]).Where(file => !SpecialFileTests.IsRefused(file)))
        {
            var model = ModelFile.Read(SharedData.Require(folder, file));
            foreach (var name in new[] { "m.mps", "m.lp" })
            {
                var isRenamed = false;
                ModelFile.Write(scratch[name], model, _ => isRenamed = true);
                Samples.AssertSame(model, ModelFile.Read(scratch[name]), names: !isRenamed);
            }
        }
    }

    [Theory(Explicit = true)]
    [InlineData("netlib")]
    [InlineData("miplib3")]
    public void Larger_models_survive_both_writers(string folder) => Models_survive_both_writers(folder);

    private static int Count(string cell) => int.Parse(cell, CultureInfo.InvariantCulture);
}

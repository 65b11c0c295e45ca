using Lp.Formats;
using Lp.Testing;

namespace Lp.Engine.Tests;

public sealed class MethodChoiceTests
{
    [Theory]
    [InlineData(10, 0, SolveMethod.DantzigWolfe, "Using Dantzig-Wolfe: found 600 blocks, 10 linking rows")]
    [InlineData(0, 10, SolveMethod.Benders, "Using Benders: found 600 blocks, 10 linking columns")]
    public void Auto_decomposes_a_large_model_with_few_links(int rows, int columns, SolveMethod method, string reason)
    {
        var choice = Auto(new Problem(new PlantedModel(0, Clue.Degree).Build(600, rows, columns).Model));

        Assert.Equal((method, 600), (choice.Method, choice.Blocks));
        Assert.StartsWith(reason, choice.Reason, StringComparison.Ordinal);
    }

    [Fact]
    public void Auto_does_not_search_a_small_model_but_uses_a_structure_that_comes_with_it()
    {
        var problem = new PlantedModel(0, Clue.Degree).Build(10, 0, 3);

        Assert.Equal("Solving directly: the model is too small to repay a search for blocks.", Auto(new Problem(problem.Model)).Reason);
        Assert.Equal("Using Benders: 10 blocks, 3 linking columns.", Auto(problem).Reason);
    }

    [Fact]
    public void Auto_leaves_a_model_whole_if_its_master_would_be_too_large()
    {
        var problem = new PlantedModel(0, Clue.Class).Build(100, 8000, 0);

        Assert.Equal(SolveMethod.Direct, Auto(new Problem(problem.Model)).Method);
        Assert.Contains("too many links", Auto(problem).Reason, StringComparison.Ordinal);
    }

    [Fact]
    public void Auto_leaves_a_single_block_whole()
    {
        var problem = new Problem(ModelText.TwoPlants.Model, new BlockStructure([-1, 0, 0, 0]));

        Assert.Equal("Solving directly: the structure has only one block.", Auto(problem).Reason);
    }

    [Theory]
    [InlineData("energy", "tulipa_eu_168h.mps.gz")]
    [InlineData("energy", "sienna_transport_24.mps.gz")]
    [InlineData("netlib", "stocfor3.mps.gz")]
    [InlineData("large", "pds-20.mps.gz")]
    [InlineData("large", "baxter_mat.mps.gz")]
    public void Auto_solves_reference_models_without_many_clean_blocks_and_a_thin_border_directly(string folder, string file) =>
        Assert.Equal(SolveMethod.Direct, Auto(new Problem(ModelFile.Read(SharedData.Require(folder, file)))).Method);

    private static MethodChoice Auto(Problem problem) => MethodChoice.For(problem, SolveMethod.Auto);
}

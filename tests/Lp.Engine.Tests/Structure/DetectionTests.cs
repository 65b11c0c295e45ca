using Lp.Engine.Structure;
using Lp.Formats;
using Lp.Testing;

namespace Lp.Engine.Tests;

public sealed class DetectionTests
{
    [Theory]
    [InlineData(Clue.Degree, 12, 0, 0)]
    [InlineData(Clue.Degree, 2, 3, 0)]
    [InlineData(Clue.Degree, 60, 8, 0)]
    [InlineData(Clue.Degree, 3, 0, 4)]
    [InlineData(Clue.Degree, 60, 0, 8)]
    [InlineData(Clue.Degree, 20, 5, 5)]
    [InlineData(Clue.Class, 20, 50, 0)]
    [InlineData(Clue.Class, 20, 0, 50)]
    [InlineData(Clue.None, 4, 6, 0)]
    [InlineData(Clue.None, 20, 50, 0)]
    [InlineData(Clue.None, 20, 0, 50)]
    public void Planted_blocks_are_found_with_their_exact_border(Clue clue, int blocks, int linkingRows, int linkingColumns)
    {
        for (var seed = 0; seed < 5; seed++)
        {
            var planted = new PlantedModel(seed, clue).Build(blocks, linkingRows, linkingColumns);
            var found = Find(planted.Model)!;

            Assert.Equal((seed, blocks, linkingRows, linkingColumns), (seed, found.BlockCount, found.LinkingRows, found.LinkingColumns));
            var pairs = planted.Structure!.BlockOfRow.Zip(found.Layout.BlockOfRow).Distinct();
            Assert.Equal(blocks + Math.Sign(linkingRows), pairs.Count());
        }
    }

    /// <summary>Here two blocks often share several links, so joining some of them is better than what was planted.</summary>
    [Theory]
    [InlineData(200, 500, 0)]
    [InlineData(200, 0, 500)]
    [InlineData(20, 25, 25)]
    public void Partitioning_scores_as_well_as_the_planted_blocks(int blocks, int linkingRows, int linkingColumns)
    {
        var planted = new PlantedModel(0, Clue.None).Build(blocks, linkingRows, linkingColumns);
        var score = new BlockShape(planted.Model, new BlockLayout(planted.Model, planted.Structure!)).ScoreFor(SolveMethod.Auto);

        Assert.InRange(Find(planted.Model)!.ScoreFor(SolveMethod.Auto), score - 1e-12, 1);
    }

    [Theory]
    [InlineData("ken-07", 49, 25)]
    [InlineData("ken-11", 121, 53)]
    [InlineData("pds-02", 11, 181)]
    [InlineData("pds-06", 11, 696)]
    public void The_commodities_of_reference_flows_are_found(string name, int blocks, int linkingRows)
    {
        var found = Find(ModelFile.Read(SharedData.Require("large", name + ".mps.gz")))!;

        Assert.Equal((blocks, linkingRows, 0), (found.BlockCount, found.LinkingRows, found.LinkingColumns));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(4)]
    [InlineData(12)]
    public void Commodities_are_found_even_where_capacities_outnumber_their_rows(int commodities)
    {
        const int Side = 8;
        var arcs = Enumerable.Range(0, Side * Side)
            .SelectMany(v => new[]
            {
                (From: v, To: v % Side < Side - 1 ? v + 1 : -1), (From: v, To: v + Side < Side * Side ? v + Side : -1),
            })
            .Where(arc => arc.To >= 0).SelectMany(arc => new[] { arc, (From: arc.To, To: arc.From) }).ToList();
        string Flows(int k, string sign, Func<(int From, int To), bool> at) =>
            string.Concat(arcs.Where(at).Select(arc => $" {sign} f{k}_{arc.From}_{arc.To}"));
        var range = Enumerable.Range(0, commodities);
        var nodes = range.SelectMany(k => Enumerable.Range(0, Side * Side)
            .Select(v => $"n{k}_{v}: {Flows(k, "+", arc => arc.From == v)} {Flows(k, "-", arc => arc.To == v)} = 0\n"));
        var capacities = arcs.Select((arc, a) => $"c{a}: {string.Concat(range.Select(k => Flows(k, "+", arc.Equals)))} <= 1\n");

        var found = Find(ModelText.Parse($"Minimize\n f0_0_1\nSubject To\n{string.Concat(nodes.Concat(capacities))}").Model)!;

        Assert.Equal((commodities, arcs.Count, 0), (found.BlockCount, found.LinkingRows, found.LinkingColumns));
    }

    [Fact]
    public void A_stored_zero_links_nothing()
    {
        var model = new Model(new SparseMatrix(2, [0, 2, 3], [0, 1, 1], [1, 0, 1]))
        {
            Costs = [1, 1],
            ColumnLower = [0, 0],
            ColumnUpper = [1, 1],
            RowLower = [0, 0],
            RowUpper = [1, 1],
        };

        Assert.Equal("2 blocks, no links", Find(model)!.ToString());
    }

    [Theory]
    [InlineData("Minimize\n x")]
    [InlineData("Minimize\n x\nSubject To\n a: x + y >= 1")]
    [InlineData("Minimize\n x\nSubject To\n a: x + y + z >= 1\n b: x - y + z <= 4\n c: x + y - z = 2")]
    public void A_model_without_two_separable_rows_has_no_blocks(string text) => Assert.Null(Find(ModelText.Parse(text).Model));

    [Fact]
    public void A_search_keeps_to_its_budget()
    {
        var model = new PlantedModel(0, Clue.None).Build(20, 50, 0).Model;

        Assert.NotEqual(50, StructureSearch.Find(model, SolveMethod.Auto, new SearchBudget(10))?.LinkingRows);
        Assert.NotEqual(50, StructureSearch.Find(model, SolveMethod.Auto, SearchBudget.Unlimited(() => true))?.LinkingRows);
    }

    private static BlockShape? Find(Model model) => StructureSearch.Find(model, SolveMethod.Auto, SearchBudget.Unlimited());
}

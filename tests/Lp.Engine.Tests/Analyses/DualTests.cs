using System.Text.Json;
using Lp.Formats;
using Lp.Protocol;
using Lp.Testing;

namespace Lp.Engine.Tests;

public sealed class DualTests(Fleet fleet)
{
    [Fact]
    public async Task The_textbook_duals_are_reproduced()
    {
        var worked = JsonElement.Parse(File.ReadAllText(SharedData.Require("textbook", "worked.json")));
        foreach (var pair in worked.GetProperty("dual_pairs").EnumerateArray())
        {
            Model Read(string field) => ModelFile.Read(SharedData.Require("textbook", pair.GetProperty(field).GetString()!));
            var (ours, printed) = (Read("primal").ToDual(), Read("dual"));
            if (pair.GetProperty("identical_to_sign_table_dual").GetBoolean())
                Assert.Equal(Numbers(printed), Numbers(ours));
            var (first, second) = (await SolveAsync(ours), await SolveAsync(printed));
            Assert.Equal(second.Status, first.Status);
            Assert.Equal(second.Objective ?? 0, first.Objective ?? 0, 1e-9);
        }
    }

    [Fact]
    public async Task The_dual_and_the_standard_form_of_any_model_have_its_optimum()
    {
        var seen = new HashSet<SolveStatus>();
        for (var seed = 0; seed < 150; seed++)
        {
            var model = new DenseModel(new Random(seed), 6).ToModel() with { ObjectiveConstant = seed % 3 };
            var form = model.ToStandardForm();
            var (primal, dual, standard) = (await SolveAsync(model), await SolveAsync(model.ToDual()), await SolveAsync(form));
            seen.Add(primal.Status);

            Assert.True(form.RowLower.SequenceEqual(form.RowUpper) && form.RowLower.All(side => side >= 0));
            Assert.True(form.ColumnLower.All(bound => bound == 0) && form.ColumnUpper.All(double.IsInfinity));
            Assert.Equal(primal.Status, standard.Status);
            Assert.Equal(primal.Objective ?? 0, model.Sign() * standard.Objective ?? 0, 1e-6);
            Assert.Equal(primal.Status == SolveStatus.Optimal, dual.Status == SolveStatus.Optimal);
            Assert.False(primal.Status == SolveStatus.Unbounded && dual.Status != SolveStatus.Infeasible);
            Assert.Equal(primal.Objective ?? 0, dual.Objective ?? 0, 1e-6);
        }

        Assert.Equal(3, seen.Count);
    }

    [Fact]
    public async Task A_solve_gives_a_dual_whose_values_are_the_prices()
    {
        var options = Fleet.Decomposed with { Analysis = new DualRequest().ToWire().FromWire() };
        var result = await fleet.SolveAsync(ModelText.TwoPlants, options);
        var dual = Assert.IsType<DualResult>(result.Analysis!.ToWire().FromWire()).Dual;
        var prices = await SolveAsync(dual);
        Assert.Equal((26, "supply", 2), (Math.Round(prices.Objective!.Value, 9), dual.ColumnName(0), Math.Round(prices.Values[0], 9)));
    }

    [Fact]
    public async Task An_integer_model_has_a_standard_form_but_no_dual()
    {
        var model = ModelText.Parse("Minimize\n x + y\nSubject To\n 2 x + 2 y >= -9\nBounds\n x >= -1.5\n y free\nGenerals\n x y").Model;
        var result = await fleet.SolveAsync(new Problem(model.ToStandardForm()), Fleet.Direct with { Relax = false });
        Assert.Equal(-4, result.Solution.Objective!.Value, 1e-9);
        Assert.Contains("--relax", Assert.Throws<InputException>(model.ToDual).Message);
    }

    private static double[] Numbers(Model model) =>
    [
        (int)model.Sense, .. model.Costs, .. model.ColumnLower, .. model.ColumnUpper, .. model.RowLower, .. model.RowUpper,
        .. model.Matrix.Starts, .. model.Matrix.Rows, .. model.Matrix.Values,
    ];

    private async Task<Solution> SolveAsync(Model model) =>
        (await fleet.SolveAsync(new Problem(model), Fleet.Direct, workerCount: 1)).Solution;
}

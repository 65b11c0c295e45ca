using System.Text.Json;
using Lp.Formats;
using Lp.Protocol;
using Lp.Testing;

namespace Lp.Engine.Tests;

public sealed class VerticesTests(Fleet fleet)
{
    [Fact]
    public async Task The_textbook_bases_vertices_and_directions_are_reproduced()
    {
        static string Joined(JsonElement array) => string.Join(' ', array.EnumerateArray());
        var worked = JsonElement.Parse(File.ReadAllText(SharedData.Require("textbook", "worked.json")));
        foreach (var example in worked.GetProperty("bases_and_vertices").EnumerateArray())
        {
            int Count(string field) => example.GetProperty(field).GetInt32();
            var (_, found) = await ListAsync(ModelFile.Read(SharedData.Require("textbook", example.GetProperty("model").GetString()!)));

            Assert.Equal((Count("column_subsets"), Count("bases")), (found.SubsetCount, found.BasisCount));
            Assert.Equal(Count("feasible_bases"), found.BasicSolutions.Count(one => one.IsFeasible));
            Assert.Equal(Count("distinct_basic_solutions"), found.BasicSolutions.DistinctBy(one => string.Join(' ', one.Values)).Count());
            Assert.Equal(example.GetProperty("vertices").EnumerateArray().Select(Joined), Texts(found.Vertices));
            Assert.Equal(example.GetProperty("extreme_directions_summing_to_1").EnumerateArray().Select(Joined), Texts(found.Directions));
            if (!example.TryGetProperty("basis_list", out var list))
                continue;

            string[] names = [.. found.ColumnNames, .. found.SlackNames];
            Assert.Equal(
                list.EnumerateArray().Select(one => (
                    Joined(one.GetProperty("basis")),
                    Joined(one.GetProperty("values")),
                    one.GetProperty("primal_feasible").GetBoolean(),
                    one.GetProperty("dual_feasible").GetBoolean())),
                found.BasicSolutions.Select(one => (
                    string.Join(' ', one.Basis.Select(j => names[j])),
                    string.Join(' ', one.Basis.Select(j => one.Values[j])),
                    one.IsFeasible,
                    one.IsDualFeasible)));
        }
    }

    [Theory]
    [InlineData("1 <= x + y <= 1.5\nBounds\n x <= 1\n y <= 1", "0 1|1/2 1|1 0|1 1/2", "", "")]
    [InlineData("x + y = 1\n 2 x + 2 y = 2\nBounds\n y free", "0 1", "1/2 -1/2", "")]
    [InlineData("x + y = 1\n 2 x + 2 y = 3", "", "", "")]
    [InlineData("x - y >= 1\nBounds\n x free\n y free", "", "", "1/2 1/2")]
    public async Task Bounds_equations_and_free_columns_shape_the_region(string rows, string vertices, string directions, string lines)
    {
        var (_, found) = await ListAsync(ModelText.Parse($"Minimize\n x + y\nSubject To\n {rows}").Model);
        var listed = new[] { found.Vertices, found.Directions, found.Lines }.Select(all => string.Join('|', Texts(all)));
        Assert.Equal([vertices, directions, lines], listed);
    }

    [Fact]
    public async Task The_corners_of_any_model_agree_with_its_solve()
    {
        static double Number(string fraction) => WorkedExamples.Number(fraction);
        for (var seed = 0; seed < 150; seed++)
        {
            var model = new DenseModel(new Random(seed), 4).ToModel();
            var (solution, found) = await ListAsync(model);
            double Slope(ImmutableArray<string> ray) => model.Sign() * ray.Zip(model.Costs, (rate, cost) => Number(rate) * cost).Sum();

            Assert.Equal(solution.Status != SolveStatus.Infeasible, found.BasicSolutions.Any(one => one.IsFeasible));
            Assert.All(found.Vertices, vertex => Assert.True(Residuals.OfPoint(model, [.. vertex.Select(Number)]) < 1e-9));
            Assert.All(found.Directions, ray => Assert.True(Residuals.OfRay(model, [.. ray.Select(Number)]) < 1e-9));
            if (found.Lines.IsEmpty)
                Assert.Equal(solution.Status == SolveStatus.Unbounded, found.Directions.Any(ray => Slope(ray) < -1e-9));
            var optima = found.BasicSolutions.Where(one => one.IsFeasible && one.IsDualFeasible).ToList();
            Assert.Equal(solution.Status == SolveStatus.Optimal, optima.Count > 0);
            Assert.All(optima, one => Assert.Equal(solution.Objective!.Value, Number(one.Objective), 1e-6));
        }
    }

    [Theory]
    [InlineData(15, "32768 basic solutions")]
    [InlineData(41, "41 columns")]
    public async Task A_cube_with_too_many_corners_is_refused(int dimension, string cause)
    {
        var names = Enumerable.Range(0, dimension).Select(j => $"x{j}").ToList();
        var cube = ModelText.Parse($"Minimize\n {string.Join(" + ", names)}\nSubject To\nBounds\n {string.Join(" <= 1\n ", names)} <= 1");
        Assert.Contains(cause, (await Assert.ThrowsAsync<InputException>(() => ListAsync(cube.Model))).Message);
    }

    private static IEnumerable<string> Texts(ImmutableArray<ImmutableArray<string>> vectors) =>
        vectors.Select(one => string.Join(' ', one));

    /// <summary>The request and the result both cross the wire.</summary>
    private async Task<(Solution, VerticesResult)> ListAsync(Model model)
    {
        var options = Fleet.Direct with { Analysis = new VerticesRequest().ToWire().FromWire() };
        var result = await fleet.SolveAsync(new Problem(model), options, workerCount: 1);
        return (result.Solution, Assert.IsType<VerticesResult>(result.Analysis?.ToWire().FromWire()));
    }
}

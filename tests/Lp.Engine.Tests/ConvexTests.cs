using System.Text;
using Lp.Engine.Convex;
using Lp.Formats;
using Lp.Testing;

namespace Lp.Engine.Tests;

public sealed class ConvexTests(Fleet fleet)
{
    private const string Disc = "min\n x + y\nst\n disc: [ x^2 + y^2 ] <= 2\nbounds\n x free\n y free\n";

    [Theory]
    [InlineData(WorkerKind.InProcess, 2)]
    [InlineData(WorkerKind.InProcess, 12)]
    [InlineData(WorkerKind.Grpc, 5)]
    public async Task Planted_optima_come_back_with_a_proven_bound(WorkerKind kind, int columns)
    {
        for (var seed = 0; seed < 15; seed++)
        {
            var planted = PlantedConvexModel.Generate(seed, columns);

            var result = await fleet.SolveAsync(new(planted.Model), new(), kind);

            Assert.Equal(
                (seed, SolveStatus.Optimal, null, "kelley"), (seed, result.Solution.Status, result.Solution.Message, result.Algorithm));
            Assert.Equal(planted.Optimum, result.Solution.Objective!.Value, 2e-6 * Math.Max(1, Math.Abs(planted.Optimum)));
            Assert.Equal(planted.Optimum, result.Solution.Bound!.Value, 2e-6 * Math.Max(1, Math.Abs(planted.Optimum)));
        }
    }

    [Theory]
    [InlineData(Disc + "st\n x + y >= 3\n", false, SolveStatus.Infeasible, null)]
    [InlineData("min\n x\nst\n [ x^2 + y^2 + z^2 + w^2 ] <= 1\n x + y + z + w >= 2.1\n", false, SolveStatus.Infeasible, null)]
    [InlineData("min\n -x - y\nst\n -y + [ x^2 ] <= 0\n", false, SolveStatus.Unbounded, null)]
    [InlineData("min\n -x - y\nst\n -y + [ x^2 ] <= 0\ngeneral\n x\n", false, SolveStatus.Unbounded, null)]
    [InlineData("min\n x\nst\n -x + [ x^2 ] <= -0.1\ngeneral\n x\n", false, SolveStatus.Infeasible, null)]
    [InlineData("min\n -3 x + [ 2 x^2 ] / 2\nst\ngeneral\n x\n", false, SolveStatus.Optimal, -2.0)]
    [InlineData("min\n -3 x + [ 2 x^2 ] / 2\nst\ngeneral\n x\n", true, SolveStatus.Optimal, -2.25)]
    [InlineData("min\n -2 x + [ 2 x^2 ] / 2\nst\nbounds\n x >= 3\nsemi\n x\n", false, SolveStatus.Optimal, 0.0)]
    [InlineData("min\n -2 x + [ 2 x^2 ] / 2\nst\nbounds\n x >= 3\nsemi\n x\n", true, SolveStatus.Optimal, -1.0)]
    public async Task Each_verdict_passes_the_check_over_gRPC(string text, bool relax, SolveStatus status, double? optimum)
    {
        var solution = (await fleet.SolveAsync(new(Read(text)), new() { Relax = relax }, WorkerKind.Grpc)).Solution;

        Assert.True(status == solution.Status, $"{solution.Status}: {solution.Message}");
        Assert.Equal(optimum ?? 0, solution.Objective ?? 0, 1e-6);
    }

    [Fact]
    public async Task A_quadratic_row_has_its_true_activity_and_dual()
    {
        // The optimum under a side b is -sqrt(2 b), whose slope at 2 is -1/2.
        var solution = (await fleet.SolveAsync(new(Read(Disc)), new())).Solution;

        Assert.Equal(2, solution.Activities[0], 1e-6);
        Assert.Equal(-0.5, solution.Duals[0], 1e-3);
    }

    [Theory]
    [InlineData(Disc, SolveStatus.Optimal)]
    [InlineData(Disc + "st\n x + y >= 3\n", SolveStatus.Infeasible)]
    public async Task An_answer_names_the_tangents_on_which_its_multipliers_are_a_proof(string text, SolveStatus status)
    {
        var model = Read(text);
        var solution = (await fleet.SolveAsync(new(model), new())).Solution;

        Assert.Equal(status, solution.Status);
        Proof.Holds(Linearisation.Of(model, solution.Tangents, out _), solution);
    }

    [Theory]
    [InlineData(SolveMethod.Auto, "dual")]
    [InlineData(SolveMethod.Direct, "branch-and-cut")]
    [InlineData(SolveMethod.Benders, null)]
    [InlineData(SolveMethod.DantzigWolfe, null)]
    [InlineData(SolveMethod.Lagrangian, "kelley")]
    public async Task Whatever_would_drop_a_quadratic_row_refuses_it(SolveMethod method, string? algorithm)
    {
        var options = new SolveOptions { Method = method, Algorithm = algorithm, Relax = true };

        var error = await Assert.ThrowsAsync<InputException>(() => fleet.SolveAsync(new(Read(Disc), new BlockStructure([0])), options));

        Assert.Contains("row 'disc'", error.Message);
    }

    [Fact]
    public async Task A_function_given_as_code_is_solved_in_process_and_cannot_travel()
    {
        // exp(x) + y² - 2 x - 2 y is least at (ln 2, 1).
        var builder = new ModelBuilder();
        var (x, y) = (builder.AddVariable("x", double.NegativeInfinity), builder.AddVariable("y"));
        builder.Minimize(NonlinearExpression.Convex([x], (v, gradient) => gradient[0] = Math.Exp(v[0])) + (y * y) - (2 * x) - (2 * y));

        var solution = (await fleet.SolveAsync(builder.BuildProblem(), new())).Solution;
        var error = await Assert.ThrowsAsync<InputException>(() => fleet.SolveAsync(builder.BuildProblem(), new(), WorkerKind.Grpc));

        Assert.Equal(SolveStatus.Optimal, solution.Status);
        Assert.Equal(1 - (2 * Math.Log(2)), solution.Objective!.Value, 1e-6);
        Assert.Contains("the objective is C# code", error.Message);
    }

    [Fact]
    public async Task A_built_model_that_is_not_convex_is_refused_by_name()
    {
        var builder = new ModelBuilder();
        var (x, y) = (builder.AddVariable("x"), builder.AddVariable("y"));
        builder.AddConstraint("saddle", x * y <= 1);

        var error = await Assert.ThrowsAsync<InputException>(() => fleet.SolveAsync(builder.BuildProblem(), new()));

        Assert.StartsWith("Row 'saddle' makes the model non-convex", error.Message);
    }

    [Theory]
    [InlineData(-1, -1, -0.5, SolveStatus.Optimal)]
    [InlineData(-2, -2, -0.25, SolveStatus.Failed)]
    [InlineData(-0.5, -0.5, -1, SolveStatus.Failed)]
    [InlineData(-1.4, -0.2, -0.5, SolveStatus.Failed)]
    public void The_check_accepts_only_a_feasible_point_whose_multipliers_prove_it(double x, double y, double dual, SolveStatus status)
    {
        var claim = new Solution { Status = SolveStatus.Optimal, Values = [x, y], Duals = [dual] };

        Assert.Equal(status, ConvexCheck.Verify(Read(Disc), claim, 1e-6).Status);
    }

    private static Model Read(string text) => ModelFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(text + "end")), "m.lp");
}

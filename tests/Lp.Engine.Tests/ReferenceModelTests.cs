using System.Globalization;
using Lp.Formats;
using Lp.Testing;

namespace Lp.Engine.Tests;

public sealed class ReferenceModelTests(Fleet fleet)
{
    [Theory]
    [InlineData(SolveMethod.DantzigWolfe, WorkerKind.InProcess)]
    [InlineData(SolveMethod.DantzigWolfe, WorkerKind.Grpc)]
    [InlineData(SolveMethod.Lagrangian, WorkerKind.InProcess)]
    [InlineData(SolveMethod.Lagrangian, WorkerKind.Grpc)]
    public async Task Every_model_with_linking_rows_reaches_its_optimum(SolveMethod method, WorkerKind kind)
    {
        var references = SharedData.Expected("blocks").Where(row => row["linking"] == "rows").ToList();
        Assert.NotEmpty(references);
        foreach (var reference in references)
        {
            var model = ModelFile.Read(SharedData.Require("blocks", reference["model"]));
            var structure = StructureFile.Read(SharedData.Require("blocks", reference["structure"]), model);

            var result = await fleet.SolveAsync(new Problem(model, structure), Fleet.Decomposed with { Method = method }, kind);

            var optimum = double.Parse(reference["lp_objective"], CultureInfo.InvariantCulture);
            Assert.True(result.Solution.Status == SolveStatus.Optimal, $"{reference["model"]}: {result.Solution.Message}");
            Assert.Equal(optimum, result.Solution.Objective!.Value, 1e-6 * Math.Max(1, Math.Abs(optimum)));
            Assert.Equal(int.Parse(reference["blocks"], CultureInfo.InvariantCulture), result.Blocks);
            Proof.Holds(model, result.Solution);
        }
    }
}

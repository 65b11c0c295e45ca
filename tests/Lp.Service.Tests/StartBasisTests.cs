using Lp.Formats;
using Lp.Protocol;

namespace Lp.Service.Tests;

public sealed class StartBasisTests
{
    [Fact]
    public async Task A_job_restarts_from_a_basis_sent_as_messages_or_as_a_file()
    {
        await using var cluster = await Cluster.StartAsync();
        using var folder = new TempFolder();
        var problem = new Problem(Knapsacks.Generate(4, 8, 3).Problem.Model);
        var files = new ProblemFiles(folder.PathOf("m.mps")) { BasisPath = folder.PathOf("m.bas") };
        var cold = (await cluster.Client.SolveAsync(problem, cancellation: Token)).Result.Solution;
        ModelFile.Write(files.ModelPath, problem.Model);
        BasisFile.Write(files.BasisPath, cold.Basis!, problem.Model);

        var sent = (await cluster.Client.SolveAsync(problem.WithStart(cold.Basis!), cancellation: Token)).Result.Solution;
        var read = (await cluster.Client.SolveAsync(files, cancellation: Token)).Result.Solution;

        Assert.NotEqual(0, cold.Iterations);
        Assert.All([sent, read], warm => Assert.Equal((SolveStatus.Optimal, 0), (warm.Status, warm.Iterations)));
    }

    [Fact]
    public void A_basis_over_the_message_limit_travels_in_small_pieces()
    {
        var basis = new Basis([.. Enumerable.Repeat(BasisStatus.AtUpper, 5_000_000)], [BasisStatus.Basic]);
        var whole = new Protocol.V1.Basis();

        foreach (var piece in basis.ToPieces())
        {
            Assert.InRange(piece.CalculateSize(), 0, 1 << 16);
            whole.MergeFrom(piece);
        }

        Assert.Equal((5_000_000, 1), (whole.Columns.Count, whole.Rows.Count));
    }
}

using System.IO.Compression;
using System.Text;
using Lp.Protocol;
using Lp.Testing;

namespace Lp.Service.Tests;

public sealed class SolveTests
{
    // The cheaper x is capped at 3, so y makes up the demand of 5: the optimum is 3 + 2 * 2 = 7.
    private const string Mps = """
        NAME plan
        ROWS
         N cost
         G demand
         L capX
         L capY
        COLUMNS
         x cost 1 demand 1
         x capX 1
         y cost 2 demand 1
         y capY 1
        RHS
         rhs demand 5 capX 3
         rhs capY 4
        ENDATA
        """;

    private const string Dec = "NBLOCKS\n2\nBLOCK 1\ncapX\nBLOCK 2\ncapY\nMASTERCONSS\ndemand\n";

    [Fact]
    public async Task A_model_of_over_100_MB_is_solved_on_two_worker_processes()
    {
        var (problem, optimum) = Knapsacks.Generate(blocks: 200, items: 1000, rowsPerBlock: 50);
        Assert.True(problem.Model.ToPieces().Sum(piece => (long)piece.CalculateSize()) > 100 << 20);
        using var first = await WorkerProcess.StartAsync();
        using var second = await WorkerProcess.StartAsync();
        await using var cluster = await Cluster.StartAsync(new() { Workers = [first.Address, second.Address] });

        var job = await cluster.Client.SolveAsync(problem, new() { Method = SolveMethod.DantzigWolfe }, null, Token);

        Proof.Holds(problem.Model, job.Result.Solution);
        Assert.Equal(optimum, job.Result.Solution.Objective!.Value, 1e-6 * optimum);
        Assert.Equal((SolveMethod.DantzigWolfe, 200), (job.Result.Method, job.Result.Blocks));
        Assert.Equal(problem.Model.ColumnNames.AsEnumerable(), job.ColumnNames);
    }

    [Fact]
    public async Task A_job_keeps_its_quadratic_terms_and_refuses_a_function_given_as_code()
    {
        var planted = PlantedConvexModel.Generate(seed: 2, columns: 5);
        var coded = planted.Model with { NonlinearParts = [new(NonlinearPart.Objective, NonlinearFunction.Convex([0], (_, _) => 0))] };
        await using var cluster = await Cluster.StartAsync();

        var job = await cluster.Client.SolveAsync(new Problem(planted.Model), null, null, Token);
        var error = await Assert.ThrowsAsync<InputException>(() => cluster.Client.SubmitAsync(new Problem(coded), null, null, Token));

        Assert.Equal(SolveStatus.Optimal, job.Result.Solution.Status);
        Assert.Equal(planted.Optimum, job.Result.Solution.Objective!.Value, 2e-6 * Math.Abs(planted.Optimum));
        Assert.Contains("C# code", error.Message);
    }

    [Fact]
    public async Task Jobs_at_once_each_get_their_own_answer_and_every_round()
    {
        await using var cluster = await Cluster.StartAsync();

        await Task.WhenAll(Enumerable.Range(2, 10).Select(async blocks =>
        {
            var (problem, optimum) = Knapsacks.Generate(blocks, items: 5, rowsPerBlock: 2);
            var (live, late) = (new Recorder(), new Recorder());
            var id = await cluster.Client.SubmitAsync(problem, null, null, Token);
            await cluster.Client.WatchAsync(id, live, Token);
            var job = await cluster.Client.GetResultAsync(id, Token);
            await cluster.Client.WatchAsync(id, late, Token);

            Proof.Holds(problem.Model, job.Result.Solution);
            Assert.Equal(optimum, job.Result.Solution.Objective!.Value, 1e-6 * optimum);
            Assert.Equal(Enumerable.Range(1, job.Result.Rounds!.Value), live.Rounds.Select(round => round.Round));
            Assert.Equal(live.Rounds, late.Rounds);
            Assert.Equal(live.Notes, late.Notes);
            Assert.Equal("R0", job.RowNames[0]);
        })).Soon();
    }

    [Theory]
    [InlineData("plan.mps")]
    [InlineData("plan.mps.gz")]
    public async Task Files_are_solved_and_the_result_has_their_names(string name)
    {
        using var folder = new TempFolder();
        using (Stream file = File.Create(folder.PathOf(name)))
        using (var output = name.EndsWith(".gz", StringComparison.Ordinal) ? new GZipStream(file, CompressionLevel.NoCompression) : file)
            output.Write(Encoding.UTF8.GetBytes(string.Concat(Enumerable.Repeat("* a comment to fill several chunks\n", 150_000)) + Mps));
        await using var cluster = await Cluster.StartAsync();

        var files = new ProblemFiles(folder.PathOf(name)) { StructurePath = folder.Write("plan.dec", Dec) };
        var job = await cluster.Client.SolveAsync(files, null, null, Token);

        Assert.Equal(7, job.Result.Solution.Objective!.Value, 1e-6);
        Assert.Equal(("plan", 2), (job.ModelName, job.Result.Blocks));
        Assert.Equal(["x", "y"], job.ColumnNames);
        Assert.Equal(["demand", "capX", "capY"], job.RowNames);
        Assert.True(job.ReadTime > TimeSpan.Zero);
    }

    [Fact]
    public async Task A_bad_file_is_reported_as_a_local_read_reports_it()
    {
        using var folder = new TempFolder();
        var path = folder.Write("größe 100%.mps", Mps.Replace("x capX 1", "x capX one", StringComparison.Ordinal));
        await using var cluster = await Cluster.StartAsync();

        var remote = await Assert.ThrowsAsync<InputException>(() => cluster.Client.SubmitAsync(new ProblemFiles(path), null, null, Token));

        Assert.Equal((path, 9L), (remote.File, remote.Line));
        Assert.Equal(Assert.Throws<InputException>(() => Formats.ModelFile.Read(path)).Message, remote.Message);
    }

    [Fact]
    public async Task A_missing_file_is_bad_input()
    {
        using var folder = new TempFolder();
        await using var cluster = await Cluster.StartAsync();

        var error = await Assert.ThrowsAsync<InputException>(
            () => cluster.Client.SubmitAsync(new ProblemFiles(folder.PathOf("no.mps")), null, null, Token));

        Assert.Equal(folder.PathOf("no.mps"), error.File);
    }

    [Fact]
    public async Task An_unknown_algorithm_is_bad_input()
    {
        await using var cluster = await Cluster.StartAsync();

        var error = await Assert.ThrowsAsync<InputException>(
            () => cluster.Client.SolveAsync(Knapsacks.Whole(), new() { Algorithm = "oracle" }, new Recorder(), Token));

        Assert.Contains("oracle", error.Message);
    }
}

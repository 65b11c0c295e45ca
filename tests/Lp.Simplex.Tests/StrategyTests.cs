using Lp.Testing;

namespace Lp.Simplex.Tests;

public sealed class StrategyTests
{
    [Theory]
    [InlineData(SimplexMethod.Dual, true, false)]
    [InlineData(SimplexMethod.Primal, true, false)]
    [InlineData(SimplexMethod.Dual, false, true)]
    [InlineData(SimplexMethod.Primal, false, true)]
    public void The_dual_model_and_sifting_end_in_proofs_and_report_the_models_own_variables(
        SimplexMethod method, bool dualize, bool sifting) =>
        RandomModelTests.ForEachSeed(random =>
        {
            var (model, log) = (new DenseModel(random, maxSize: 20).ToModel(), new PivotLog());
            var settings = new SimplexSettings { Method = method, Dualize = dualize, Sifting = sifting, Presolve = random.Next(2) == 0 };

            var solution = SimplexSolver.Solve(model, settings, new() { Observer = log });

            Proof.Holds(model, solution);
            Assert.Equal(solution.Iterations, log.Pivots.Count);
            var last = model.RowCount + model.ColumnCount - 1;
            Assert.All(log.Pivots, pivot => Assert.InRange(Math.Max(pivot.Entering, pivot.Leaving), 0, last));
        });

    [Fact]
    public void An_optimal_basis_of_the_dual_is_optimal_for_the_model() => RandomModelTests.ForEachSeed(random =>
    {
        var model = new DenseModel(random, maxSize: 10).ToModel();
        var dual = new DualModel(model);
        if (SimplexSolver.Solve(dual.Model, new() { Presolve = false }) is not { Status: SolveStatus.Optimal } solved)
            return;

        var primal = SimplexSolver.Solve(model, context: new() { Start = dual.PrimalBasis(solved.Basis!) });

        Assert.Equal((SolveStatus.Optimal, 0), (primal.Status, primal.Iterations));
        Assert.Equal(solved.Objective!.Value, primal.Objective!.Value, 1e-7);
    });

    [Fact]
    public void Sifting_alone_reaches_the_optimal_basis()
    {
        var model = Models.Transport(60);

        var basis = new Sifting(model, new SimplexSettings(), new Stages(default)).FindBasis();

        Assert.Equal(0, SimplexSolver.Solve(model, context: new() { Start = basis }).Iterations);
    }

    [Theory]
    [InlineData("max\n x + y\nst\n x + 2 y <= 4\n 2 x + y <= 4\nend", "primal")]
    [InlineData("min\n x + y\nst\n x + 2 y >= 4\n 2 x + y >= 4\nend", "dual")]
    public void The_automatic_choice_is_the_method_whose_start_is_feasible(string text, string algorithm) =>
        Assert.Equal(algorithm, SimplexSolver.Solve(Models.Parse(text), new() { Method = SimplexMethod.Automatic }).Algorithm);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_first_verdict_of_a_race_stops_the_other_runner(bool firstWins)
    {
        static Solution Wins(Stages stages) => new() { Status = SolveStatus.Optimal };
        static Solution Waits(Stages stages) =>
            new() { Status = stages.Cancellation.WaitHandle.WaitOne() ? SolveStatus.Cancelled : default };

        Assert.Equal(SolveStatus.Optimal, Race.Run(firstWins ? Wins : Waits, firstWins ? Waits : Wins, new Stages(default)).Status);
    }

    [Fact]
    public void A_race_counts_and_reports_the_pivots_of_both_methods()
    {
        var (model, threads) = (Models.Transport(40), new HashSet<int>());
        var log = new PivotLog
        {
            // Slow pivots keep the first runner going until the second has joined in.
            OnPivot = () =>
            {
                threads.Add(Environment.CurrentManagedThreadId);
                Thread.Sleep(threads.Count == 1 ? 100 : 0);
            },
        };

        var solution = SimplexSolver.Solve(model, new() { Method = SimplexMethod.Automatic }, new() { Threads = 2, Observer = log });

        Proof.Holds(model, solution);
        Assert.Equal((2, solution.Iterations), (threads.Count, log.Pivots.Count));
    }
}

using Lp.Formats;
using Lp.Plugins;
using Lp.Testing;

namespace Lp.Simplex.Tests;

public sealed class ConflictTests
{
    [Fact]
    public void A_conflict_is_infeasible_and_every_member_is_needed() => ForEachInfeasible((model, answer) =>
    {
        AssertIrreducible(model, Analyze(model, answer));
    });

    [Fact]
    public void A_proof_that_blends_two_conflicts_is_cut_down_to_one() => ForEachInfeasible((model, answer) =>
    {
        var other = Analyze(model, answer).LeastChange!.Duals;
        AssertIrreducible(model, Analyze(model, answer with { Farkas = [.. answer.Farkas.Zip(other, (a, b) => a + b)] }));
    });

    [Fact]
    public void An_answer_without_multipliers_gets_a_conflict_and_a_proof() => ForEachInfeasible((model, answer) =>
    {
        var analyzed = SimplexAnalyses.Analyze(model, answer with { Farkas = [] }, new ConflictRequest(), default);
        Proof.Holds(model, analyzed.Solution);
        AssertIrreducible(model, (ConflictResult)analyzed.Result!);
    });

    [Fact]
    public void The_least_change_is_enough_and_equals_the_least_sum_of_violations() => ForEachInfeasible((model, answer) =>
    {
        var change = Analyze(model, answer).LeastChange!;
        var moved = change.Moves.ToDictionary(move => move.Bound, move => move.Bound with { Value = move.To });
        var bounds = ConflictProof.AllBounds(model).ToList();
        Assert.Equal(SolveStatus.Optimal, SimplexSolver.Solve(Only(model, bounds.Select(b => moved.GetValueOrDefault(b, b)))).Status);
        Assert.Equal(LeastViolation(model, bounds), change.Total, 1e-6 * Math.Max(1, change.Total));
    });

    [Theory]
    [InlineData("a: x + y >= 5\nBounds\n 3 <= x <= 1", "x lower, x upper", 2)]
    [InlineData("a: x + y >= 5\n b: 0 x >= 2", "b lower", 2)]
    [InlineData("a: x + y <= -4", "a upper, x lower, y lower", 4)]
    [InlineData("a: x + y >= 1.00000001\n b: x + y <= 1", "a lower, b upper", 0)]
    public void Small_cases_have_their_conflict(string rows, string members, double total)
    {
        using var text = new MemoryStream(System.Text.Encoding.UTF8.GetBytes($"Minimize\n cost: x + y\nSubject To\n {rows}\nEnd\n"));
        var conflict = Analyze(ModelFile.Read(text, "small.lp"), new Solution { Status = SolveStatus.Infeasible });

        Assert.Equal(members, string.Join(", ", conflict.Members.Select(m => $"{m.Bound.Name} {(m.Bound.IsUpper ? "upper" : "lower")}")));
        Assert.True(conflict.IsIrreducible);
        Assert.Equal(total, conflict.LeastChange!.Total, 1e-7);
    }

    [Fact]
    public void A_cancelled_analysis_keeps_its_set_and_does_not_call_it_irreducible() => ForEachInfeasible((model, answer) =>
    {
        if (ConflictProof.OfCrossedBounds(model) is not null)
            return;
        var cancelled = new SolveContext { Cancellation = new(canceled: true) };
        var analyzed = SimplexAnalyses.Analyze(model, answer, new ConflictRequest(), cancelled);
        var conflict = (ConflictResult)analyzed.Result!;
        Assert.Equal((SolveStatus.Cancelled, false), (analyzed.Solution.Status, conflict.IsIrreducible));
        Assert.Equal(SolveStatus.Infeasible, SimplexSolver.Solve(Only(model, conflict.Members.Select(member => member.Bound))).Status);
    });

    private static ConflictResult Analyze(Model model, Solution answer) =>
        (ConflictResult)SimplexAnalyses.Analyze(model, answer, new ConflictRequest(), default).Result!;

    private static void ForEachInfeasible(Action<Model, Solution> test)
    {
        var count = 0;
        for (var seed = 0; seed < RandomModelTests.Seeds / 4; seed++)
        {
            var random = new Random(seed);
            var dense = new DenseModel(random, maxSize: 12);
            for (var i = 0; i < dense.Rows.Count; i += random.Next(1, 4))
                dense.Rows[i] = dense.BoundsAround(random.Next(-20, 21));
            if (seed % 16 == 0 && dense.Rows.Count > 0)
                dense.Rows[0] = (random.Next(1, 4), random.Next(-3, 1));
            var model = dense.ToModel();
            if (SimplexSolver.Solve(model) is not { Status: SolveStatus.Infeasible } answer)
                continue;
            count++;
            if (Record.Exception(() => test(model, answer)) is { } error)
                throw new InvalidOperationException($"Seed {seed} failed.", error);
        }

        Assert.True(count > RandomModelTests.Seeds / 40, $"Only {count} models were infeasible.");
    }

    private static void AssertIrreducible(Model model, ConflictResult conflict)
    {
        var bounds = conflict.Members.Select(member => member.Bound).ToList();
        Assert.True(conflict.IsIrreducible);
        var farkas = ConflictProof.Farkas(model, conflict.Members);
        Proof.Holds(Only(model, bounds), new Solution { Status = SolveStatus.Infeasible, Farkas = farkas });
        Assert.True(conflict.Members.Sum(member => member.Multiplier * member.Bound.Value) > 0);
        foreach (var rest in bounds.Select(dropped => Only(model, bounds.Where(bound => bound != dropped))))
        {
            var solution = SimplexSolver.Solve(rest);
            Assert.Equal(SolveStatus.Optimal, solution.Status);
            Proof.Holds(rest, solution);
        }
    }

    /// <summary>The model with these bounds alone, and no costs.</summary>
    private static Model Only(Model model, IEnumerable<ConflictBound> bounds)
    {
        var values = bounds.ToDictionary(bound => (bound.IsRow, bound.Index, bound.IsUpper), bound => bound.Value);
        ImmutableArray<double> Side(bool isRow, double none) =>
        [
            .. Enumerable.Range(0, isRow ? model.RowCount : model.ColumnCount)
                .Select(k => values.GetValueOrDefault((isRow, k, none > 0), none)),
        ];
        return model with
        {
            Costs = [.. new double[model.ColumnCount]],
            RowLower = Side(true, double.NegativeInfinity),
            RowUpper = Side(true, double.PositiveInfinity),
            ColumnLower = Side(false, double.NegativeInfinity),
            ColumnUpper = Side(false, double.PositiveInfinity),
        };
    }

    /// <summary>By another formulation: free columns, and a row with its own violation for each bound.</summary>
    private static double LeastViolation(Model model, List<ConflictBound> bounds)
    {
        double Entry(ConflictBound bound, int j) => !bound.IsRow ? (bound.Index == j ? 1 : 0)
            : model.Matrix.RowsOf(j).IndexOf(bound.Index) is >= 0 and var k ? model.Matrix.ValuesOf(j)[k] : 0;
        var columns = Enumerable.Range(0, model.ColumnCount).Select(j => bounds.Select(bound => Entry(bound, j)));
        var violations = bounds.Select(own => bounds.Select(bound => bound != own ? 0.0 : bound.IsUpper ? -1 : 1));
        var violated = new Model(DenseModel.Matrix(bounds.Count, columns.Concat(violations)))
        {
            Costs = [.. new double[model.ColumnCount], .. bounds.Select(_ => 1.0)],
            ColumnLower = [.. Enumerable.Repeat(double.NegativeInfinity, model.ColumnCount), .. new double[bounds.Count]],
            ColumnUpper = [.. Enumerable.Repeat(double.PositiveInfinity, model.ColumnCount + bounds.Count)],
            RowLower = [.. bounds.Select(bound => bound.IsUpper ? double.NegativeInfinity : bound.Value)],
            RowUpper = [.. bounds.Select(bound => bound.IsUpper ? bound.Value : double.PositiveInfinity)],
        };
        return SimplexSolver.Solve(violated).Objective!.Value;
    }
}

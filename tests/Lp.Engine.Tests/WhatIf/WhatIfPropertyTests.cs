using Lp.Testing;

namespace Lp.Engine.Tests;

public sealed class WhatIfPropertyTests
{
    private static readonly int Seeds = SeedCount.Or(1500) / 30;

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(SolveMethod.Direct, "rows")]
    [InlineData(SolveMethod.Direct, "scenarios")]
    [InlineData(SolveMethod.DantzigWolfe, "rows")]
    [InlineData(SolveMethod.DantzigWolfe, "scenarios")]
    [InlineData(SolveMethod.Lagrangian, "rows")]
    [InlineData(SolveMethod.Benders, "rows")]
    [InlineData(SolveMethod.Benders, "columns")]
    [InlineData(SolveMethod.Benders, "scenarios")]
    public async Task A_series_of_changed_solves_agrees_with_cold_ones(SolveMethod method, string shape)
    {
        using var solver = new Solver(new() { Threads = 1 });
        var (recorder, outcomes) = (new Recorder(), new HashSet<SolveStatus>());
        for (var seed = 0; seed < Seeds; seed++)
        {
            var problem = shape switch
            {
                "rows" => RandomBlockModel.Small(seed),
                "columns" => RandomScenarios.Small(seed).Equivalent!.Build(),
                _ => RandomScenarios.Small(seed),
            };
            var random = new Random(seed);
            using var session = solver.OpenWhatIf(problem, new() { Method = method });
            await session.SolveAsync(cancellation: Token);
            for (var step = 0; step < 3; step++)
            {
                var warm = (await session.SolveAsync(Draw(session.Problem, random, $"new{step}"), recorder, Token)).Solution;
                var whole = (session.Problem.Equivalent?.Build(withNames: false) ?? session.Problem).Model;
                var cold = (await solver.SolveAsync(whole, Fleet.Direct, cancellation: Token)).Solution;

                outcomes.Add(Agreement.Holds(whole, cold, warm, seed));
            }
        }

        Assert.Empty(recorder.Warnings);
        Assert.Superset(new HashSet<SolveStatus> { SolveStatus.Optimal, SolveStatus.Infeasible }, outcomes);
        Assert.InRange(recorder.Notes.Count(note => note.StartsWith("Reusing", StringComparison.Ordinal)), Seeds / 2, 3 * Seeds);
    }

    /// <summary>One or two changes of any kind. In a stochastic program they keep to what its stages allow.</summary>
    private static ModelChanges Draw(Problem problem, Random random, string name)
    {
        var (model, changes, scenarios) = (problem.Model, new ModelChanges(), problem.Scenarios);
        var (firstRows, firstColumns) = (scenarios?.FirstStageRows ?? model.RowCount, scenarios?.FirstStageColumns ?? model.ColumnCount);
        for (var k = random.Next(2); k < 2 && model.RowCount > 0 && model.ColumnCount > 0; k++)
        {
            var (i, j, value) = (random.Next(model.RowCount), random.Next(model.ColumnCount), random.Next(-3, 6));
            if (scenarios?.Places.Any(place => place.Row == i || place.Column == j) == true)
                continue;
            var (row, column) = (model.RowName(i), model.ColumnName(j));
            _ = random.Next(7) switch
            {
                0 => changes.SetColumnBounds(column, model.ColumnLower[j] + random.Next(-1, 2), model.ColumnUpper[j] + random.Next(2)),
                1 => changes.SetRowBounds(row, model.RowLower[i] + value, model.RowUpper[i] + value),
                2 when (i >= firstRows || j < firstColumns) && problem.Structure is null => changes.SetEntry(row, column, value),
                2 when scenarios is null && model.Matrix.RowsOf(j) is [var met, ..] =>
                    changes.SetEntry(model.RowName(met), column, value + 0.5),
                3 => changes.AddColumn(name + k, value, upper: 4).SetEntry(row, name + k, random.Next(1, 3)),
                4 when j < firstColumns => changes.AddRow(name + k, upper: value).SetEntry(name + k, column, 1),
                _ => changes.SetCost(column, value),
            };
        }

        return changes;
    }
}

using System.Text.Json;
using Lp.Formats;
using Lp.Testing;

namespace Lp.Engine.Tests;

public sealed class WhatIfTests
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public async Task The_textbook_cases_have_their_results_from_a_held_simplex_and_from_a_basis()
    {
        using var solver = new Solver(new() { Threads = 1 });
        var cases = JsonElement.Parse(File.ReadAllText(SharedData.Require("textbook", "worked.json"))).GetProperty("post_optimisation");
        Assert.NotEqual(0, cases.GetArrayLength());
        foreach (var worked in cases.EnumerateArray())
        {
            var problem = new Problem(ModelFile.Read(SharedData.Require("textbook", worked.GetProperty("model").GetString()!)));
            var changes = ChangesOf(worked.GetProperty("change"));
            using var session = solver.OpenWhatIf(problem);
            var before = await session.SolveAsync(cancellation: Token);

            var held = await session.SolveAsync(changes, cancellation: Token);
            var restarted = await solver.SolveAsync(changes.ApplyTo(problem, before.Solution.Basis), cancellation: Token);

            foreach (var after in new[] { held.Solution, restarted.Solution })
            {
                Assert.Equal(worked.GetProperty("status").GetString(), after.Status.ToString(), ignoreCase: true);
                Proof.Holds(session.Problem.Model, after);
                if (after.Status != SolveStatus.Optimal)
                    continue;
                Assert.Equal(Number(worked.GetProperty("objective")), after.Objective!.Value, 1e-9);
                Assert.Equal(
                    worked.GetProperty("x").EnumerateObject().Select(x => Number(x.Value)), after.Values, (a, b) => Math.Abs(a - b) < 1e-9);
                if (worked.GetProperty("rule").GetString() == "none")
                    Assert.Equal(0, after.Iterations);
            }
        }
    }

    [Fact]
    public void A_change_that_cannot_be_made_is_refused_by_name()
    {
        var problem = new ModelChanges().AddColumn("extra").AddRow("band", 1, 2).ApplyTo(ModelText.TwoPlants);
        void Refused(string cause, ModelChanges changes) =>
            Assert.Contains(cause, Assert.Throws<InputException>(() => changes.ApplyTo(problem)).Message);

        Refused("no column 'nowhere'", new ModelChanges().SetCost("nowhere", 1));
        Refused("already has a row 'band'", new ModelChanges().AddRow("band"));
        Refused("'band' is ranged or free", new ModelChanges().SetRightHandSide("band", 1));
        Refused("'extra' cannot be NaN", new ModelChanges().SetCost("extra", double.NaN));
        Refused("'extra' cannot be Infinity", new ModelChanges().SetColumnBounds("extra", lower: double.PositiveInfinity));
    }

    [Fact]
    public void New_rows_and_columns_join_the_first_stage_and_random_places_are_refused()
    {
        var problem = ProblemFile.Read(new ProblemFiles(Path.Combine(SharedData.RepositoryRoot, "examples", "bakery.cor")));
        var (rows, columns) = (problem.Scenarios!.FirstStageRows, problem.Scenarios.FirstStageColumns);
        var random = problem.Model.RowName(problem.Scenarios.Places.First(place => place.Column < 0).Row);

        var changed = new ModelChanges().AddColumn("hire", 7).AddRow("cap", upper: 3).SetEntry("cap", "hire", 2).ApplyTo(problem);

        Assert.Equal((rows + 1, columns + 1), (changed.Scenarios!.FirstStageRows, changed.Scenarios.FirstStageColumns));
        Assert.Equal(("cap@0", "hire@0", 7.0), (changed.RowNames[rows], changed.ColumnNames[columns], changed.Model.Costs[columns]));
        Assert.Equal(problem.RowNames, changed.RowNames.Where(name => name != "cap@0"));
        Assert.All([problem, changed], either => Assert.Contains(
            "each scenario sets",
            Assert.Throws<InputException>(() => new ModelChanges().SetRightHandSide(random, 1).ApplyTo(either)).Message));
    }

    private static double Number(JsonElement text) => WorkedExamples.Number(text.GetString()!);

    private static ModelChanges ChangesOf(JsonElement change)
    {
        var changes = new ModelChanges();
        var kind = change.EnumerateObject().Single();
        foreach (var item in kind.Value.EnumerateObject())
        {
            _ = kind.Name switch
            {
                "cost" => changes.SetCost(item.Name, Number(item.Value)),
                "rhs" => changes.SetRightHandSide(item.Name, Number(item.Value)),
                "add_rows" => AddRow(changes, item),
                "add_columns" => SetColumn(changes.AddColumn(item.Name), item),
                _ => SetColumn(changes, item),
            };
        }

        return changes;
    }

    private static ModelChanges SetColumn(ModelChanges changes, JsonProperty column) => column.Value.EnumerateObject().Aggregate(
        changes,
        (all, entry) => entry.Name == "cost"
            ? all.SetCost(column.Name, Number(entry.Value))
            : all.SetEntry(entry.Name, column.Name, Number(entry.Value)));

    private static ModelChanges AddRow(ModelChanges changes, JsonProperty row)
    {
        using var text = new MemoryStream(System.Text.Encoding.UTF8.GetBytes($"Minimize\n 0 x1\nSubject To\n r: {row.Value}\nEnd\n"));
        var model = ModelFile.Read(text, "row.lp");
        changes.AddRow(row.Name, model.RowLower[0], model.RowUpper[0]);
        for (var j = 0; j < model.ColumnCount; j++)
            changes.SetEntry(row.Name, model.ColumnName(j), model.Matrix.Dot(j, [1]));
        return changes;
    }
}

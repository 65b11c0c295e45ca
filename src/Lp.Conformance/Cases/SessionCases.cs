namespace Lp.Conformance;

/// <summary>Sessions over a longer life than one kind of change.</summary>
internal static class SessionCases
{
    private const int Steps = 15;

    public static Case[] All =>
    [
        new("warm/unchanged", trial => trial.ForEach(trial.Workload(), known => Unchanged(trial, known))),
        new("warm/doubled-costs", trial => trial.ForEach(trial.Workload(), known => DoubledCosts(trial, known))),
        new("warm/many-changes", ManyChanges),
        new("warm/separate-sessions", SeparateSessions),
    ];

    private static void Unchanged(Trial trial, Known known)
    {
        using var session = new MirroredSession(trial, known);
        var (first, second) = (session.Solve(), session.Solve());
        if (known.Status == SolveStatus.Optimal && !known.Model.HasIntegers)
            BasisCases.RequireWarm(second, first);
    }

    /// <summary>The one change whose answer is known for a sample as well.</summary>
    private static void DoubledCosts(Trial trial, Known known)
    {
        using var session = new MirroredSession(trial, known);
        session.Solve();
        session.SetCosts([.. Enumerable.Range(0, known.Model.ColumnCount)], [.. known.Model.Costs.Select(cost => 2 * cost)])
            .Gives(known.Status, (2 * known.Objective) - known.Model.ObjectiveConstant);
    }

    /// <summary>Each step changes the matrix, and then the costs and bounds to those of a new planted optimum.</summary>
    private static void ManyChanges(Trial trial)
    {
        var random = new Random(300);
        using var session = new MirroredSession(trial, Planted.Optimal(300));
        session.Solve();
        for (var step = 0; step < Steps; step++)
        {
            Reshape(session, step, random);
            var next = Sheet.Of(session.Sheet.ToModel());
            var optimum = Planted.Plant(next, random, degenerate: step % 4 == 3);
            var model = next.ToModel();
            int[] columns = [.. Enumerable.Range(0, model.ColumnCount)];
            session.SetCosts(columns, [.. model.Costs])
                .SetColumnBounds(columns, [.. model.ColumnLower], [.. model.ColumnUpper])
                .SetRowBounds([.. Enumerable.Range(0, model.RowCount)], [.. model.RowLower], [.. model.RowUpper])
                .Gives(optimum);
        }
    }

    private static MirroredSession Reshape(MirroredSession session, int step, Random random)
    {
        var (rows, columns) = (session.Sheet.Rows.Count, session.Sheet.Columns.Count);
        return (step % 5) switch
        {
            0 => session.AddColumns([Planted.Entries(random, rows), Planted.Entries(random, rows)], [1, -1], [0, 0], [1, 1]),
            1 => session.AddRows([Planted.Entries(random, columns), Planted.Entries(random, columns)], [0, 0], [1, 1]),
            2 => session.SetEntries([0, 1, 2], [random.Next(columns), random.Next(columns), 0], Planted.Entries(random, 3)),
            3 => session.RemoveColumns(random.Next(3), random.Next(3, columns)),
            _ => session.RemoveRows(random.Next(3), random.Next(3, rows)),
        };
    }

    /// <summary>Two sessions on one model share neither changes nor results, and leave the model as it was.</summary>
    private static void SeparateSessions(Trial trial)
    {
        var known = WrittenCases.Workshop().Optimum(36);
        using var first = new MirroredSession(trial, known);
        using var second = new MirroredSession(trial, known);
        var values = first.SetCosts([0], [9]).Gives(51).Session.Values.ToArray();
        second.Gives(36).SetRowBounds([2], [0], [24]).Gives(42);
        Verdict.Require(first.Session.Values.SequenceEqual(values), "Solving one session changed the values of another.");
        first.Solve();
        trial.Solve(known);
    }
}

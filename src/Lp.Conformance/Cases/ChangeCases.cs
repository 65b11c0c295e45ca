using static Lp.Conformance.Sheet;
using static Lp.SolveStatus;

namespace Lp.Conformance;

/// <summary>Each change that a session takes, made to <see cref="WrittenCases.Workshop"/> so that it moves the answer.</summary>
internal static class ChangeCases
{
    public static Case[] All =>
    [
        Changes("warm/set-costs", session => session
            .SetCosts([0], [9]).Gives(51)
            .SetCosts([1, 0], [5, -1]).Gives(30)
            .SetCosts([0, 1], [0, 0]).Gives(0)
            .SetCosts([0, 1], [3, 5]).Gives(36)),
        Changes("warm/set-column-bounds", session => session
            .SetColumnBounds([1], [0], [4]).Gives(30)
            .SetColumnBounds([0], [1], [1]).Gives(23)
            .SetColumnBounds([1, 0], [0, 3], [Infinity, Infinity]).Gives(31.5)
            .SetColumnBounds([0], [5], [6]).Gives(Infeasible)
            .SetColumnBounds([0], [2], [1]).Gives(Infeasible)
            .SetColumnBounds([0], [-Infinity], [Infinity]).Gives(36)),
        Changes("warm/set-row-bounds", session => session
            .SetRowBounds([2], [-Infinity], [24]).Gives(42)
            .SetRowBounds([1], [6], [6]).Gives(27)
            .SetRowBounds([2], [0], [12]).Gives(21)
            .SetRowBounds([2], [30], [Infinity]).Gives(Infeasible)
            .SetRowBounds([2, 1], [-Infinity, -Infinity], [Infinity, Infinity]).Gives(Unbounded)
            .SetRowBounds([1, 2], [-Infinity, -Infinity], [12, 18]).Gives(36)),
        Changes("warm/set-entries", session => session
            .SetEntries([2], [0], [6]).Gives(33)
            .SetEntries([0], [1], [1]).Gives(20)
            .SetEntries([2, 0], [0, 1], [0, 0]).Gives(42)
            .SetEntries([1, 2], [1, 1], [0, 0]).Gives(Unbounded)
            .SetEntries([2], [1], [3]).Gives(42)),
        Changes("warm/add-columns", session => session
            .AddColumns([[0, 0, 1]], [4], [0], [3]).Gives(45)
            .AddColumns([[0, 0, -3], [0, 0, 0]], [-1, 1], [0, -2], [Infinity, 2]).Gives(53)
            .AddColumns([[-1, 0, 0]], [-1], [0], [Infinity]).Gives(Unbounded)),
        Changes("warm/add-rows", session => session
            .AddRows([[1, 1]], [-Infinity], [7]).Gives(33)
            .AddRows([[1, -1], [0, 1]], [0, 1], [Infinity, 100]).Gives(28)
            .AddRows([[1, 1]], [9], [9]).Gives(Infeasible)),
        Changes("warm/remove-columns", session => session
            .AddColumns([[0, 0, 1], [1, 1, 1]], [4, -1], [0, 0], [3, 1]).Gives(45)
            .RemoveColumns(3, 0).Gives(42)
            .SetCosts([1], [-4]).Gives(30)
            .RemoveColumns(0, 1).Gives(0)),
        Changes("warm/remove-rows", session => session
            .AddRows([[1, 1]], [-Infinity], [7]).Gives(33)
            .RemoveRows(3, 0).Gives(36)
            .SetRowBounds([1], [-Infinity], [24]).Gives(42)
            .RemoveRows(0).Gives(60)
            .RemoveRows(0).Gives(Unbounded)),
        Changes("warm/empty-changes", session => session
            .SetCosts([], []).SetColumnBounds([], [], []).SetRowBounds([], [], []).SetEntries([], [], [])
            .AddColumns([], [], [], []).AddRows([], [], []).RemoveColumns().RemoveRows().Gives(36)),
        new("warm/from-nothing", FromNothing),
    ];

    private static Case Changes(string name, Action<MirroredSession> changes) => new(name, trial =>
    {
        using var session = new MirroredSession(trial, WrittenCases.Workshop().Optimum(36));
        changes(session.Gives(36));
    });

    /// <summary>A master grows this way, and is changed before its first solve.</summary>
    private static void FromNothing(Trial trial)
    {
        using var session = new MirroredSession(trial, Maximize().Optimum(0));
        session.AddRows([[], []], [1, -Infinity], [4, 12]).Gives(Infeasible)
            .AddColumns([[1, 0], [0, 2]], [3, 5], [0, 0], [Infinity, Infinity]).Gives(42)
            .AddRows([[3, 2]], [-Infinity], [18]).Gives(36);
    }
}

namespace Lp.Engine.Verification;

/// <summary>Names a row or column whose lower bound is above its upper bound, which is more often a slip than a finding.</summary>
internal static class BoundCrossing
{
    /// <summary>The solution, with a message that names the first such row or column if that is why it is infeasible.</summary>
    public static Solution NameIn(Solution solution, Problem problem) =>
        solution.Status == SolveStatus.Infeasible && Describe(problem) is { } message ? solution with { Message = message } : solution;

    /// <summary>A sentence on the first such row or column, or null.</summary>
    public static string? Describe(Problem problem)
    {
        var model = problem.Model;

        // A semi-continuous column can still be zero.
        string? Column(int j) => !model.ColumnKinds.IsEmpty && model.ColumnKinds[j].IsSemi() ? null : $"column '{model.ColumnName(j)}'";
        string Row(int i) => $"row '{model.RowName(i)}'";
        Side SideOf(ImmutableArray<double> core, RandomPlaceKind kind) => new(core, kind, problem.Scenarios);
        return Find(SideOf(model.ColumnLower, RandomPlaceKind.ColumnLower), SideOf(model.ColumnUpper, RandomPlaceKind.ColumnUpper), Column)
            ?? Find(SideOf(model.RowLower, RandomPlaceKind.RowLower), SideOf(model.RowUpper, RandomPlaceKind.RowUpper), Row);
    }

    private static string? Find(Side lower, Side upper, Func<int, string?> nameOf)
    {
        for (var k = 0; k < lower.Count; k++)
        {
            var count = Math.Max(lower.VersionsOf(k), upper.VersionsOf(k));
            for (var s = 0; s < count; s++)
            {
                var (least, most) = (lower.At(k, s), upper.At(k, s));
                if (least > most && nameOf(k) is { } name)
                {
                    var where = count > 1 ? $" in scenario {s + 1}" : "";
                    return FormattableString.Invariant($"The lower bound {least} of {name} is above its upper bound {most}{where}.");
                }
            }
        }

        return null;
    }

    /// <summary>One kind of bound, in the core and in each scenario.</summary>
    private sealed class Side(ImmutableArray<double> core, RandomPlaceKind kind, ScenarioSet? scenarios)
    {
        private readonly Dictionary<int, int> _placeOf = (scenarios?.Places ?? []).Index().Where(place => place.Item.Kind == kind)
            .ToDictionary(place => Math.Max(place.Item.Row, place.Item.Column), place => place.Index);

        public int Count => core.Length;

        /// <summary>The number of scenarios if they set this bound, and otherwise 1.</summary>
        public int VersionsOf(int index) => _placeOf.ContainsKey(index) ? scenarios!.Count : 1;

        public double At(int index, int scenario) =>
            _placeOf.TryGetValue(index, out var place) ? scenarios!.ValuesOf(scenario)[place] : core[index];
    }
}

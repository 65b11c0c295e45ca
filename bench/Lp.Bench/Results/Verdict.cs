namespace Lp.Bench;

/// <summary>The check of our answer. The expected one decides where there is one, and otherwise the peers that finished do.</summary>
internal sealed record Verdict(bool IsFault, string Text)
{
    public static Verdict Of(Measurement ours, Measurement? expected, IEnumerable<(string Name, Measurement Result)> peers, ModelCase model)
    {
        // Even a search that has not ended must have the optimum between its bound and its objective.
        if (model.Gap is not null && expected is { Objective: { } optimum })
        {
            var slack = Measurement.Tolerance * Math.Max(1, Math.Abs(optimum));
            if (model.Sign * (ours.Bound - optimum) > slack)
                return new Verdict(true, $"**WRONG**: the bound {ours.Bound:G10} passes the expected {optimum:G10}");
            if (expected.IsSolved && model.Sign * (optimum - ours.Objective) > slack)
                return new Verdict(true, $"**WRONG**: expected {optimum:G10}, which {ours.Objective:G10} passes");
        }

        if (expected is { IsSolved: false } && ours.Status != "infeasible")
            expected = null;
        if (ours is { Status: "limit", Objective: { } objective, Bound: { } bound })
            return new Verdict(false, $"not solved: gap {Math.Abs(objective - bound) / Math.Max(1, Math.Abs(objective)):0.0e+0}");
        if (!ours.IsSolved)
            return ours.Status == "limit" ? new Verdict(false, "not solved") : new Verdict(true, "**FAILED**");
        if (expected is not null && !ours.Agrees(expected, model.Gap))
            return new Verdict(true, $"**WRONG**: expected {Describe(expected)}");

        var finished = peers.Where(peer => peer.Result.IsSolved).ToList();
        var dissent = finished.Where(peer => !ours.Agrees(peer.Result, model.Gap))
            .Select(peer => $"{peer.Name} has {Describe(peer.Result)}").ToList();
        if (dissent.Count == 0)
            return new Verdict(false, expected is null && finished.Count == 0 ? "no reference" : "ok");
        return expected is null && dissent.Count == finished.Count
            ? new Verdict(true, $"**DIFFERS**: {string.Join(", ", dissent)}")
            : new Verdict(false, $"ok, but {string.Join(", ", dissent)}");
    }

    public static string Describe(Measurement result) => result.Status == "optimal" ? $"{result.Objective:G10}" : result.Status;
}

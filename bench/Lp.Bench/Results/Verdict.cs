namespace Lp.Bench;

/// <summary>The check of our answer. The expected one decides where there is one, and otherwise the peers that finished do.</summary>
internal sealed record Verdict(bool IsFault, string Text)
{
    public static Verdict Of(Measurement ours, Measurement? expected, IEnumerable<(string Name, Measurement Result)> peers)
    {
        if (!ours.IsSolved)
            return ours.Status == "limit" ? new Verdict(false, "not solved") : new Verdict(true, "**FAILED**");
        if (expected is not null && !ours.Agrees(expected))
            return new Verdict(true, $"**WRONG**: expected {Describe(expected)}");

        var finished = peers.Where(peer => peer.Result.IsSolved).ToList();
        var dissent = finished.Where(peer => !ours.Agrees(peer.Result)).Select(peer => $"{peer.Name} has {Describe(peer.Result)}").ToList();
        if (dissent.Count == 0)
            return new Verdict(false, expected is null && finished.Count == 0 ? "no reference" : "ok");
        return expected is null && dissent.Count == finished.Count
            ? new Verdict(true, $"**DIFFERS**: {string.Join(", ", dissent)}")
            : new Verdict(false, $"ok, but {string.Join(", ", dissent)}");
    }

    public static string Describe(Measurement result) => result.Status == "optimal" ? $"{result.Objective:G10}" : result.Status;
}

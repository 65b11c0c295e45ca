namespace Lp.Plugins.Classic;

/// <summary>
/// The dual step of the primal-dual method (Arenales V.4.3). Feasible multipliers, at first all zero, move towards the vertex's own until
/// one reaches the end of its range. That closes the same share of the gap, and the point that blocks is the one to release.
/// </summary>
internal sealed class FitBound(FitVertex vertex)
{
    /// <summary>Multipliers that prove a bound at any time.</summary>
    public double[] Multipliers { get; } = new double[vertex.Multipliers.Length];

    /// <summary>Takes the step, once no place is vacant. Returns the place that blocks it, or null if the gap has closed.</summary>
    public int? Advance()
    {
        var (share, blocking) = (1.0, default(int?));
        for (var k = 0; k < vertex.BasicMultipliers.Length; k++)
        {
            if (!vertex.Descends(k))
                continue;
            var (from, to, (lower, upper)) = (Multipliers[vertex.Basis.Points[k]], vertex.BasicMultipliers[k], vertex.RangeOf(k));
            var room = Math.Clamp((Math.Clamp(to, lower, upper) - from) / (to - from), 0, 1);
            if (blocking is null || room < share)
                (share, blocking) = (room, k);
        }

        var (own, goal) = (Multipliers, vertex.Multipliers);
        for (var i = 0; i < own.Length; i++)
            own[i] += share * (goal[i] - own[i]);
        return blocking;
    }
}

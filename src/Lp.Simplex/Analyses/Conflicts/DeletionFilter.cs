namespace Lp.Simplex;

/// <summary>
/// Makes an infeasible set of bounds irreducible. Each member is dropped in turn: if the rest are feasible it is needed, and if not, the
/// set shrinks to what the new proof uses. The set always has a proof, and a needed member stays needed, since the set only shrinks.
/// </summary>
internal sealed class DeletionFilter(Model model, Stages stages)
{
    /// <summary>Factors for all bounds, tried in turn. They change no verdict, but lift a slight shortfall above the tolerances.</summary>
    private static readonly double[] Magnifications = [1, 1 << 10, 1 << 20];

    /// <summary>The limit or cancellation that ended the work, if one did.</summary>
    public SolveStatus? Stop { get; private set; }

    /// <param name="support">The bounds that a proof uses, or none if there is no proof at hand.</param>
    /// <returns>The conflict, which is <paramref name="support"/> as it came if the simplex cannot confirm the infeasibility.</returns>
    public List<ConflictMember> Run(List<ConflictMember> support)
    {
        foreach (var magnification in Magnifications)
        {
            // A proof holds only within tolerances, so it may lean on bounds outside its support.
            foreach (var start in (IEnumerable<ConflictBound>[])[support.Select(member => member.Bound), ConflictProof.AllBounds(model)])
            {
                using var trials = new ConflictTrials(model, [.. start], magnification, stages);
                if (Solve(trials) == SolveStatus.Infeasible)
                    return Filter(trials);
                if (Stop is not null)
                    return support;
            }
        }

        return support;
    }

    private List<ConflictMember> Filter(ConflictTrials trials)
    {
        var members = trials.ShrinkToProof();
        var needed = new HashSet<ConflictBound>();

        // A small multiplier is the likeliest to be rounding noise.
        foreach (var bound in members.OrderBy(member => Math.Abs(member.Multiplier)).Select(member => member.Bound).ToList())
        {
            if (!trials.Drop(bound))
                continue;
            var status = Solve(trials);
            if (Stop is not null)
                break;
            if (status == SolveStatus.Infeasible)
            {
                members = trials.ShrinkToProof();
                continue;
            }

            trials.Restore(bound);
            if (status == SolveStatus.Optimal)
                needed.Add(bound);
        }

        return members.ConvertAll(member => member with { IsNeeded = needed.Contains(member.Bound) });
    }

    private SolveStatus Solve(ConflictTrials trials)
    {
        var status = trials.Solve();
        if (status is SolveStatus.Limit or SolveStatus.Cancelled)
            Stop = status;
        return status;
    }
}

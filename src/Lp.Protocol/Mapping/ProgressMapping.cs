using Google.Protobuf.WellKnownTypes;

namespace Lp.Protocol;

/// <summary>A solve's progress on the wire.</summary>
internal static class ProgressMapping
{
    public static V1.Round ToWire(this RoundEvent round)
    {
        var wire = new V1.Round
        {
            Number = round.Round,
            Added = round.Added,
            Iterations = round.Iterations,
            Workers = round.Workers,
            Elapsed = round.Elapsed.ToDuration(),
        };
        if (round.Objective is { } objective)
            wire.Objective = objective;
        if (round.Bound is { } bound)
            wire.Bound = bound;
        return wire;
    }

    public static RoundEvent FromWire(this V1.Round wire) => new()
    {
        Round = wire.Number,
        Objective = wire.HasObjective ? wire.Objective : null,
        Bound = wire.HasBound ? wire.Bound : null,
        Added = wire.Added,
        Iterations = wire.Iterations,
        Workers = wire.Workers,
        Elapsed = wire.Elapsed.FromWire() ?? default,
    };

    /// <summary>Hands an event to an observer. One of a kind that this version does not know is skipped.</summary>
    public static void Tell(this V1.JobEvent wire, ISolveObserver observer)
    {
        if (wire.Round is { } round)
            observer.RoundEnded(round.FromWire());
        else if (wire.HasNote)
            observer.Noted(wire.Note);
        else if (wire.HasWarning)
            observer.Warned(wire.Warning);
    }
}

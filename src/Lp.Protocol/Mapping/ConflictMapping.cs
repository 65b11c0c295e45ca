using static Lp.Protocol.Fields;

namespace Lp.Protocol;

/// <summary>Conflicts on the wire.</summary>
internal static class ConflictMapping
{
    public static V1.ConflictResult ToWire(ConflictResult conflict) => new()
    {
        Members =
        {
            conflict.Members.Select(member =>
                new V1.ConflictMember { Bound = ToWire(member.Bound), Multiplier = member.Multiplier, IsNeeded = member.IsNeeded }),
        },
        Model = conflict.Model?.ToWire(),
        LeastChange = conflict.LeastChange is { } change ? ToWire(change) : null,
    };

    public static ConflictResult FromWire(V1.ConflictResult wire) => new()
    {
        Members = wire.Members.Select(member => new ConflictMember(FromWire(member.Bound), member.Multiplier, member.IsNeeded)).Freeze(),
        Model = wire.Model?.FromWire(),
        LeastChange = wire.LeastChange is { } change ? FromWire(change) : null,
    };

    private static V1.LeastChange ToWire(LeastChange change) => new()
    {
        Moves = { change.Moves.Select(move => new V1.BoundMove { Bound = ToWire(move.Bound), To = move.To }) },
        Values = { change.Values.Raw() },
        Duals = { change.Duals.Raw() },
    };

    private static LeastChange FromWire(V1.LeastChange wire) =>
        new(wire.Moves.Select(move => new BoundMove(FromWire(move.Bound), move.To)).Freeze(), wire.Values.Freeze(), wire.Duals.Freeze());

    private static V1.ConflictBound ToWire(ConflictBound bound) =>
        new() { IsRow = bound.IsRow, Index = bound.Index, Name = bound.Name, IsUpper = bound.IsUpper, Value = bound.Value };

    private static ConflictBound FromWire(V1.ConflictBound? bound)
    {
        var wire = Required(bound, "bound");
        return new(wire.IsRow, wire.Index, wire.Name, wire.IsUpper, wire.Value);
    }
}

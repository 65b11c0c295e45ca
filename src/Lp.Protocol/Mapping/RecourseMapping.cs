using Google.Protobuf;
using Lp.Workers;
using static Lp.Protocol.Fields;

namespace Lp.Protocol;

/// <summary>Families of blocks, first-stage points and cuts on the wire.</summary>
internal static class RecourseMapping
{
    public static V1.RecourseFamily ToWire(this RecourseFamily family) => new()
    {
        Model = family.Model.ToWire(),
        Technology = family.Technology.ToWire(),
        Links = { family.Links },
        Slots = { family.Slots },
        Parcels = { family.Parcels.Select(ToWire) },
    };

    public static RecourseFamily FromWire(this V1.RecourseFamily wire)
    {
        var model = Required(wire.Model, "model").FromWire();
        if (Required(wire.Technology, "technology").RowCount != model.RowCount)
            throw new ArgumentException($"The field 'technology' needs {model.RowCount} rows, not {wire.Technology.RowCount}.");

        var technology = wire.Technology.FromWire();
        var links = Sized(wire.Links, technology.ColumnCount, "links");
        Parcel[] parcels = [.. wire.Parcels.Select(parcel => FromWire(parcel, wire.Slots.Count))];
        var family = new RecourseFamily(model, technology, links, [.. wire.Slots], parcels);
        var slots = new RecourseData(family).SlotCount;
        return links.Any(link => link < 0) || family.Slots.Any(slot => slot < 0 || slot >= slots)
            ? throw new ArgumentException("A family has a link or a slot that is out of range.")
            : family;
    }

    public static V1.SolveRecourseRequest ToWire(this RecourseRequest request) =>
        new() { Parcels = { request.Parcels }, Point = { request.Point }, IsDirection = request.IsDirection };

    public static RecourseRequest FromWire(this V1.SolveRecourseRequest wire) => wire.Point.All(double.IsFinite)
        ? new(wire.Parcels.ToArray(), wire.Point.ToArray(), wire.IsDirection)
        : throw new ArgumentException("The field 'point' needs finite numbers.");

    public static V1.RecourseAnswers ToWire(this IReadOnlyList<RecourseAnswer> answers) => new() { Items = { answers.Select(ToWire) } };

    public static IReadOnlyList<RecourseAnswer> FromWire(this V1.RecourseAnswers wire) => wire.Items.Select(FromWire).ToArray();

    private static V1.Parcel ToWire(Parcel parcel) => new() { Id = parcel.Id, Weights = { parcel.Weights }, Values = { parcel.Values } };

    private static Parcel FromWire(V1.Parcel wire, int slots)
    {
        var (weights, values) = (wire.Weights.ToArray(), wire.Values.ToArray());
        if (values.Length != (long)weights.Length * slots || !weights.All(weight => weight >= 0 && double.IsFinite(weight)))
            throw new ArgumentException($"Each block of parcel {wire.Id} needs a finite weight, zero or more, and {slots} values.");
        return Array.FindIndex(values, double.IsNaN) is >= 0 and var bad
            ? throw new ArgumentException($"Value {bad % slots} of block {bad / slots} in parcel {wire.Id} cannot be NaN.")
            : new(wire.Id, weights, values);
    }

    private static V1.RecourseAnswer ToWire(RecourseAnswer answer) => new()
    {
        Status = (V1.SolveStatus)answer.Status,
        Cost = answer.Cost,
        Constant = answer.Constant,
        Gradient = { answer.Gradient },
        Values = UnsafeByteOperations.UnsafeWrap(answer.Values),
        Proof = UnsafeByteOperations.UnsafeWrap(answer.Proof),
        Member = answer.Member,
        Iterations = answer.Iterations,
    };

    private static RecourseAnswer FromWire(V1.RecourseAnswer wire) => new((SolveStatus)Known(wire.Status))
    {
        Cost = wire.Cost,
        Constant = wire.Constant,
        Gradient = wire.Gradient.ToArray(),
        Values = wire.Values.Memory,
        Proof = wire.Proof.Memory,
        Member = wire.Member,
        Iterations = wire.Iterations,
    };
}

using System.Diagnostics;
using Lp.Workers;
using static Lp.Protocol.Fields;
using Kind = Lp.Protocol.V1.SessionChange.ChangeOneofCase;
using Wire = Lp.Protocol.V1.SessionChange.Types;

namespace Lp.Protocol;

/// <summary>Changes to a session on the wire.</summary>
internal static class ChangeMapping
{
    public static V1.SessionChange ToWire(this SessionChange change) => change switch
    {
        SessionChange.SetCosts c => new() { SetCosts = new() { Columns = { c.Columns }, Values = { c.Costs } } },
        SessionChange.SetColumnBounds c => new() { SetColumnBounds = Bounds(c.Columns, c.Lower, c.Upper) },
        SessionChange.SetRowBounds c => new() { SetRowBounds = Bounds(c.Rows, c.Lower, c.Upper) },
        SessionChange.AddColumns c => new()
        {
            AddColumns = new() { Entries = c.Entries.ToWire(), Costs = { c.Costs }, Lower = { c.Lower }, Upper = { c.Upper } },
        },
        SessionChange.AddRows c => new() { AddRows = new() { Entries = c.Entries.ToWire(), Lower = { c.Lower }, Upper = { c.Upper } } },
        SessionChange.RemoveColumns c => new() { RemoveColumns = new() { Indices = { c.Columns } } },
        SessionChange.RemoveRows c => new() { RemoveRows = new() { Indices = { c.Rows } } },
        _ => throw new UnreachableException($"{change.GetType().Name} has no wire form."),
    };

    public static SessionChange FromWire(this V1.SessionChange wire) => wire.ChangeCase switch
    {
        Kind.SetCosts => new SessionChange.SetCosts(
            wire.SetCosts.Columns.ToArray(), Sized(wire.SetCosts.Values, wire.SetCosts.Columns.Count, "values")),
        Kind.SetColumnBounds => FromWire(wire.SetColumnBounds, (at, lower, upper) => new SessionChange.SetColumnBounds(at, lower, upper)),
        Kind.SetRowBounds => FromWire(wire.SetRowBounds, (at, lower, upper) => new SessionChange.SetRowBounds(at, lower, upper)),
        Kind.AddColumns => FromWire(wire.AddColumns),
        Kind.AddRows => FromWire(wire.AddRows),
        Kind.RemoveColumns => new SessionChange.RemoveColumns(wire.RemoveColumns.Indices.ToArray()),
        Kind.RemoveRows => new SessionChange.RemoveRows(wire.RemoveRows.Indices.ToArray()),
        _ => throw new ArgumentException("A session change is empty, or of a kind that this version does not know."),
    };

    private static Wire.Bounds Bounds(int[] indices, double[] lower, double[] upper) =>
        new() { Indices = { indices }, Lower = { lower }, Upper = { upper } };

    private static SessionChange FromWire(Wire.Bounds wire, Func<int[], double[], double[], SessionChange> create) =>
        create(wire.Indices.ToArray(), Sized(wire.Lower, wire.Indices.Count, "lower"), Sized(wire.Upper, wire.Indices.Count, "upper"));

    private static SessionChange.AddColumns FromWire(Wire.NewColumns wire)
    {
        var entries = Required(wire.Entries, "entries").FromWire();
        var count = entries.ColumnCount;
        return new(entries, Sized(wire.Costs, count, "costs"), Sized(wire.Lower, count, "lower"), Sized(wire.Upper, count, "upper"));
    }

    private static SessionChange.AddRows FromWire(Wire.NewRows wire)
    {
        var entries = Required(wire.Entries, "entries").FromWire();
        return new(entries, Sized(wire.Lower, entries.ColumnCount, "lower"), Sized(wire.Upper, entries.ColumnCount, "upper"));
    }
}

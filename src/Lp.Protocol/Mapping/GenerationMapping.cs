using Lp.Workers;
using static Lp.Protocol.Fields;
using Kind = Lp.Protocol.V1.Generation.PluginOneofCase;

namespace Lp.Protocol;

/// <summary>Pricers, separators and what they propose, on the wire.</summary>
internal static class GenerationMapping
{
    /// <exception cref="InputException">It is a callback.</exception>
    public static V1.Generation ToWire(this Generation source)
    {
        var name = source.Plugin
            ?? throw new InputException($"A callback cannot be sent to a coordinator. Make the {source.Role} a plugin, or use Solver.");
        V1.Generation wire = source.Method == SolveMethod.ColumnGeneration ? new() { Pricer = name } : new() { Separator = name };
        wire.Options.Add(source.Options.ToDictionary());
        return wire;
    }

    public static Generation FromWire(this V1.Generation wire) => wire.PluginCase switch
    {
        Kind.Pricer => Generation.OfColumns(wire.Pricer, wire.Options),
        Kind.Separator => Generation.OfRows(wire.Separator, wire.Options),
        _ => throw new ArgumentException("The generation names neither a pricer nor a separator."),
    };

    public static V1.GenerateRequest ToWire(this GenerationCall call) =>
        new() { Generation = call.Source.ToWire(), Model = call.Start?.ToWire(), Vector = { call.Vector.Raw() }, Weight = call.Weight };

    public static GenerationCall FromWire(this V1.GenerateRequest wire) =>
        new(Required(wire.Generation, "generation").FromWire(), wire.Model?.FromWire(), wire.Vector.Freeze(), wire.Weight);

    public static V1.GeneratedParts ToWire(this GeneratedParts parts) => new()
    {
        Columns =
        {
            parts.Columns.Select(column => new V1.GeneratedColumn
            {
                Name = column.Name,
                Cost = column.Cost,
                Rows = { column.Entries.Select(entry => entry.Row) },
                Values = { column.Entries.Select(entry => entry.Value) },
            }),
        },
        Rows =
        {
            parts.Rows.Select(row => new V1.GeneratedRow
            {
                Name = row.Name,
                Lower = row.Lower,
                Upper = row.Upper,
                Columns = { row.Entries.Select(entry => entry.Column) },
                Values = { row.Entries.Select(entry => entry.Value) },
            }),
        },
    };

    public static GeneratedParts FromWire(this V1.GeneratedParts wire) => new(
        wire.Columns.Select(one => new GeneratedColumn(one.Name, one.Cost, one.Rows.Zip(Sized(one.Values, one.Rows.Count, "values")))),
        wire.Rows.Select(one =>
            new GeneratedRow(one.Name, one.Lower, one.Upper, one.Columns.Zip(Sized(one.Values, one.Columns.Count, "values")))));
}

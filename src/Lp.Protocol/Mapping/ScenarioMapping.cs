using static Lp.Protocol.Fields;

namespace Lp.Protocol;

/// <summary>The scenarios of a stochastic program on the wire, as differences from its core.</summary>
internal static class ScenarioMapping
{
    /// <summary>The scenarios as small messages, made one at a time.</summary>
    public static IEnumerable<V1.ScenarioSet> ToPieces(this ScenarioSet scenarios) =>
        new Pieces<V1.ScenarioSet>(new() { FirstStageRows = scenarios.FirstStageRows, FirstStageColumns = scenarios.FirstStageColumns })
            .Add(scenarios.Places.Select(place => (V1.RandomPlaceKind)place.Kind).Freeze(), piece => piece.PlaceKinds)
            .Add(scenarios.Places.Select(place => place.Row).Freeze(), piece => piece.PlaceRows)
            .Add(scenarios.Places.Select(place => place.Column).Freeze(), piece => piece.PlaceColumns)
            .Add(scenarios.Probabilities, piece => piece.Probabilities)
            .Add(scenarios.Values, piece => piece.Values)
            .Add(scenarios.Nodes?.NodeOfRow ?? [], piece => piece.NodeOfRow)
            .Add(scenarios.Nodes?.NodeOfColumn ?? [], piece => piece.NodeOfColumn)
            .Add(scenarios.Nodes?.Numbers ?? [], piece => piece.NodeNumbers)
            .All;

    public static ScenarioSet FromWire(this V1.ScenarioSet wire)
    {
        var rows = Sized(wire.PlaceRows, wire.PlaceKinds.Count, "place_rows");
        var columns = Sized(wire.PlaceColumns, wire.PlaceKinds.Count, "place_columns");
        var places = wire.PlaceKinds.Select((kind, k) => new RandomPlace((RandomPlaceKind)Known(kind), rows[k], columns[k])).Freeze();
        return new(wire.FirstStageRows, wire.FirstStageColumns, places, wire.Probabilities.Freeze(), wire.Values.Freeze())
        {
            Nodes = wire.NodeOfRow.Count + wire.NodeOfColumn.Count + wire.NodeNumbers.Count == 0
                ? null
                : new(wire.NodeOfRow.Freeze(), wire.NodeOfColumn.Freeze(), wire.NodeNumbers.Freeze()),
        };
    }
}

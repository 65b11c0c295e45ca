namespace Lp.Protocol;

/// <summary>A model's corners on the wire.</summary>
internal static class VerticesMapping
{
    public static V1.VerticesResult ToWire(VerticesResult result) => new()
    {
        ColumnNames = { result.ColumnNames },
        SlackNames = { result.SlackNames },
        SubsetCount = result.SubsetCount,
        BasisCount = result.BasisCount,
        BasicSolutions = { result.BasicSolutions.Select(ToWire) },
        Vertices = { result.Vertices.Select(ToWire) },
        Directions = { result.Directions.Select(ToWire) },
        Lines = { result.Lines.Select(ToWire) },
    };

    public static VerticesResult FromWire(V1.VerticesResult wire) => new()
    {
        ColumnNames = [.. wire.ColumnNames],
        SlackNames = [.. wire.SlackNames],
        SubsetCount = wire.SubsetCount,
        BasisCount = wire.BasisCount,
        BasicSolutions =
        [
            .. wire.BasicSolutions.Select(one =>
                new BasicSolution([.. one.Basis], [.. one.Values], one.Objective, one.IsFeasible, one.IsDualFeasible)),
        ],
        Vertices = [.. wire.Vertices.Select(vector => vector.Values.Freeze())],
        Directions = [.. wire.Directions.Select(vector => vector.Values.Freeze())],
        Lines = [.. wire.Lines.Select(vector => vector.Values.Freeze())],
    };

    private static V1.Fractions ToWire(ImmutableArray<string> vector) => new() { Values = { vector } };

    private static V1.BasicSolution ToWire(BasicSolution solution) => new()
    {
        Basis = { solution.Basis },
        Values = { solution.Values },
        Objective = solution.Objective,
        IsFeasible = solution.IsFeasible,
        IsDualFeasible = solution.IsDualFeasible,
    };
}

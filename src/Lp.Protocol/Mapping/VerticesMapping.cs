namespace Lp.Protocol;

/// <summary>A model's corners on the wire.</summary>
internal static class VerticesMapping
{
    public static V1.VerticesResult Write(VerticesResult result) => new()
    {
        ColumnNames = { result.ColumnNames },
        SlackNames = { result.SlackNames },
        SubsetCount = result.SubsetCount,
        BasisCount = result.BasisCount,
        BasicSolutions = { result.BasicSolutions.Select(Write) },
        Vertices = { result.Vertices.Select(Write) },
        Directions = { result.Directions.Select(Write) },
        Lines = { result.Lines.Select(Write) },
    };

    public static VerticesResult Read(V1.VerticesResult wire) => new()
    {
        ColumnNames = [.. wire.ColumnNames],
        SlackNames = [.. wire.SlackNames],
        SubsetCount = wire.SubsetCount,
        BasisCount = wire.BasisCount,
        BasicSolutions =
        [
            .. wire.BasicSolutions.Select(one =>
                new BasicSolution([.. one.Basis], [.. one.Values], one.Objective, one.Feasible, one.DualFeasible)),
        ],
        Vertices = [.. wire.Vertices.Select(vector => vector.Values.Freeze())],
        Directions = [.. wire.Directions.Select(vector => vector.Values.Freeze())],
        Lines = [.. wire.Lines.Select(vector => vector.Values.Freeze())],
    };

    private static V1.Fractions Write(ImmutableArray<string> vector) => new() { Values = { vector } };

    private static V1.BasicSolution Write(BasicSolution solution) => new()
    {
        Basis = { solution.Basis },
        Values = { solution.Values },
        Objective = solution.Objective,
        Feasible = solution.IsFeasible,
        DualFeasible = solution.IsDualFeasible,
    };
}

using static Lp.Protocol.Fields;

namespace Lp.Protocol;

/// <summary>Solutions on the wire.</summary>
internal static class SolutionMapping
{
    public static V1.Solution ToWire(this Solution solution)
    {
        var wire = Head(solution);
        wire.Values.Add(solution.Values.Raw());
        wire.Activities.Add(solution.Activities.Raw());
        wire.Duals.Add(solution.Duals.Raw());
        wire.ReducedCosts.Add(solution.ReducedCosts.Raw());
        wire.Farkas.Add(solution.Farkas.Raw());
        wire.Ray.Add(solution.Ray.Raw());
        wire.Tangents.Add(solution.Tangents.Raw().Select(ToWire));
        wire.Basis = solution.Basis?.ToWire();
        if (solution.Transcript is { } transcript)
            wire.Transcript = transcript;
        return wire;
    }

    /// <summary>The solution as small messages, made one at a time, that merge into <see cref="ToWire(Solution)"/>.</summary>
    public static IEnumerable<V1.Solution> ToPieces(this Solution solution) => new Pieces<V1.Solution>(Head(solution))
        .Add(solution.Values, piece => piece.Values)
        .Add(solution.Activities, piece => piece.Activities)
        .Add(solution.Duals, piece => piece.Duals)
        .Add(solution.ReducedCosts, piece => piece.ReducedCosts)
        .Add(solution.Farkas, piece => piece.Farkas)
        .Add(solution.Ray, piece => piece.Ray)
        .All.Concat(solution.Tangents.Raw().Select(tangent => new V1.Solution { Tangents = { ToWire(tangent) } }))
        .Concat((solution.Basis?.ToPieces() ?? []).Select(piece => new V1.Solution { Basis = piece }))
        .Concat(solution.Transcript is { } transcript ? [new V1.Solution { Transcript = transcript }] : []);

    public static Solution FromWire(this V1.Solution wire) => new()
    {
        Status = (SolveStatus)Known(wire.Status),
        Objective = wire.HasObjective ? wire.Objective : null,
        Bound = wire.HasBound ? wire.Bound : null,
        Iterations = wire.Iterations,
        Message = wire.HasMessage ? wire.Message : null,
        Algorithm = wire.HasAlgorithm ? wire.Algorithm : null,
        Transcript = wire.HasTranscript ? wire.Transcript : null,
        Values = wire.Values.Freeze(),
        Activities = wire.Activities.Freeze(),
        Duals = wire.Duals.Freeze(),
        ReducedCosts = wire.ReducedCosts.Freeze(),
        Farkas = wire.Farkas.Freeze(),
        Ray = wire.Ray.Freeze(),
        Tangents = wire.Tangents.Select(tangent => new Tangent(tangent.Row, tangent.Weight, tangent.Point.Freeze())).Freeze(),
        Basis = wire.Basis?.FromWire(),
    };

    private static V1.Tangent ToWire(Tangent tangent) =>
        new() { Row = tangent.Row, Weight = tangent.Weight, Point = { tangent.Point.Raw() } };

    private static V1.Solution Head(Solution solution)
    {
        var wire = new V1.Solution
        {
            Status = (V1.SolveStatus)solution.Status,
            Iterations = solution.Iterations,
            Basis = solution.Basis is null ? null : new(),
        };
        if (solution.Objective is { } objective)
            wire.Objective = objective;
        if (solution.Bound is { } bound)
            wire.Bound = bound;
        if (solution.Message is { } message)
            wire.Message = Errors.Shorten(message);
        if (solution.Algorithm is { } algorithm)
            wire.Algorithm = Errors.Shorten(algorithm);
        return wire;
    }
}

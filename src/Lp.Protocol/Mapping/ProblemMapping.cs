namespace Lp.Protocol;

/// <summary>A whole problem as the structured parts of an upload.</summary>
internal static class ProblemMapping
{
    public static IEnumerable<V1.SubmitRequest> ToPieces(this Problem problem) =>
        problem.Model.ToPieces().Select(piece => new V1.SubmitRequest { Model = piece })
            .Concat((problem.Structure?.ToPieces() ?? []).Select(piece => new V1.SubmitRequest { Structure = piece }))
            .Concat((problem.Scenarios?.ToPieces() ?? []).Select(piece => new V1.SubmitRequest { Scenarios = piece }))
            .Concat((problem.Start?.ToPieces() ?? []).Select(piece => new V1.SubmitRequest { Start = piece }));
}

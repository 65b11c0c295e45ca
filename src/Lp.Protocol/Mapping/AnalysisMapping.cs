namespace Lp.Protocol;

/// <summary>Analyses on the wire. Each kind has a mapping of its own.</summary>
internal static class AnalysisMapping
{
    public static V1.AnalysisRequest ToWire(this AnalysisRequest request) => request switch
    {
        RangingRequest => new() { Ranging = new() },
        ParametricRequest parametric => new() { Parametric = ParametricMapping.ToWire(parametric) },
        ConflictRequest => new() { Conflict = new() },
        DualRequest => new() { Dual = new() },
        VerticesRequest => new() { Vertices = new() },
        _ => throw new ArgumentException($"A {request.GetType().Name} has no message."),
    };

    public static AnalysisRequest FromWire(this V1.AnalysisRequest wire) => wire switch
    {
        { Ranging: not null } => new RangingRequest(),
        { Parametric: { } asked } => ParametricMapping.FromWire(asked),
        { Conflict: not null } => new ConflictRequest(),
        { Dual: not null } => new DualRequest(),
        { Vertices: not null } => new VerticesRequest(),
        _ => throw new ArgumentException("The analysis is empty, or of a kind that this version does not know."),
    };

    public static V1.AnalysisResult ToWire(this AnalysisResult result) => result switch
    {
        RangingResult ranging => new() { Ranging = RangingMapping.ToWire(ranging) },
        ParametricResult parametric => new() { Parametric = ParametricMapping.ToWire(parametric) },
        ConflictResult conflict => new() { Conflict = ConflictMapping.ToWire(conflict) },
        DualResult dual => new() { Dual = new() { Dual = dual.Dual.ToWire() } },
        VerticesResult vertices => new() { Vertices = VerticesMapping.ToWire(vertices) },
        _ => throw new ArgumentException($"A {result.GetType().Name} has no message."),
    };

    public static AnalysisResult FromWire(this V1.AnalysisResult wire) => wire switch
    {
        { Ranging: { } ranging } => RangingMapping.FromWire(ranging),
        { Parametric: { } parametric } => ParametricMapping.FromWire(parametric),
        { Conflict: { } conflict } => ConflictMapping.FromWire(conflict),
        { Dual: { } dual } => new DualResult(Fields.Required(dual.Dual, "dual").FromWire()),
        { Vertices: { } vertices } => VerticesMapping.FromWire(vertices),
        _ => throw new ArgumentException("The analysis is empty, or of a kind that this version does not know."),
    };
}

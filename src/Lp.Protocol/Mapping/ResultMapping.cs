using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;
using static Lp.Protocol.Fields;

namespace Lp.Protocol;

/// <summary>A job's result on the wire.</summary>
internal static class ResultMapping
{
    private const int AnalysisSlice = 64 * 1024;

    /// <summary>The result as small messages, made one at a time, of which the first has the summary.</summary>
    public static IEnumerable<V1.ResultPart> ToPieces(this SolveResult result, ModelFacts model)
    {
        var summary = new V1.ResultSummary
        {
            ModelName = Errors.Shorten(model.Name),
            FileName = model.FileName,
            Method = (V1.SolveMethod)result.Method,
            Algorithm = result.Algorithm,
            ReadTime = model.ReadTime.ToDuration(),
            SolveTime = result.SolveTime.ToDuration(),
        };
        if (result.Blocks is { } blocks)
            summary.Blocks = blocks;
        if (result.Rounds is { } rounds)
            summary.Rounds = rounds;

        var solution = result.Solution.ToPieces();
        var analysis = (result.Analysis?.ToWire().ToByteArray() ?? []).Chunk(AnalysisSlice);
        return new Pieces<V1.ResultPart>(new() { Summary = summary, Solution = solution.First() })
            .AddText(model.ColumnNames.Concat(result.Generated?.ColumnNames ?? []), part => part.ColumnNames)
            .AddText(model.RowNames.Concat(result.Generated?.RowNames ?? []), part => part.RowNames)
            .All.Concat(solution.Skip(1).Select(piece => new V1.ResultPart { Solution = piece }))
            .Concat(result.Generated?.ToPieces() ?? [])
            .Concat(analysis.Select(slice => new V1.ResultPart { Analysis = { UnsafeByteOperations.UnsafeWrap(slice) } }));
    }

    /// <summary>Reads the merged pieces.</summary>
    public static (SolveResult Result, ModelFacts Model) FromWire(this V1.ResultPart wire)
    {
        var summary = Required(wire.Summary, "summary");
        var result = new SolveResult
        {
            Solution = Required(wire.Solution, "solution").FromWire(),
            Method = (SolveMethod)summary.Method,
            Algorithm = summary.Algorithm,
            Blocks = summary.HasBlocks ? summary.Blocks : null,
            Rounds = summary.HasRounds ? summary.Rounds : null,
            Generated = GenerationMapping.PartsOf(wire),
            SolveTime = summary.SolveTime.FromWire() ?? default,
            Analysis = wire.Analysis.Count == 0
                ? null
                : V1.AnalysisResult.Parser.ParseFrom(wire.Analysis.SelectMany(slice => slice).ToArray()).FromWire(),
        };
        var model = new ModelFacts(summary.ModelName, wire.ColumnNames.Freeze(), wire.RowNames.Freeze(), summary.ReadTime.FromWire() ?? default);
        return (result, model with { FileName = summary.FileName });
    }
}

using Google.Protobuf.WellKnownTypes;
using static Lp.Protocol.Fields;

namespace Lp.Protocol;

/// <summary>A job's result on the wire.</summary>
internal static class ResultMapping
{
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
        return new Pieces<V1.ResultPart>(new() { Summary = summary, Solution = solution.First() })
            .AddText(model.ColumnNames.Concat(result.Generated?.ColumnNames ?? []), part => part.ColumnNames)
            .AddText(model.RowNames.Concat(result.Generated?.RowNames ?? []), part => part.RowNames)
            .All.Concat(solution.Skip(1).Select(piece => new V1.ResultPart { Solution = piece }))
            .Concat(Slices.Of(result.Generated?.ToWire()).Select(slice => new V1.ResultPart { Generated = { slice } }))
            .Concat(Slices.Of(result.Analysis?.ToWire()).Select(slice => new V1.ResultPart { Analysis = { slice } }));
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
            Generated = Slices.Join(wire.Generated, V1.GeneratedParts.Parser)?.FromWire(),
            SolveTime = summary.SolveTime.FromWire() ?? default,
            Analysis = Slices.Join(wire.Analysis, V1.AnalysisResult.Parser)?.FromWire(),
        };
        var readTime = summary.ReadTime.FromWire() ?? default;
        var model = new ModelFacts(summary.ModelName, wire.ColumnNames.Freeze(), wire.RowNames.Freeze(), readTime);
        return (result, model with { FileName = summary.FileName });
    }
}

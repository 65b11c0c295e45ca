namespace Lp.Protocol;

/// <summary>What a report needs of a model, so that neither the client nor a finished job has to hold the model itself.</summary>
internal sealed record ModelFacts(string Name, IReadOnlyList<string> ColumnNames, IReadOnlyList<string> RowNames, TimeSpan ReadTime)
{
    /// <summary>The name of the model's file without its folder, or empty if it came from none.</summary>
    public string FileName { get; init; } = "";

    /// <summary>The names of a whole stochastic solution are made as they are sent, since they are far larger than its problem.</summary>
    public static ModelFacts Of(Problem problem, SolveOptions options, TimeSpan readTime) => problem.Equivalent switch
    {
        null => new(problem.Model.Name, problem.ColumnNames.Freeze(), problem.RowNames.Freeze(), readTime),
        _ when options.KeepScenarioSolutions => new(problem.Model.Name, problem.ColumnNames, problem.RowNames, readTime),
        var whole => new(problem.Model.Name, whole.FirstStageColumnNames.Freeze(), ImmutableArray<string>.Empty, readTime),
    };
}

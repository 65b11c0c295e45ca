namespace Lp.Protocol;

/// <summary>What a report needs of a model, so that neither the client nor a finished job has to hold the model itself.</summary>
internal sealed record ModelFacts(string Name, ImmutableArray<string> ColumnNames, ImmutableArray<string> RowNames, TimeSpan ReadTime)
{
    public static ModelFacts Of(Model model, TimeSpan readTime) => new(
        model.Name,
        model.ColumnNames.IsEmpty ? Enumerable.Range(0, model.ColumnCount).Select(model.ColumnName).Freeze() : model.ColumnNames,
        model.RowNames.IsEmpty ? Enumerable.Range(0, model.RowCount).Select(model.RowName).Freeze() : model.RowNames,
        readTime);
}

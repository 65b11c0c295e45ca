using Lp.Engine.Structure;

namespace Lp.Engine.Tracing;

/// <summary>What the journal calls a block and its variables.</summary>
/// <param name="Number">The block's number in the user's problem, from 0, or null for a master or a whole model.</param>
/// <param name="Names">The model that has the variables' names, or null if they have only numbers.</param>
/// <param name="Part">The block's rows and columns in that model, or null if it is the whole.</param>
internal readonly record struct BlockLabel(int? Number, Model? Names, Part? Part)
{
    /// <summary>The name of a column, or of a row by its complement; null if it has none.</summary>
    public string? NameOf(int variable)
    {
        var (index, places) = variable < 0 ? (~variable, Part?.Rows) : (variable, Part?.Columns);
        if (Names is null || index >= (places?.Length ?? (variable < 0 ? Names.RowCount : Names.ColumnCount)))
            return null;
        index = places?[index] ?? index;
        return variable < 0 ? Names.RowName(index) : Names.ColumnName(index);
    }
}

namespace Lp;

/// <summary>A row that a separator proposes.</summary>
public sealed class GeneratedRow
{
    /// <summary>Makes a row from its bounds, of which a missing one is an infinity, and its entries in the model's columns.</summary>
    /// <exception cref="ArgumentException">
    /// The name is empty, no number lies within the bounds, an entry is not finite, or a column is negative or repeated.
    /// </exception>
    public GeneratedRow(string name, double lower, double upper, IEnumerable<(int Column, double Value)> entries)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        if (!(lower <= upper && lower < double.PositiveInfinity && upper > double.NegativeInfinity))
            throw new ArgumentException($"No number lies within the bounds of the row '{name}'.");
        (Name, Lower, Upper, Entries) = (name, lower, upper, SparseEntries.Checked(entries, $"The row '{name}'", "column"));
    }

    /// <summary>The name. In a result it has a suffix such as <c>_2</c> if another row had it first.</summary>
    public string Name { get; }

    /// <summary>The lower bound, or negative infinity.</summary>
    public double Lower { get; }

    /// <summary>The upper bound, or positive infinity.</summary>
    public double Upper { get; }

    /// <summary>The entries that are not zero, in order of column.</summary>
    public ImmutableArray<(int Column, double Value)> Entries { get; }
}

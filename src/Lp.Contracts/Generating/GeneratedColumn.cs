namespace Lp;

/// <summary>A column that a pricer proposes. It is continuous, from zero to infinity.</summary>
public sealed class GeneratedColumn
{
    /// <summary>Makes a column from its cost, in the model's own sense, and its entries in the model's rows.</summary>
    /// <exception cref="ArgumentException">The name is empty, a number is not finite, or a row is negative or repeated.</exception>
    public GeneratedColumn(string name, double cost, IEnumerable<(int Row, double Value)> entries)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        if (!double.IsFinite(cost))
            throw new ArgumentException($"The cost of the column '{name}' is not a finite number.");
        (Name, Cost, Entries) = (name, cost, SparseEntries.Checked(entries, $"The column '{name}'", "row"));
    }

    /// <summary>The name. In a result it has a suffix such as <c>_2</c> if another column had it first.</summary>
    public string Name { get; }

    /// <summary>The objective coefficient.</summary>
    public double Cost { get; }

    /// <summary>The entries that are not zero, in order of row.</summary>
    public ImmutableArray<(int Row, double Value)> Entries { get; }
}

namespace Lp;

/// <summary>A row of the model that a <see cref="ModelBuilder"/> builds.</summary>
public sealed class Constraint
{
    internal Constraint(int index, string name) => (Index, Name) = (index, name);

    /// <summary>The constraint's row in the model, and its place in a solution's arrays.</summary>
    public int Index { get; }

    /// <summary>The constraint's name.</summary>
    public string Name { get; }

    /// <summary>The constraint's name.</summary>
    public override string ToString() => Name;
}

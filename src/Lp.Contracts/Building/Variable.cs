namespace Lp;

/// <summary>A column of the model that a <see cref="ModelBuilder"/> builds.</summary>
public sealed class Variable : LinearExpression
{
    internal Variable(ModelBuilder owner, int index, string name) => (Owner, Index, Name) = (owner, index, name);

    /// <summary>The variable's column in the model, and its place in a solution's arrays.</summary>
    public int Index { get; }

    /// <summary>The variable's name.</summary>
    public string Name { get; }

    internal ModelBuilder Owner { get; }

    /// <summary>The variable's name.</summary>
    public override string ToString() => Name;
}

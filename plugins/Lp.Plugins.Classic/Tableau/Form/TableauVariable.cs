namespace Lp.Plugins.Classic;

internal enum TableauVariableKind
{
    Structural,
    Slack,
    Artificial,
}

/// <summary>A nonnegative variable of the standard form.</summary>
/// <param name="Name">Its heading in the tableau.</param>
/// <param name="Kind">What it is there for.</param>
/// <param name="Number">The model's column or row that it belongs to, as a <see cref="PivotEvent"/> numbers them.</param>
/// <param name="Sign">The change in that column's value, or that row's activity, when it rises by 1.</param>
internal sealed record TableauVariable(string Name, TableauVariableKind Kind, int Number = -1, int Sign = 1)
{
    public bool IsArtificial => Kind == TableauVariableKind.Artificial;
}

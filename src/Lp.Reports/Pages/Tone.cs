namespace Lp.Reports.Pages;

/// <summary>A colour by its role. The style sheet gives each a value for light and for dark.</summary>
internal enum Tone
{
    First,
    Second,
    Muted,
    Good,
    Warning,
    Bad,
}

internal static class Tones
{
    public static string Class(this Tone tone) => tone.ToString().ToLowerInvariant();
}

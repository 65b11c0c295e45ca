namespace Lp;

/// <summary>How a message points to a row or column that was given by its number.</summary>
internal static class Label
{
    /// <summary>Such as <c>column 3 ('x')</c>, or without a name <c>column 3</c>.</summary>
    public static string Of(string noun, int number, IReadOnlyList<string>? names) => number >= 0 && number < names?.Count
        ? FormattableString.Invariant($"{noun} {number} ('{names[number]}')")
        : FormattableString.Invariant($"{noun} {number}");
}

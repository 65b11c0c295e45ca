using System.Text;

namespace Lp.Formats.Models;

/// <summary>
/// The names of a model's rows or columns as one format can hold them. A name that fits is kept. In any other, each character that does
/// not fit becomes <c>_</c>, a reserved name gets <c>_</c> before it, and one that is then taken gets <c>_2</c>, <c>_3</c> and so on.
/// </summary>
internal sealed class WritableNames
{
    private readonly string[] _names;
    private readonly HashSet<string> _taken = [];
    private readonly Dictionary<string, int> _lastSuffix = [];

    /// <param name="count">The number of names.</param>
    /// <param name="nameOf">The model's names.</param>
    /// <param name="forbidden">The characters that the format cannot hold, besides blanks and control characters.</param>
    /// <param name="isReserved">Whether a name of allowed characters would still be misread.</param>
    /// <param name="warn">Is told once if any name changes.</param>
    public WritableNames(int count, Func<int, string> nameOf, string forbidden, Func<string, bool> isReserved, Action<string> warn)
    {
        _names = new string[count];
        var changed = new List<int>();
        for (var k = 0; k < count; k++)
        {
            var original = nameOf(k);
            var name = Clean(original, forbidden);
            _names[k] = name.Length == 0 || isReserved(name) ? "_" + name : name;
            if (_names[k] != original || !_taken.Add(name))
                changed.Add(k);
        }

        foreach (var k in changed)
            _names[k] = Claim(_names[k]);
        if (changed is [var first, ..])
            warn($"the format cannot hold {changed.Count} of the names; for instance, '{nameOf(first)}' is written as '{_names[first]}'.");
    }

    public string this[int index] => _names[index];

    /// <summary>A text for a line of its own, such as the model's name.</summary>
    public static string OneLine(string text) => string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c)).Trim();

    /// <summary>A name like the given one that no other has.</summary>
    public string Claim(string stem)
    {
        var name = stem;
        while (!_taken.Add(name))
            name = $"{stem}_{_lastSuffix[stem] = _lastSuffix.GetValueOrDefault(stem, 1) + 1}";
        return name;
    }

    private static string Clean(string name, string forbidden)
    {
        if (!name.AsSpan().ContainsAnyExceptInRange('!', '~') && !name.AsSpan().ContainsAny(forbidden))
            return name;
        var clean = new StringBuilder();
        foreach (var rune in name.EnumerateRunes())
        {
            var isBad = Rune.IsWhiteSpace(rune) || Rune.IsControl(rune) || (rune.IsBmp && forbidden.Contains((char)rune.Value));
            clean.Append(isBad ? "_" : rune.ToString());
        }

        return clean.ToString();
    }
}

using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Lp;

/// <summary>The rows or the columns of a model that is being changed: where each name is, once the new ones have been put in.</summary>
/// <param name="noun">The word "row" or "column".</param>
/// <param name="names">The old names, or none.</param>
/// <param name="count">The old number.</param>
/// <param name="at">The place of the first new one.</param>
/// <param name="added">The number of new ones.</param>
internal sealed class EditedAxis(string noun, ImmutableArray<string> names, int count, int at, int added)
{
    /// <summary>Changed copies of a model share its names, so a series of changes indexes them once.</summary>
    private static readonly ConditionalWeakTable<string[], Dictionary<string, int>> Indexes = [];

    private readonly OrderedDictionary<string, int> _new = [];

    public int At => at;

    public int Added => added;

    public int Count => count + added;

    public ImmutableArray<string> Names => added == 0
        ? names
        : (names.IsEmpty ? [.. Enumerable.Range(0, count).Select(Unnamed)] : names).InsertRange(at, _new.Keys);

    /// <summary>The new number of an old row or column.</summary>
    public int Moved(int old) => old < at ? old : old + added;

    /// <summary>The old number of a row or column, or null for a new one.</summary>
    public int? Before(int number) => number < at ? number : number >= at + added ? number - added : null;

    /// <summary>A vector over the old ones, with a value for each new one.</summary>
    public ImmutableArray<T> Widen<T>(ImmutableArray<T> old, T value) =>
        added == 0 ? old : old.InsertRange(at, Enumerable.Repeat(value, added));

    public int Find(string name, NamedChange change) => _new.TryGetValue(name, out var place) ? place
        : Old(name) is { } old ? Moved(old)
        : throw change.Fault($"the model has no {noun} '{name}'.{Spelling.Hint(name, names)}");

    public void Add(string name, NamedChange change)
    {
        if (name.Length == 0)
            throw change.Fault($"a new {noun} needs a name.");
        if (Old(name) is not null || !_new.TryAdd(name, at + _new.Count))
            throw change.Fault($"the model already has a {noun} '{name}'.");
    }

    private static Dictionary<string, int> Index(string[] all)
    {
        var index = new Dictionary<string, int>(all.Length);
        for (var k = 0; k < all.Length; k++)
            index.TryAdd(all[k], k);
        return index;
    }

    private string Unnamed(int k) => char.ToUpperInvariant(noun[0]) + k.ToString(CultureInfo.InvariantCulture);

    private int? Old(string name)
    {
        if (!names.IsEmpty)
            return Indexes.GetValue(ImmutableCollectionsMarshal.AsArray(names)!, Index).TryGetValue(name, out var place) ? place : null;
        return name.Length > 1 && int.TryParse(name.AsSpan(1), NumberStyles.None, CultureInfo.InvariantCulture, out var k)
            && k < count && name == Unnamed(k) ? k : null;
    }
}

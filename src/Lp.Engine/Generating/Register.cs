using System.Globalization;
using System.Runtime.InteropServices;

namespace Lp.Engine.Generating;

/// <summary>Keeps a master's generated columns or rows apart: none comes twice, and no two share a name.</summary>
/// <param name="written">The names of the model's own.</param>
internal sealed class Register(IEnumerable<string> written)
{
    private readonly HashSet<string> _contents = [];
    private readonly Dictionary<string, int> _uses = written.Distinct().ToDictionary(name => name, _ => 1);

    /// <summary>The name for a newcomer, or null if one with the same cost or bounds and entries is there already.</summary>
    public string? Admit(string name, double[] head, ImmutableArray<(int Index, double Value)> entries)
    {
        double[] content = [.. head, .. entries.Select(entry => (double)entry.Index), .. entries.Select(entry => entry.Value)];
        if (!_contents.Add(new string(MemoryMarshal.Cast<double, char>(content))))
            return null;

        var unique = name;
        while (!_uses.TryAdd(unique, 1))
            unique = string.Create(CultureInfo.InvariantCulture, $"{name}_{++_uses[name]}");
        return unique;
    }
}

namespace Lp;

/// <summary>Finds the name that a user probably meant, for the message that refuses the one they gave.</summary>
internal static class Spelling
{
    /// <summary>No name is suggested for a longer word, so the work for each known name is bounded.</summary>
    private const int LongestWord = 64;

    /// <summary>A shorter start of a name says too little about which was meant.</summary>
    private const int ShortestStart = 3;

    /// <summary>A question to follow a sentence, such as <c> Did you mean 'dual'?</c>, or nothing if no name is near.</summary>
    public static string Hint(string word, IEnumerable<string> known) => Nearest(word, known) is { } name ? $" Did you mean '{name}'?" : "";

    /// <summary>
    /// The name within the fewest slips of the word, or else the shortest that begins with it. Case and leading dashes do not count.
    /// </summary>
    public static string? Nearest(string word, IEnumerable<string> known)
    {
        var typed = Plain(word);
        if (typed.Length is 0 or > LongestWord)
            return null;

        // One slip for each four letters, but never so many that no letter is left.
        var most = Math.Min(Math.Min((typed.Length + 3) / 4, 3), typed.Length - 1);
        string? nearest = null, completed = null;
        foreach (var name in known)
        {
            var plain = Plain(name);
            if (Math.Abs(plain.Length - typed.Length) <= most && Slips(typed, plain) is var slips && slips <= most)
                (nearest, most) = (name, slips - 1);
            if (typed.Length >= ShortestStart && plain.StartsWith(typed, StringComparison.Ordinal) && !(completed?.Length <= name.Length))
                completed = name;
        }

        return nearest ?? completed;
    }

    private static string Plain(string name) => name.TrimStart('-').ToUpperInvariant();

    /// <summary>The fewest insertions, deletions, changes and swaps of neighbours: the optimal string alignment distance.</summary>
    private static int Slips(string from, string to)
    {
        var cost = new int[from.Length + 1, to.Length + 1];
        for (var i = 0; i <= from.Length; i++)
        {
            for (var j = 0; j <= to.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    cost[i, j] = i + j;
                    continue;
                }

                var changed = cost[i - 1, j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1);
                cost[i, j] = Math.Min(changed, 1 + Math.Min(cost[i - 1, j], cost[i, j - 1]));
                if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1])
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
            }
        }

        return cost[from.Length, to.Length];
    }
}

namespace Lp.Bench;

/// <summary>The other solvers, by the names that <c>--peers</c> takes.</summary>
internal static class Peers
{
    public static IReadOnlyList<string> Names { get; } = ["highs", "highs-ipm", "clp", "cbc"];

    /// <summary>The listed peers. One that is not available is reported and left out.</summary>
    public static List<IContender> Open(string list, TimeSpan? timeLimit)
    {
        var peers = new List<IContender>();
        foreach (var name in list == "none" ? [] : list.Split(',', StringSplitOptions.TrimEntries).Distinct())
        {
            try
            {
                peers.Add(name switch
                {
                    "highs" => new HighsPeer(name, "simplex", timeLimit),
                    "highs-ipm" => new HighsPeer(name, "ipm", timeLimit),
                    "clp" => new ClpPeer(timeLimit),
                    "cbc" => new CbcPeer(timeLimit),
                    _ => throw new InputException($"Unknown peer '{name}'. Give none, or some of: {string.Join(", ", Names)}."),
                });
            }
            catch (Exception error)
                when (error is DllNotFoundException or BadImageFormatException or System.ComponentModel.Win32Exception or IOException)
            {
                Console.Error.WriteLine($"warning: the peer {name} is not available, and is left out: {error.Message}");
            }
        }

        return peers;
    }
}

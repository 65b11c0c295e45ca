namespace Lp.Plugins.CuttingPlanes;

/// <summary>Cuts that are not in the relaxation: new ones, and old ones that may be violated again. It holds none twice.</summary>
internal sealed class CutPool(int columns)
{
    /// <summary>A cut is forgotten when it has not been chosen for this many rounds.</summary>
    private const int OldAge = 8;

    /// <summary>A cut is passed over if the cosine between it and one already chosen is above this.</summary>
    private const double MostParallel = 0.9;

    private readonly HashSet<Cut> _cuts = new(EqualityComparer<Cut>.Create(
        (a, b) => a!.Upper == b!.Upper && a.Columns.AsSpan().SequenceEqual(b.Columns) && a.Values.AsSpan().SequenceEqual(b.Values),
        cut => HashCode.Combine(cut.Columns[0], cut.Columns[^1], cut.Columns.Length, cut.Norm)));

    private readonly double[] _dense = new double[columns];

    /// <summary>A denser cut slows every pivot by more than it is likely to save.</summary>
    private readonly int _mostEntries = Math.Min(1000, 100 + (columns / 7));

    /// <summary>Keeps a cut if there is one and it is sparse enough, and says whether it is.</summary>
    public bool Offer(Cut? cut)
    {
        if (cut is null || cut.Columns.Length > _mostEntries)
            return false;
        cut.Age = 0;
        _cuts.Add(cut);
        return true;
    }

    /// <summary>Takes out the best cuts for a point: deep, sparse and unlike each other.</summary>
    public List<Cut> Choose(double[] point, int mostCuts, long mostEntries)
    {
        var violated = _cuts.Select(cut => (Cut: cut, Depth: cut.Depth(point))).Where(one => one.Depth >= CutBuilder.LeastDepth)
            .OrderByDescending(one => one.Depth / Math.Sqrt(Math.Sqrt(one.Cut.Columns.Length))).Select(one => one.Cut).Take(10 * mostCuts);
        var chosen = new List<Cut>();
        foreach (var cut in violated.ToList())
        {
            if (chosen.Count >= mostCuts || mostEntries < 0 || IsLikeAny(cut, chosen))
                continue;
            chosen.Add(cut);
            mostEntries -= cut.Columns.Length;
            cut.Age = 0;
        }

        _cuts.ExceptWith(chosen);
        _cuts.RemoveWhere(cut => ++cut.Age > OldAge);
        return chosen;
    }

    private bool IsLikeAny(Cut cut, List<Cut> others)
    {
        for (var k = 0; k < cut.Columns.Length; k++)
            _dense[cut.Columns[k]] = cut.Values[k] / cut.Norm;
        var isLike = others.Exists(other => other.At(_dense) > MostParallel * other.Norm);
        foreach (var j in cut.Columns)
            _dense[j] = 0;
        return isLike;
    }
}

namespace Lp.Engine.Pricing;

/// <summary>A master's generators, in its order. It admits none twice, and retires those that are long out of use.</summary>
/// <param name="dimension">The number of linking rows and groups, which is the most generators that an optimum needs.</param>
internal sealed class GeneratorPool(int dimension)
{
    /// <summary>A generator retires after it has been priced out of this many master solves in a row.</summary>
    private const int RetirementAge = 3;

    /// <summary>None retires while there are fewer than this many for each dimension.</summary>
    private const double MembersPerDimension = 2;

    /// <summary>A reduced cost or a cut's slack above this is no degenerate zero, so the optimum does not rest on it.</summary>
    private const double PricedOut = 1e-6;

    private readonly List<Generator> _members = [];
    private readonly HashSet<Generator> _present = new(Generator.SameInMaster);

    public IReadOnlyList<Generator> Members => _members;

    /// <summary>Appends a generator, unless the master has its like.</summary>
    public bool TryAdd(Generator generator)
    {
        if (!_present.Add(generator))
            return false;
        _members.Add(generator);
        return true;
    }

    /// <summary>Ages the generators by one solve of the master.</summary>
    public void Age(ReadOnlySpan<double> weights, ReadOnlySpan<double> multipliers, double costWeight)
    {
        for (var k = 0; k < _members.Count; k++)
        {
            var generator = _members[k];
            var idle = weights[k] == 0 && (costWeight * generator.Cost) - generator.Entries.Dot(multipliers) > PricedOut;
            generator.Age = idle ? generator.Age + 1 : 0;
        }
    }

    /// <summary>Removes the oldest generators, and returns the places that they had, in ascending order.</summary>
    public int[] Retire()
    {
        int[] places =
        [
            .. Enumerable.Range(0, _members.Count)
                .Where(k => _members[k].Age >= RetirementAge)
                .OrderByDescending(k => _members[k].Age)
                .Take(_members.Count - (int)(MembersPerDimension * dimension))
                .Order(),
        ];
        foreach (var k in places)
            _present.Remove(_members[k]);
        _members.RemoveAll(generator => generator.Age >= RetirementAge && !_present.Contains(generator));
        return places;
    }
}

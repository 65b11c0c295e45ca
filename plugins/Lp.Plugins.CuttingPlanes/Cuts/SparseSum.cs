namespace Lp.Plugins.CuttingPlanes;

/// <summary>A sum of sparse vectors, held densely with a list of the places that have been touched.</summary>
internal sealed class SparseSum(int length)
{
    private readonly double[] _values = new double[length];
    private readonly bool[] _isListed = new bool[length];

    public List<int> Places { get; } = [];

    public double this[int place] => _values[place];

    public void Add(int place, double value)
    {
        if (!_isListed[place])
            Places.Add(place);
        _isListed[place] = true;

        // What cancellation leaves of two terms is rounding.
        var sum = _values[place] + value;
        _values[place] = Math.Abs(sum) <= 1e-14 * Math.Abs(value) ? 0 : sum;
    }

    public void Add(ReadOnlySpan<int> places, ReadOnlySpan<double> values, double factor)
    {
        for (var k = 0; k < places.Length; k++)
            Add(places[k], factor * values[k]);
    }

    public void Clear()
    {
        foreach (var place in Places)
            (_values[place], _isListed[place]) = (0, false);
        Places.Clear();
    }
}

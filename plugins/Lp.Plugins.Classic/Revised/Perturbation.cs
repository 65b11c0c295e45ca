namespace Lp.Plugins.Classic;

/// <summary>
/// Ends a run of steps that go nowhere, and so any cycle, by widening the basic variables' bounds by small random amounts.
/// </summary>
internal sealed class Perturbation(SparseBasis basis)
{
    /// <summary>A shorter step goes nowhere.</summary>
    private const double LeastStep = 1e-10;

    /// <summary>So many such steps in a row are a stall.</summary>
    private const int Patience = 40;

    private readonly StandardForm _form = basis.Form;
    private readonly double[] _lower = [.. basis.Form.Lower], _upper = [.. basis.Form.Upper];
    private readonly Random _random = new(1);

    /// <summary>The relative widening. It shrinks with each removal, so that less is left to mend each time.</summary>
    private double _size = 1e-6;
    private int _idleSteps;

    public void Watch(double step)
    {
        _idleSteps = step < LeastStep ? _idleSteps + 1 : 0;
        if (_idleSteps < Patience)
            return;

        // Fixed and artificial variables never return once they have left, so they are in no cycle.
        _idleSteps = 0;
        foreach (var j in basis.Basic.Where(j => j < _lower.Length && _lower[j] < _upper[j]))
        {
            var (value, margin) = (basis.Values[j], _size * (1 + _random.NextDouble()) * (1 + Math.Abs(basis.Values[j])));
            if (Math.Abs(value - _form.Lower[j]) < margin)
                _form.Lower[j] = Math.Min(value, _form.Lower[j]) - margin;
            if (Math.Abs(value - _form.Upper[j]) < margin)
                _form.Upper[j] = Math.Max(value, _form.Upper[j]) + margin;
        }
    }

    /// <summary>Restores the bounds, and puts each nonbasic variable exactly on its own. Returns whether anything changed.</summary>
    public bool Remove()
    {
        var hasChanged = false;
        for (var j = 0; j < _lower.Length; j++)
        {
            hasChanged |= _form.Lower[j] != _lower[j] || _form.Upper[j] != _upper[j];
            (_form.Lower[j], _form.Upper[j]) = (_lower[j], _upper[j]);
            if (!basis.IsBasic(j) && basis.NearestBound(j) is var bound && basis.Values[j] != bound)
                (basis.Values[j], hasChanged) = (bound, true);
        }

        if (hasChanged)
        {
            _size = Math.Max(_size / 10, 10 * LeastStep);
            basis.ComputeValues();
        }

        return hasChanged;
    }
}

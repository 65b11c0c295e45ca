namespace Lp.Plugins.Classic;

/// <summary>
/// The optimum over the active rows alone: each is at the bound that its entry of <c>c' inverse(B)</c> favours (dissertation 2.1 and
/// formula 15; Arenales VI, 38). An infinite bound is a symbolic M, so every partition has such a corner, and each value is a multiple
/// of M plus the basis's finite part. A zero entry is decided by a symbolic tilt of the costs (formula 28), which prevents cycling.
/// </summary>
internal sealed class OptimalCorner
{
    private readonly RowPartition _partition;
    private readonly SparseBasis _basis;
    private readonly StandardForm _form;
    private readonly double[] _costs, _tilts, _multiples, _point, _work;
    private readonly Tiered[] _rates;

    public OptimalCorner(RowPartition partition)
    {
        (_partition, _basis, _form) = (partition, partition.Basis, partition.Form);
        (_costs, _work, _rates) = ([.. _form.Costs], new double[_form.RowCount], new Tiered[_form.OwnCount]);
        (_tilts, _multiples, _point) = (new double[_form.OwnCount], new double[_form.OwnCount], new double[_form.OwnCount]);

        // Each tilt favours a finite bound, so the tilt alone never leads along a ray.
        var random = new Random(1);
        for (var j = 0; j < _form.ColumnCount; j++)
            _tilts[j] = (double.IsFinite(_form.Lower[j]) ? 1 : double.IsFinite(_form.Upper[j]) ? -1 : 0) * (1 + random.NextDouble());
        Find();
    }

    /// <summary>Whether no active row is at M.</summary>
    public bool IsFinite { get; private set; }

    /// <summary>An active row's entry of <c>c' inverse(B)</c>, and that of the tilt.</summary>
    public Tiered Rate(int row) => _rates[row];

    /// <summary>How far a row is from one of its bounds, which is negative if it is beyond.</summary>
    public Tiered Room(int row, int side) => _partition.Bound(row, side) is var bound && double.IsFinite(bound)
        ? side * new Tiered(-_multiples[row], bound - _basis.Values[row])
        : side * new Tiered(side - _multiples[row], -_basis.Values[row]);

    public void Find()
    {
        _partition.Price(_costs);
        _basis.Duals(_tilts, _work);
        for (var j = 0; j < _rates.Length; j++)
        {
            if (_basis.IsBasic(j))
                continue;
            _rates[j] = _partition.CanMove(j) ? new(_partition.Rate(j, _costs), Cleaned(_tilts[j] - _form.Dot(j, _work))) : default;
            Put(j, -_rates[j].Sign);
        }

        Follow();
    }

    /// <summary>Puts an active row at a bound; for side 0, at a finite one or else at zero.</summary>
    public void Put(int row, int side) => (_multiples[row], _basis.Values[row]) =
        side == 0 ? (0, _basis.NearestBound(row))
        : _partition.Bound(row, side) is var bound && double.IsFinite(bound) ? (0, bound)
        : (side, 0.0);

    /// <summary>Computes the other rows from the active ones.</summary>
    public void Follow()
    {
        _basis.ComputeValues();
        Array.Clear(_work);
        IsFinite = true;
        for (var j = 0; j < _multiples.Length; j++)
        {
            if (_basis.IsBasic(j) || _multiples[j] == 0)
                continue;
            _form.AddTo(_work, j, -_multiples[j]);
            IsFinite = false;
        }

        _basis.Forward(_work);
        for (var i = 0; i < _work.Length; i++)
            _multiples[_basis.Basic[i]] = Cleaned(_work[i]);
    }

    /// <summary>The row that is furthest beyond a finite bound, and that bound's side.</summary>
    public (int Row, int Side)? MostViolated()
    {
        var (worst, least) = (((int, int)?)null, default(Tiered));
        foreach (var row in _basis.Basic)
        {
            var side = _multiples[row] != 0 ? Math.Sign(_multiples[row]) : _basis.Values[row] > _form.Upper[row] ? 1 : -1;
            var isViolated = _multiples[row] != 0 ? double.IsFinite(_partition.Bound(row, side)) : _partition.Excess(row, side) > 0;
            if (isViolated && Room(row, side).CompareTo(least) < 0)
                (worst, least) = ((row, side), Room(row, side));
        }

        return worst;
    }

    /// <summary>Makes a row active at a bound in place of another, and finds the new corner.</summary>
    public void Exchange(int added, int side, int dropped, double[] column)
    {
        // A rate that was taken for zero must be so, or a small pivot would magnify it and turn other rows round.
        if (_rates[dropped].Major == 0)
            _costs[dropped] = _form.Dot(dropped, _partition.Duals);
        Put(added, side);
        _partition.Exchange(added, dropped, column);
        Find();
    }

    /// <summary>Changes an active row's cost and tilt slightly, to keep it where it is.</summary>
    public void ShiftCost(int row, Tiered shift) => (_costs[row], _tilts[row]) = (_costs[row] + shift.Major, _tilts[row] + shift.Minor);

    public void RestoreCosts() => _form.Costs.CopyTo(_costs);

    /// <summary>The corner at the least M that meets every bound which a large M does. The array is reused.</summary>
    public double[] Point()
    {
        var m = 0.0;
        for (var j = 0; j < _point.Length; j++)
        {
            if (_multiples[j] != 0)
                m = Math.Max(m, (_partition.Bound(j, -Math.Sign(_multiples[j])) - _basis.Values[j]) / _multiples[j]);
        }

        for (var j = 0; j < _point.Length; j++)
            _point[j] = _basis.Values[j] + (m * _multiples[j]);
        return _point;
    }

    /// <summary>What a corner proves if it violates no row. Should its objective depend on M, the multiples of M are a ray.</summary>
    public Solution Answer() => Enumerable.Range(0, _rates.Length).Any(j => !_basis.IsBasic(j) && _multiples[j] * _rates[j].Major != 0)
        ? _form.Unbounded(Point(), _multiples)
        : _form.Optimal(Point(), _partition.Duals);

    private static double Cleaned(double entry) => Math.Abs(entry) > RowPartition.LeastEntry ? entry : 0;
}

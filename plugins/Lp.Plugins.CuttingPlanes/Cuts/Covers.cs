namespace Lp.Plugins.CuttingPlanes;

/// <summary>
/// Lifted cover cuts (Gu, Nemhauser and Savelsbergh, 1998). Of binary terms that together overfill a row, not all can be 1. The members
/// that are at 1 are first held there. The other terms, and then those, get the largest coefficients that keep the cut valid, each
/// read from a table of the least weight with which the terms so far reach each value of the cut's left side.
/// </summary>
internal sealed class Covers(ShiftedRow row)
{
    /// <summary>The table's greatest length, which bounds the work for each term.</summary>
    private const int MostValue = 400;

    private readonly List<int> _binaries = [];
    private readonly List<int> _cover = [];
    private readonly List<double> _leastWeight = [];
    private double _tolerance;

    /// <summary>A cut from the loaded row, which it leaves with every coefficient positive.</summary>
    public Cut? Find()
    {
        if (!MakeKnapsack() || !FindCover())
            return null;
        var terms = row.Terms;
        var (room, side) = (row.Side, -1);
        _leastWeight.Clear();
        _leastWeight.Add(0);
        var held = _cover.FindAll(k => row.Terms[k].Value > 1 - Tolerances.Integrality);
        if (held.Count == _cover.Count || _cover.Count - held.Count > MostValue)
            return null;
        foreach (var k in held)
            room -= terms[k].Coefficient;
        foreach (var k in _cover.Except(held))
            side += Enter(ref terms[k], 1, MostValue);

        int[] others = [.. _binaries.Except(_cover)];
        foreach (var k in others.Where(k => row.Terms[k].Value > Tolerances.Integrality))
            Enter(ref terms[k], Math.Max(0, side - MostWithin(room - terms[k].Coefficient)), MostValue);
        foreach (var k in held)
            side += Enter(ref terms[k], Math.Max(0, MostWithin(room += terms[k].Coefficient) - side), MostValue);

        var activity = 0.0;
        foreach (var k in _binaries)
            activity += terms[k].InCut * terms[k].Value;
        if (_leastWeight.Count > MostValue || activity < side + 1e-3)
            return null;
        foreach (var k in others.Where(k => row.Terms[k].Value <= Tolerances.Integrality))
            Enter(ref terms[k], Math.Max(0, side - MostWithin(room - terms[k].Coefficient)), side + 1);
        return row.ToCut("cover", side);
    }

    /// <summary>Makes every coefficient positive. The terms that are not binary can then be left out.</summary>
    private bool MakeKnapsack()
    {
        _binaries.Clear();
        var terms = row.Terms;
        foreach (ref var term in terms)
        {
            if (term.Coefficient < 0 && double.IsInfinity(term.Range))
                return false;
        }

        var (isFractional, least, most) = (false, double.PositiveInfinity, 0.0);
        for (var k = 0; k < terms.Length; k++)
        {
            ref var term = ref terms[k];
            term.InCut = 0;
            if (term.Coefficient < 0)
                row.Flip(ref term);
            if (!term.IsWhole || term.Range != 1 || term.Coefficient < 1e-9)
                continue;
            _binaries.Add(k);
            (least, most) = (Math.Min(least, term.Coefficient), Math.Max(most, term.Coefficient));
            isFractional |= !Tolerances.IsWhole(term.Value);
        }

        // With equal weights the row only counts its terms, and rounding says all that there is to say.
        _tolerance = 1e-7 * Math.Max(1, Math.Abs(row.Side));
        return isFractional && row.Side > 0 && least < most;
    }

    /// <summary>Takes the terms with the greatest values until they overfill the row, and then lets go of those that it can.</summary>
    private bool FindCover()
    {
        _binaries.Sort((a, b) => (row.Terms[b].Value, row.Terms[b].Coefficient).CompareTo((row.Terms[a].Value, row.Terms[a].Coefficient)));
        _cover.Clear();
        var excess = -row.Side - _tolerance;
        for (var next = 0; excess <= 0; next++)
        {
            if (next == _binaries.Count || row.Terms[_binaries[next]].Value <= Tolerances.Integrality)
                return false;
            _cover.Add(_binaries[next]);
            excess += row.Terms[_binaries[next]].Coefficient;
        }

        for (var place = _cover.Count - 1; place >= 0; place--)
        {
            if (row.Terms[_cover[place]] is { Value: < 1 - Tolerances.Integrality } member && member.Coefficient < excess)
            {
                excess -= member.Coefficient;
                _cover.RemoveAt(place);
            }
        }

        return true;
    }

    /// <summary>The greatest value that the terms so far reach within a weight. If not even none fit, any coefficient is valid.</summary>
    private int MostWithin(double weight)
    {
        var value = _leastWeight.Count - 1;
        while (value > 0 && _leastWeight[value] > weight + _tolerance)
            value--;
        return value;
    }

    /// <summary>Gives a term its coefficient, and lets the table use it.</summary>
    private int Enter(ref Term term, int coefficient, int mostValue)
    {
        term.InCut = coefficient;
        if (coefficient == 0)
            return 0;
        for (var more = 0; more < coefficient && _leastWeight.Count <= mostValue; more++)
            _leastWeight.Add(double.PositiveInfinity);
        for (var value = _leastWeight.Count - 1; value > 0; value--)
            _leastWeight[value] = Math.Min(_leastWeight[value], _leastWeight[Math.Max(0, value - coefficient)] + term.Coefficient);
        return coefficient;
    }
}

namespace Lp.Plugins.Classic;

/// <summary>Prices the nonbasic variables, and chooses the one that enters. An artificial that has left never returns.</summary>
internal sealed class EnteringRule(SparseBasis basis, RevisedPricing pricing)
{
    /// <summary>Devex starts a new reference frame when a weight has grown to this.</summary>
    private const double HeaviestWeight = 1e7;

    /// <summary>Merits this close, relatively, are a tie.</summary>
    private const double Tie = 1e-11;

    private readonly StandardForm _form = basis.Form;
    private readonly double[] _weights = new double[basis.Form.OwnCount], _work = new double[basis.Form.RowCount];
    private readonly bool[] _isFixed = [.. basis.Form.Lower.Zip(basis.Form.Upper, (lower, upper) => lower == upper)];
    private readonly HashSet<int> _rejected = [];

    /// <summary>Whether every candidate has been rejected once since the last step, so that the next must be taken as it is.</summary>
    public bool RunsRisks { get; private set; }

    public void Reset()
    {
        Array.Fill(_weights, 1);
        _rejected.Clear();
        RunsRisks = false;
    }

    /// <summary>The variable, the way that it moves and the objective's slope that way; or null if none lowers the objective.</summary>
    /// <param name="costs">The costs of the phase.</param>
    /// <param name="duals">Their multipliers.</param>
    /// <param name="lesser">
    /// With big-M, where <paramref name="costs"/> are the multiples of M, the costs that count only after them.
    /// </param>
    /// <param name="tolerance">The largest reduced cost that counts as zero.</param>
    public (int Variable, int Sign, double Rate)? Choose(double[] costs, double[] duals, ReadOnlySpan<double> lesser, double tolerance)
    {
        if (!lesser.IsEmpty)
            basis.Duals(lesser, _work);

        (int, int, double)? best = null;
        var (bestMerit, bestSecond, improves) = (0.0, 0.0, false);
        for (var j = 0; j < _weights.Length; j++)
        {
            if (basis.IsBasic(j) || _isFixed[j])
                continue;
            var reduced = costs[j] - _form.Dot(j, duals);
            var second = lesser.IsEmpty ? 0 : lesser[j] - _form.Dot(j, _work);
            var isFirstOrder = Math.Abs(reduced) > tolerance;
            if (!isFirstOrder && Math.Abs(second) <= tolerance)
                continue;

            var sign = (isFirstOrder ? reduced : second) < 0 ? 1 : -1;
            if (!(sign > 0 ? basis.Values[j] < _form.Upper[j] : basis.Values[j] > _form.Lower[j]) || _rejected.Contains(j))
                continue;

            improves |= isFirstOrder;
            var (merit, secondMerit) = (isFirstOrder ? reduced * reduced / _weights[j] : 0, -sign * second / Math.Sqrt(_weights[j]));
            var isBetter = merit > bestMerit * (1 + Tie) || (merit >= bestMerit * (1 - Tie) && secondMerit > bestSecond);
            if (best is null || (isBetter && pricing != RevisedPricing.Bland))
                (best, bestMerit, bestSecond) = ((j, sign, sign * reduced), merit, secondMerit);
            if (improves && pricing == RevisedPricing.Bland)
                break;
        }

        return improves ? best : null;
    }

    /// <summary>Passes a variable over until the next step.</summary>
    public void Reject(int variable) => _rejected.Add(variable);

    /// <summary>Gives the rejected variables their last chance, and returns whether there are any to give it to.</summary>
    public bool RunRisks()
    {
        if (RunsRisks || _rejected.Count == 0)
            return false;
        _rejected.Clear();
        return RunsRisks = true;
    }

    /// <summary>Takes note of a step, before the basis changes. The row is -1 if the variable only moves to its other bound.</summary>
    public void Update(int entering, int row, double[] column)
    {
        _rejected.Clear();
        RunsRisks = false;
        if (pricing != RevisedPricing.Devex || row < 0 || entering >= _weights.Length)
            return;
        if (_weights[entering] > HeaviestWeight)
            Array.Fill(_weights, 1);

        basis.InverseRow(row, _work);
        var factor = _weights[entering] / (column[row] * column[row]);
        for (var j = 0; j < _weights.Length; j++)
        {
            if (!basis.IsBasic(j) && !_isFixed[j] && _form.Dot(j, _work) is not 0 and var entry)
                _weights[j] = Math.Max(_weights[j], factor * entry * entry);
        }

        if (basis.Basic[row] < _weights.Length)
            _weights[basis.Basic[row]] = Math.Max(1, factor);
    }
}

namespace Lp;

/// <summary>
/// Completes squares one at a time, which is a sparse Cholesky factorisation, and so decides whether a quadratic form is convex.
/// The matrix is scaled to a unit diagonal, so the verdict does not depend on the columns' units. A pivot is within a factor of 8 of
/// the largest, which keeps a singular form stable; among those it has the fewest neighbours, which keeps the squares sparse.
/// </summary>
internal sealed class SumOfSquares
{
    /// <summary>What is left of the scaled matrix once no entry is above this is rounding.</summary>
    private const double Noise = 1e-10;

    private readonly double[] _scales;
    private readonly double[] _diagonal;
    private readonly Dictionary<int, double>[] _neighbours;
    private readonly PriorityQueue<int, (int Smallness, int Degree)> _pivots = new();
    private readonly SparseMatrixBuilder _squares = new();

    private SumOfSquares(double[] scales, QuadraticTerm[] terms, int sign)
    {
        _scales = scales;
        _diagonal = Array.ConvertAll(scales, _ => 1.0);
        _neighbours = Array.ConvertAll(scales, _ => new Dictionary<int, double>());
        foreach (var (i, j, coefficient) in terms.Where(term => term.First != term.Second))
            _neighbours[i][j] = _neighbours[j][i] = sign * coefficient / 2 / scales[i] / scales[j];
    }

    /// <summary>The linear forms whose squares sum to a sign times the terms, or null if there are none.</summary>
    public static SparseMatrix? Of(int size, QuadraticTerm[] terms, int sign)
    {
        var scales = new double[size];
        foreach (var term in terms.Where(term => term.First == term.Second))
            scales[term.First] = Math.Sqrt(sign * term.Coefficient);
        return Array.TrueForAll(scales, scale => scale > 0) ? new SumOfSquares(scales, terms, sign).Complete() : null;
    }

    private SparseMatrix? Complete()
    {
        for (var j = 0; j < _diagonal.Length; j++)
            _pivots.Enqueue(j, Rank(j));
        while (_pivots.TryDequeue(out var pivot, out var rank))
        {
            if (_diagonal[pivot] > Noise && rank == Rank(pivot) && !TryEliminate(pivot))
                return null;
        }

        return _neighbours.All(row => row.Values.All(entry => Math.Abs(entry) <= Noise)) ? _squares.Build(_diagonal.Length) : null;
    }

    private (int, int) Rank(int j) => (-Math.ILogB(Math.Max(_diagonal[j], Noise)) / 3, _neighbours[j].Count);

    private bool TryEliminate(int pivot)
    {
        var root = Math.Sqrt(_diagonal[pivot]);
        (int Column, double Entry)[] form = [.. _neighbours[pivot].Select(entry => (entry.Key, entry.Value / root))];
        (_diagonal[pivot], _neighbours[pivot]) = (0, []);
        _squares.Add(pivot, root * _scales[pivot]);
        foreach (var (i, entry) in form)
        {
            if (!((_diagonal[i] -= entry * entry) >= -Noise))
                return false;
            _squares.Add(i, entry * _scales[i]);
            var row = _neighbours[i];
            row.Remove(pivot);
            foreach (var (j, other) in form)
            {
                if (j != i)
                    System.Runtime.InteropServices.CollectionsMarshal.GetValueRefOrAddDefault(row, j, out _) -= entry * other;
            }

            _pivots.Enqueue(i, Rank(i));
        }

        _squares.EndColumn();
        return true;
    }
}

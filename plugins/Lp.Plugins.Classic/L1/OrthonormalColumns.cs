using static Lp.Plugins.Classic.FitKernels;

namespace Lp.Plugins.Classic;

/// <summary>
/// The data as <c>A = QR</c>, by Gram and Schmidt's method run twice, without the columns that depend on earlier ones. The methods fit
/// <c>z = Rx</c> to Q, which has full rank and the best possible condition, and the same residuals at the same interpolated points.
/// </summary>
internal sealed class OrthonormalColumns(int pointCount)
{
    private readonly List<double[]> _q = [];
    private readonly List<double[]> _r = [];
    private readonly List<(int Column, double Scale, double Norm)> _kept = [];
    private readonly List<int> _dependent = [];

    public int PointCount => pointCount;

    public int Rank => _q.Count;

    /// <summary>The columns that were left out, whose coefficients stay zero.</summary>
    public IReadOnlyList<int> Dependent => _dependent;

    /// <summary>The column of A that brought a column of Q.</summary>
    public int SourceOf(int column) => _kept[column].Column;

    /// <summary>Takes over the next column of A.</summary>
    public void Add(double[] column)
    {
        // No square may overflow or vanish.
        var scale = 0.0;
        foreach (var entry in column)
            scale = double.MaxNative(scale, Math.Abs(entry));
        Divide(column, scale > 0 ? scale : 1);

        var (norm, shares) = (Norm(column), new double[Rank + 1]);
        for (var pass = 0; pass < 2; pass++)
        {
            for (var k = 0; k < Rank; k++)
            {
                var share = Dot(_q[k], column);
                AddMultiple(column, -share, _q[k]);
                shares[k] += share;
            }
        }

        // A small difference of large columns inherits their rounding, so what is left is measured against them too.
        var terms = norm + SolveTriangle(shares).Select((factor, k) => Math.Abs(factor) * _kept[k].Norm).Sum();
        shares[^1] = Norm(column);
        if (shares[^1] <= FitTolerances.Dependence * terms)
        {
            _dependent.Add(Rank + _dependent.Count);
            return;
        }

        Divide(column, shares[^1]);
        _kept.Add((Rank + _dependent.Count, scale, norm));
        _q.Add(column);
        _r.Add(shares);
    }

    /// <summary>The coefficients x of A that fit as z does.</summary>
    public double[] CoefficientsOf(ReadOnlySpan<double> z)
    {
        var (scaled, x) = (SolveTriangle(z), new double[Rank + _dependent.Count]);
        for (var k = 0; k < Rank; k++)
            x[_kept[k].Column] = scaled[k] / _kept[k].Scale;
        return x;
    }

    /// <summary><c>product = Qz</c>.</summary>
    public void Multiply(ReadOnlySpan<double> z, Span<double> product)
    {
        product.Clear();
        for (var k = 0; k < Rank; k++)
            AddMultiple(product, z[k], _q[k]);
    }

    /// <summary><c>product = Q'vector</c>.</summary>
    public void MultiplyTransposed(ReadOnlySpan<double> vector, Span<double> product)
    {
        for (var k = 0; k < Rank; k++)
            product[k] = Dot(_q[k], vector);
    }

    public void CopyRow(int point, Span<double> row)
    {
        for (var k = 0; k < Rank; k++)
            row[k] = _q[k][point];
    }

    public double[] RowNorms()
    {
        var norms = new double[pointCount];
        foreach (var column in _q)
        {
            for (var i = 0; i < norms.Length; i++)
                norms[i] += column[i] * column[i];
        }

        return Array.ConvertAll(norms, Math.Sqrt);
    }

    private double[] SolveTriangle(ReadOnlySpan<double> side)
    {
        var solution = side[..Rank].ToArray();
        for (var k = Rank - 1; k >= 0; k--)
        {
            solution[k] /= _r[k][k];
            AddMultiple(solution.AsSpan(0, k), -solution[k], _r[k]);
        }

        return solution;
    }
}

namespace Lp.Plugins.CuttingPlanes;

/// <summary>
/// A quadratic function as a sum of squares y², where each y is a linear form. A lifted column t stands for each square, held up by the
/// tangents <c>2 z y - t &lt;= z²</c>. So p tangents of each of n squares do the work of p^n tangents of the whole function.
/// </summary>
internal sealed class SquaresEnvelope : Envelope
{
    private readonly SparseMatrix _squares;
    private readonly int _firstLevel;

    public SquaresEnvelope(Model model, SparseMatrix rows, NonlinearPart part, SparseMatrix squares, int firstLevel)
        : base(model, rows, part)
    {
        (_squares, _firstLevel) = (squares, firstLevel);
        if (IsObjective)
            Linear.AddRange(Enumerable.Range(firstLevel, squares.ColumnCount).Select(level => (level, -1.0)));
    }

    public override IEnumerable<TangentCut> CutOff(double[] point)
    {
        var forms = FormsAt(point);
        var shortfalls = forms.Select((y, k) => (y * y) - point[_firstLevel + k]).ToArray();

        // Squares that are far better known than the worst can wait.
        var least = Math.Max(1e-3 * shortfalls.Max(), 0);
        for (var k = 0; k < forms.Length; k++)
        {
            if (shortfalls[k] <= least)
                continue;

            // From far outside, a tangent nearer the parabola's foot cuts the point off too, and has smaller numbers.
            var reach = Math.Max(1e3, 2 * Math.Sqrt(Math.Abs(point[_firstLevel + k])));
            yield return At(k, Math.Clamp(forms[k], -reach, reach));
        }
    }

    public override IEnumerable<TangentCut> CutOffRay(double[] ray)
    {
        var rates = FormsAt(ray);
        var least = 1e-6 * rates.Max(Math.Abs);
        for (var k = 0; k < rates.Length; k++)
        {
            // The tangent at z rises at 2 z rate - level, which is three times the level's own rate here.
            var place = Math.Max(1, 2 * ray[_firstLevel + k] / Math.Abs(rates[k]));
            if (Math.Abs(rates[k]) > least && place <= Farthest
                && At(k, Math.CopySign(place, rates[k])) is var tangent && Rises(tangent.Cut, ray))
            {
                yield return tangent;
            }
        }
    }

    /// <summary>
    /// A square's tangent at the mean of some points lies above the mean of their tangents. The bound t >= 0 is the one at zero.
    /// </summary>
    public override IEnumerable<Tangent> Prove(List<(TangentCut Cut, double Weight)> cuts, ref double multiplier)
    {
        if (multiplier == 0)
            return [];
        var (means, point) = (new double[_squares.ColumnCount], new double[_squares.RowCount]);
        foreach (var (cut, weight) in cuts)
            means[cut.Square] += weight * cut.Point[0] / Math.Abs(multiplier);
        for (var k = means.Length - 1; k >= 0; k--)
            point[_squares.RowsOf(k)[0]] = (means[k] - _squares.Dot(k, point)) / _squares.ValuesOf(k)[0];
        return [new Tangent(Part.Row, 1, [.. point])];
    }

    private double[] FormsAt(double[] point)
    {
        double[] own = [.. Part.Function.Columns.Select(j => point[j])];
        return [.. Enumerable.Range(0, _squares.ColumnCount).Select(k => _squares.Dot(k, own))];
    }

    private TangentCut At(int square, double place)
    {
        var form = _squares.RowsOf(square).ToArray().Zip(_squares.ValuesOf(square).ToArray());
        var terms = form.Select(term => (Part.Function.Columns[term.First], 2 * place * term.Second)).Append((_firstLevel + square, -1));
        return new TangentCut(this, CutOf(terms, place * place), [place], square);
    }
}

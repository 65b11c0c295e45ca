namespace Lp.Plugins.CuttingPlanes;

/// <summary>A cut that touches a function, or one of its squares, at a point.</summary>
internal sealed record TangentCut(Envelope Owner, Cut Cut, double[] Point, int Square = 0);

/// <summary>
/// The tangents that close in on one nonlinear part from below. With <see cref="Sign"/>, every part is a convex function that is held
/// down: by a row's bound, or by columns that stand for it in the objective. Points have a value for each lifted column.
/// </summary>
internal abstract class Envelope
{
    /// <summary>A function is followed along a ray this far at most. Beyond it, a tangent has too few digits to be of use.</summary>
    protected const double Farthest = 1e10;

    /// <summary>A violation below this is less than the simplex can see.</summary>
    public const double LeastExcess = 1e-12;

    private const double Cancellation = 1e-12;

    protected Envelope(Model model, SparseMatrix rows, NonlinearPart part)
    {
        Part = part;
        Sign = (IsObjective ? model.Sense == ObjectiveSense.Minimize : double.IsFinite(model.RowUpper[part.Row])) ? 1 : -1;
        if (IsObjective)
            return;
        Side = Sign > 0 ? model.RowUpper[part.Row] : -model.RowLower[part.Row];
        Linear.AddRange(rows.RowsOf(part.Row).ToArray().Zip(rows.ValuesOf(part.Row).ToArray(), (column, value) => (column, Sign * value)));
    }

    public NonlinearPart Part { get; }

    public bool IsObjective => Part.Row == NonlinearPart.Objective;

    public int Sign { get; }

    /// <summary>The terms for which <c>Linear + Sign * function &lt;= Side</c> must hold.</summary>
    protected List<(int Column, double Value)> Linear { get; } = [];

    protected double Side { get; }

    /// <summary>By how much a point breaks the row, or understates the objective. It is infinite outside the function's domain.</summary>
    public double Excess(double[] point)
    {
        var excess = Linear.Sum(term => term.Value * point[term.Column]) + (Sign * Part.Function.ValueAt(point)) - Side;
        return double.IsFinite(excess) ? excess : double.PositiveInfinity;
    }

    /// <summary>Tangents that cut off a point with an excess.</summary>
    public abstract IEnumerable<TangentCut> CutOff(double[] point);

    /// <summary>Tangents that rise along a ray, and so end it.</summary>
    public abstract IEnumerable<TangentCut> CutOffRay(double[] ray);

    /// <summary>The function's tangents that prove as much as some cuts do with their multipliers.</summary>
    /// <param name="cuts">This envelope's cuts, with positive multipliers.</param>
    /// <param name="multiplier">That of the part's row, as in a minimisation, which is set here if the cuts stand in for the row.</param>
    public abstract IEnumerable<Tangent> Prove(List<(TangentCut Cut, double Weight)> cuts, ref double multiplier);

    protected static bool Rises(Cut cut, double[] ray) =>
        cut.At(ray) > 1e-6 * cut.Columns.Zip(cut.Values, (column, value) => Math.Abs(value * ray[column])).Sum();

    /// <summary>The cut that holds a sum of terms to a side. Terms of one column are summed, and go if they cancel.</summary>
    protected static Cut CutOf(IEnumerable<(int Column, double Value)> terms, double side)
    {
        var sums = terms.GroupBy(term => term.Column, term => term.Value)
            .Select(group => (Column: group.Key, Value: group.Sum(), Size: group.Sum(Math.Abs)))
            .Where(sum => Math.Abs(sum.Value) > Cancellation * sum.Size).OrderBy(sum => sum.Column).ToArray();
        return new Cut("tangent", Array.ConvertAll(sums, sum => sum.Column), Array.ConvertAll(sums, sum => sum.Value), side);
    }
}

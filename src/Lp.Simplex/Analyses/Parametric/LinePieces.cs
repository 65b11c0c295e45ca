namespace Lp.Simplex.Parametric;

/// <summary>Joins the cells of one parameter into the pieces of the whole line.</summary>
internal static class LinePieces
{
    public static IEnumerable<ParametricPiece> Of(List<Cell> cells, MovingModel model, Domain domain)
    {
        if (cells.Count == 0)
        {
            yield return new(double.NegativeInfinity, double.PositiveInfinity, model.Outside, null, []);
            yield break;
        }

        var formula = new SolutionFormula(model, domain);
        var ends = domain.Parts.SelectMany(part => part.Points).ToList();
        var (from, last) = (ends.MinBy(Place), ends.MaxBy(Place));
        if (from.IsFinite)
            yield return new(double.NegativeInfinity, Place(from), model.Outside, null, []);

        var runs = cells
            .GroupBy(cell => cell.Probe, (probe, run) => (Probe: probe, To: run.SelectMany(cell => cell.Shape.Points).MaxBy(Place)))
            .OrderBy(run => Place(run.To)).ToList();
        runs[^1] = (runs[^1].Probe, last);
        foreach (var (probe, to) in runs)
        {
            ParametricPiece Piece(Triple left, Triple right, ImmutableArray<ParametricColumn> solution) =>
                new(Place(left), Place(right), model.Inside, model.ValueOf(probe), solution);
            if (from.IsFinite || to.IsFinite || Place(from) == Place(to))
            {
                if (Place(from) < Place(to) || runs.Count == 1)
                    yield return Piece(from, to, formula.Across(probe, from, to));
            }
            else if (formula.Through(probe, [from, Triple.Origin, to]) is { } solution)
            {
                yield return Piece(from, to, solution);
            }
            else
            {
                // The value is linear on the whole line, but the solution must bend to stay within its bounds.
                yield return Piece(from, Triple.Origin, formula.Across(probe, from, Triple.Origin));
                yield return Piece(Triple.Origin, to, formula.Across(probe, Triple.Origin, to));
            }

            from = to;
        }

        if (last.IsFinite)
            yield return new(Place(last), double.PositiveInfinity, model.Outside, null, []);
    }

    private static double Place(Triple point) => point.IsFinite ? point.X + 0.0 : point.X * double.PositiveInfinity;
}

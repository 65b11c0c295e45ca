namespace Lp.Simplex.Parametric;

/// <summary>A polygon within one orthant, and the probe whose form is the value function there.</summary>
internal sealed class Cell(Probe probe, Polygon shape)
{
    public Probe Probe => probe;

    public Polygon Shape { get; set; } = shape;
}

/// <summary>
/// The convex value function as the largest of the probes' forms. Each form has the cell in which it is the largest so far. A solve at a
/// corner either gives a larger form, which takes its share of the cells, or agrees. If it agrees at all the corners of a cell, then by
/// convexity the form is exact in the whole cell. A form that only touches the function loses its cell, so degeneracy leaves no trace.
/// </summary>
internal sealed class Envelope(Domain domain)
{
    private readonly List<(Polygon Part, List<Cell> Cells)> _orthants = [.. domain.Parts.Select(part => (part, new List<Cell>()))];
    private readonly Stack<Cell> _unsettled = [];
    private readonly HashSet<Triple> _solved = [];

    public List<Cell> Find()
    {
        if (domain.Parts.Count == 0)
            return [];
        Add(domain.ProbeAt(domain.Parts[0].Corners[0].At));
        while (_unsettled.TryPeek(out var cell))
        {
            if (cell.Shape.Corners.FindIndex(corner => !_solved.Contains(corner.At)) is >= 0 and var k)
            {
                var corner = cell.Shape.Corners[k].At;
                _solved.Add(corner);
                if (domain.ProbeAt(corner) is var probe && (probe.Form - cell.Probe.Form).SignAt(corner) > 0)
                    Add(probe);
            }
            else
            {
                _unsettled.Pop();
            }
        }

        return [.. _orthants.SelectMany(orthant => orthant.Cells.Where(cell => cell.Shape.Dimension == orthant.Part.Dimension))];
    }

    private void Add(Probe probe)
    {
        foreach (var (part, cells) in _orthants)
        {
            var rivals = cells.FindAll(cell => !cell.Shape.IsInside(cell.Probe.Form - probe.Form));
            var beaten = rivals.FindAll(cell => cell.Shape.Reaches(cell.Probe.Form - probe.Form, -1));
            if (beaten.Count == 0 && cells.Count > 0)
                continue;
            foreach (var cell in beaten)
            {
                var lead = cell.Probe.Form - probe.Form;
                cell.Shape = cell.Shape.Reaches(lead, 1) ? cell.Shape.Cut(lead.Cleaned) : new Polygon([]);
                _unsettled.Push(cell);
            }

            if (rivals.RemoveAll(cell => cell.Shape.Dimension < 0) > 0)
                cells.RemoveAll(cell => cell.Shape.Dimension < 0);
            cells.Add(new Cell(probe, rivals.Aggregate(part, (shape, rival) => shape.Cut((probe.Form - rival.Probe.Form).Cleaned))));
            _unsettled.Push(cells[^1]);
        }
    }
}

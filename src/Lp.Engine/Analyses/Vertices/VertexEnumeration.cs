using Lp.Common;

namespace Lp.Engine.Analyses;

/// <summary>
/// Tries every set of variables as a basis, with the others at each of their bounds. The feasible points are the vertices, and the edges
/// from them that meet no bound are the extreme directions. A free column that cannot be basic stays at zero, and gives a whole line.
/// </summary>
internal sealed class VertexEnumeration
{
    private static readonly Comparer<Rational[]> Lexicographic = Comparer<Rational[]>.Create((a, b) => a.AsSpan().SequenceCompareTo(b));

    private readonly Model _model;
    private readonly SlackTableau _tableau;
    private readonly List<BasicSolution> _solutions = [];
    private readonly SortedSet<Rational[]> _vertices = new(Lexicographic);
    private readonly SortedSet<Rational[]> _directions = new(Lexicographic);

    private VertexEnumeration(Model model) => (_model, _tableau) = (model, new SlackTableau(model));

    /// <summary>The model's corners, or null if it was told to stop.</summary>
    /// <exception cref="InputException">There could be too many.</exception>
    public static VerticesResult? Run(Model model, Func<bool> shouldStop) => new VertexEnumeration(model).Run(shouldStop);

    private VerticesResult? Run(Func<bool> shouldStop)
    {
        var variables = Enumerable.Range(0, _tableau.Count).ToList();
        int[] alwaysBasic = [.. _tableau.Basic.Where(_tableau.IsFree)];
        int[] bounded = [.. variables.Where(j => !_tableau.IsFree(j))];
        var lines = variables.Where(_tableau.IsFree).Except(alwaysBasic).Select(j => Scaled(_tableau.Edge(j, 1))).ToList();
        var places = _tableau.Basic.Count - alwaysBasic.Length;
        CheckCount(bounded, places);

        var (subsets, bases) = (0, 0);
        foreach (var chosen in _tableau.IsContradictory ? [] : Subsets(bounded, places))
        {
            subsets++;
            int[] basis = [.. alwaysBasic.Concat(chosen).Order()];
            if (!_tableau.TryMoveTo(basis))
                continue;
            bases++;
            int[] nonbasic = [.. variables.Except(basis)];
            foreach (var point in Placements(nonbasic))
            {
                if (shouldStop())
                    return null;
                Visit(basis, nonbasic, point);
            }
        }

        var columnNames = new Problem(_model).ColumnNames;
        var taken = columnNames.ToHashSet();
        return new VerticesResult
        {
            ColumnNames = [.. columnNames],
            SlackNames = [.. _tableau.SlackRows.Select(i => FormDraft.Claim(taken, "slack_" + _model.RowName(i)))],
            SubsetCount = subsets,
            BasisCount = bases,
            BasicSolutions = [.. _solutions],
            Vertices = lines.Count > 0 ? [] : [.. _vertices.Select(Text)],
            Directions = lines.Count > 0 ? [] : [.. _directions.Select(Text)],
            Lines = _vertices.Count > 0 ? [.. lines.Select(Text)] : [],
        };
    }

    private void Visit(int[] basis, int[] nonbasic, Rational[] point)
    {
        var bounds = _tableau.Bounds;
        var objective = _tableau.Complete(point);
        var isFeasible = point.Index().All(x => !(x.Item < bounds[x.Index].Lower || x.Item > bounds[x.Index].Upper));
        bool Improves(int j) => (_model.Sign() * _tableau.ReducedCost(j).Sign) switch
        {
            < 0 => point[j] != bounds[j].Upper,
            > 0 => point[j] != bounds[j].Lower,
            _ => false,
        };
        _solutions.Add(new([.. basis], Text(point), objective.ToString(), isFeasible, !nonbasic.Any(Improves)));
        if (!isFeasible)
            return;

        _vertices.Add(point[.._model.ColumnCount]);
        foreach (var edge in nonbasic.Select(j => _tableau.Edge(j, bounds[j].Lower is null ? -1 : 1)))
        {
            if (edge.Zip(bounds, (rate, range) => rate.Sign == 0 || (rate.Sign > 0 ? range.Upper : range.Lower) is null).All(open => open))
                _directions.Add(Scaled(edge));
        }
    }

    /// <summary>The values that a variable can have outside the basis.</summary>
    private Rational[] Rests(int j) => _tableau.Bounds[j] switch
    {
        ({ } lower, { } upper) when lower != upper => [lower, upper],
        var (lower, upper) => [lower ?? upper ?? 0],
    };

    private IEnumerable<Rational[]> Placements(int[] nonbasic)
    {
        var rests = Array.ConvertAll(nonbasic, Rests);
        for (var (number, count) = (0, rests.Aggregate(1, (product, values) => product * values.Length)); number < count; number++)
        {
            var point = new Rational[_tableau.Count];
            for (var (k, digits) = (0, number); k < nonbasic.Length; digits /= rests[k++].Length)
                point[nonbasic[k]] = rests[k][digits % rests[k].Length];
            yield return point;
        }
    }

    /// <summary>Counts the ways to make some variables basic and rest the others, one variable at a time.</summary>
    private void CheckCount(int[] variables, int places)
    {
        double[] ways = [1, .. new double[places]];
        foreach (var rests in variables.Select(j => Rests(j).Length))
        {
            for (var basic = places; basic >= 0; basic--)
                ways[basic] = (ways[basic] * rests) + (basic > 0 ? ways[basic - 1] : 0);
        }

        if (ways[places] > VerticesRequest.MostCandidates)
        {
            throw new InputException("The model is too large to list its vertices: " + FormattableString.Invariant(
                $"it could have {ways[places]:G6} basic solutions, and the limit is {VerticesRequest.MostCandidates}."));
        }
    }

    private static IEnumerable<int[]> Subsets(int[] items, int size) => size == 0
        ? [[]]
        : Enumerable.Range(0, items.Length - size + 1)
            .SelectMany(first => Subsets(items[(first + 1)..], size - 1).Select(rest => (int[])[items[first], .. rest]));

    private Rational[] Scaled(Rational[] edge)
    {
        var columns = edge[.._model.ColumnCount];
        var length = columns.Aggregate(default(Rational), (sum, rate) => sum + rate.Abs());
        return Array.ConvertAll(columns, rate => rate / length);
    }

    private static ImmutableArray<string> Text(Rational[] values) => [.. values.Select(value => value.ToString())];
}

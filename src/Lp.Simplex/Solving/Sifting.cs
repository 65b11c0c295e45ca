namespace Lp.Simplex;

/// <summary>
/// Solves a wide model on a working set of its columns, so that an iteration prices only those (Bixby et al., 1992). The others wait at a
/// lower bound of zero. After each solve, those that the duals favour most join the set, or, while the set is infeasible, those that
/// break its Farkas proof. The result is a basis, from which a solve of the whole model gives the verdict.
/// </summary>
internal sealed class Sifting(Model model, SimplexSettings settings, Stages stages)
{
    /// <summary>The cheapest columns of each row that start in the set.</summary>
    private const int FirstPerRow = 4;

    /// <summary>A round adds as many columns as there are rows, or this many if that is more, or a quarter of the set.</summary>
    private const int FewestJoining = 100;

    private readonly double _sign = model.Sign();
    private readonly List<int> _members = [];
    private readonly bool[] _isMember = new bool[model.ColumnCount];

    /// <summary>
    /// The basis, or null if the set's columns pile up at their upper bounds: the optimum then needs most columns after all.
    /// </summary>
    public Basis? FindBasis()
    {
        using var session = new SimplexSession(
            new Model(new SparseMatrixBuilder().Build(model.RowCount))
            {
                Sense = model.Sense,
                ObjectiveConstant = model.ObjectiveConstant,
                Costs = [],
                ColumnLower = [],
                ColumnUpper = [],
                RowLower = model.RowLower,
                RowUpper = model.RowUpper,
            },
            settings);
        var onSet = stages.Seen(pivot => pivot with { Entering = InModel(pivot.Entering), Leaving = InModel(pivot.Leaving) });
        for (var joining = FirstColumns(); joining.Length > 0;)
        {
            Add(session, joining);
            var status = onSet.Solve(session);
            if (status == SolveStatus.Optimal && session.Values.Length - session.Values.Count(0.0) > 3 * model.RowCount)
                return null;
            joining = status switch
            {
                SolveStatus.Optimal => MostFavoured(_sign, session.Duals, _sign),
                SolveStatus.Infeasible => MostFavoured(0, session.Farkas, 1),
                _ => [],
            };
        }

        var (basis, columns) = (session.SaveBasis(), new BasisStatus[model.ColumnCount]);
        for (var k = 0; k < _members.Count; k++)
            columns[_members[k]] = basis.Columns[k];
        return new Basis([.. columns], basis.Rows);
    }

    private int InModel(int variable) => variable < _members.Count ? _members[variable] : model.ColumnCount + variable - _members.Count;

    /// <summary>Those that cannot wait at zero, and for each row the few with the least cost an entry.</summary>
    private int[] FirstColumns()
    {
        int[] order = [.. Enumerable.Range(0, model.ColumnCount)];
        Array.Sort(Array.ConvertAll(order, j => _sign * model.Costs[j] / Math.Max(1, model.Matrix.RowsOf(j).Length)), order);
        var (taken, first) = (new int[model.RowCount], new List<int>());
        foreach (var j in order)
        {
            var isWanted = model.ColumnLower[j] != 0;
            foreach (var row in model.Matrix.RowsOf(j))
                isWanted |= taken[row]++ < FirstPerRow;
            if (isWanted)
                first.Add(j);
        }

        first.Sort();
        return [.. first];
    }

    private int[] MostFavoured(double costWeight, ReadOnlySpan<double> multipliers, double multiplierSign)
    {
        var best = new PriorityQueue<int, double>();
        var most = Math.Max(FewestJoining, Math.Max(model.RowCount, _members.Count / 4));
        for (var j = 0; j < model.ColumnCount; j++)
        {
            var gain = _isMember[j] ? 0 : (multiplierSign * model.Matrix.Dot(j, multipliers)) - (costWeight * model.Costs[j]);
            if (gain <= Tolerances.Feasibility * (1 + Math.Abs(costWeight * model.Costs[j])))
                continue;
            if (best.Count < most)
                best.Enqueue(j, gain);
            else
                best.EnqueueDequeue(j, gain);
        }

        return [.. best.UnorderedItems.Select(item => item.Element).Order()];
    }

    private void Add(SimplexSession session, int[] columns)
    {
        var entries = new SparseMatrixBuilder();
        foreach (var j in columns)
        {
            entries.Add(model.Matrix.RowsOf(j), model.Matrix.ValuesOf(j));
            entries.EndColumn();
            _isMember[j] = true;
        }

        _members.AddRange(columns);
        double[] Of(ImmutableArray<double> values) => Array.ConvertAll(columns, j => values[j]);
        session.AddColumns(entries.Build(model.RowCount), Of(model.Costs), Of(model.ColumnLower), Of(model.ColumnUpper));
    }
}

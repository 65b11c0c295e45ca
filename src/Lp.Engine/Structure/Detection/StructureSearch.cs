namespace Lp.Engine.Structure;

/// <summary>
/// Finds a model's blocks from its numbers alone. Cheap stages come first, each looking for linking rows and for linking columns,
/// and the search ends with the first stage that leaves a clear structure.
/// </summary>
internal sealed class StructureSearch
{
    /// <summary>What steps cost, in passes over the matrix.</summary>
    private const int ClassPasses = 10, MixedPasses = 4, PartitionPasses = 60;

    private const double PoorScore = 0.1;

    /// <summary>A wide border is one of this many commonest classes of rows.</summary>
    private const int WideClasses = 3;

    private readonly Model _model;
    private readonly SolveMethod _method;
    private readonly SearchBudget _budget;
    private readonly Hypergraph _rows;
    private readonly Hypergraph _columns;

    /// <summary>The best structure as it stands, and the best for the method.</summary>
    private BlockShape? _best, _fittest;

    /// <summary>The best score that a border had before local nets went back into their blocks.</summary>
    private double _sweptScore;

    private StructureSearch(Model model, SolveMethod method, SearchBudget budget)
    {
        (_model, _method, _budget) = (model, method, budget);
        _columns = Hypergraph.OfColumns(model.Matrix);
        _rows = _columns.Transpose();
    }

    private double BestScore => _best?.ScoreFor(SolveMethod.Auto) ?? 0;

    /// <summary>Returning local nets is greedy, so a structure that owes much to it is probably a near miss.</summary>
    private bool IsRough => BestScore > 1.1 * _sweptScore;

    /// <summary>Many blocks and a thin border: no other stage could add much.</summary>
    private bool IsExcellent => !IsRough && _best is { Separation: >= 0.95, BorderShare: <= 0.03 };

    private bool IsClear => _best is not null && !IsRough && IsConvincing(_best);

    /// <summary>The structure of two or more blocks that scores best for a method, or null if none is found.</summary>
    public static BlockShape? Find(Model model, SolveMethod method, SearchBudget budget)
    {
        var search = new StructureSearch(model, method, budget);
        search.Run();
        return search._fittest;
    }

    private void Run()
    {
        ConsiderDegrees(_rows);
        ConsiderDegrees(_columns);
        if (!IsExcellent && _budget.TrySpend(ClassPasses))
            ConsiderClasses();
        if (!IsClear && _budget.TrySpend(PartitionPasses))
            ConsiderPartitions();
        if (_best is null && _budget.TrySpend(MixedPasses))
        {
            ConsiderPacking(_rows);
            ConsiderPacking(_columns);
        }
    }

    private void ConsiderDegrees(Hypergraph graph) => Consider(new Sweep(graph, graph.ByDegree, graph.Degrees, _sweptScore));

    private void ConsiderClasses()
    {
        var (rowClasses, columnClasses) = (NetClasses.OfRows(_model), NetClasses.OfColumns(_model));
        ConsiderClasses(_rows, rowClasses);
        ConsiderClasses(_columns, columnClasses);

        if (!IsClear && BestScore < PoorScore)
            ConsiderWideBorders(rowClasses);

        // Both kinds of link: without the dense columns, what is left may have linking rows.
        if (!IsClear && LargestSparseDegree(_columns) is { } degree && _budget.TrySpend(MixedPasses))
        {
            var sparse = _columns.Transpose(degree);
            ConsiderDegrees(sparse);
            ConsiderClasses(sparse, rowClasses);
        }

        if (!IsClear && _budget.TrySpend(ClassPasses))
        {
            ConsiderClasses(_rows, NetClasses.Refine(_rows, rowClasses));
            ConsiderClasses(_columns, NetClasses.Refine(_columns, columnClasses));
        }
    }

    private void ConsiderClasses(Hypergraph graph, int[] classes) => Consider(ClassSearch.Run(graph, classes, _sweptScore, _budget));

    /// <summary>A class so large that it scores poorly is still the model's own border, if it leaves blocks that are alike.</summary>
    private void ConsiderWideBorders(int[] rowClasses)
    {
        for (var wide = 0; wide < WideClasses && !IsClear; wide++)
        {
            var size = rowClasses.AsSpan().Count(wide);
            if (size == 0 || size == rowClasses.Length || !_budget.TrySpend(MixedPasses))
                return;

            var components = new Components(_rows);
            for (var i = 0; i < rowClasses.Length; i++)
            {
                if (rowClasses[i] != wide)
                    components.Admit(i);
            }

            components.AdmitLocalNets(mayStartComponents: false);
            if (components.Score > 0 && Measure(components.ToStructure()) is var shape && IsConvincing(shape))
                (_best, _fittest, _sweptScore) = (shape, shape, shape.ScoreFor(SolveMethod.Auto));
        }
    }

    private void ConsiderPartitions()
    {
        var partition = new Partition(_rows, _columns);
        Consider(partition.Cut(_rows, _columns));
        Consider(partition.Cut(_columns, _rows));
        Consider(partition.CutBoth(_rows, _columns));
    }

    /// <summary>The last resort: blocks grown from the smallest nets, with every net that would join two in the border.</summary>
    private void ConsiderPacking(Hypergraph graph)
    {
        var components = new Components(graph);
        components.AdmitLocalNets(mayStartComponents: true);
        Consider(components.ToStructure());
    }

    private void Consider(Sweep? sweep)
    {
        // Returning local nets to their blocks can lift a score, so a near miss is measured too.
        if (sweep?.Score > _sweptScore / 2)
            _sweptScore = Math.Max(_sweptScore, Math.Min(sweep.Score, Consider(sweep.ToStructure())));
    }

    /// <summary>Keeps a structure if it is the best so far, and returns its score.</summary>
    private double Consider(BlockStructure structure)
    {
        var shape = Measure(structure);
        if (shape.BlockCount < 2)
            return 0;
        if (shape.ScoreFor(SolveMethod.Auto) > BestScore)
            _best = shape;
        if (_fittest is null || shape.ScoreFor(_method) > _fittest.ScoreFor(_method))
            _fittest = shape;
        return shape.ScoreFor(SolveMethod.Auto);
    }

    private BlockShape Measure(BlockStructure structure) => new(_model, new BlockLayout(_model, structure));

    /// <summary>At least two fair halves hold most nonzeros; and the border is thin, or the blocks are alike and not trivial.</summary>
    private bool IsConvincing(BlockShape shape)
    {
        var areAlike = shape.Evenness >= 0.9;
        var haveSubstance = _model.RowCount - shape.Layout.Master.Rows.Length >= 16L * shape.BlockCount;
        return shape is { Separation: >= 0.45, InsideShare: >= 0.6 } && (shape.BorderShare <= 0.05 || (areAlike && haveSubstance));
    }

    /// <summary>The degree below the widest gap, of a factor of two or more, among the densest tenth of the nets.</summary>
    private static int? LargestSparseDegree(Hypergraph graph)
    {
        var (order, widest, degree) = (graph.ByDegree, 2.0, (int?)null);
        for (var k = Math.Max(1, order.Length - 1 - (order.Length / 10)); k < order.Length; k++)
        {
            var (below, above) = (graph.Degrees[order[k - 1]], graph.Degrees[order[k]]);
            if (below > 0 && above >= widest * below)
                (widest, degree) = ((double)above / below, below);
        }

        return degree;
    }
}

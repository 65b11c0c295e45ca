using Lp.Common;
using Lp.Engine.Structure;

namespace Lp.Engine.Lagrangian;

/// <summary>
/// A two-stage model with a whole first stage in every block: its rows, its columns and an equal part of their costs. The only linking
/// rows left are those of non-anticipativity, <c>copy - x = 0</c> for each linking column x. A block's columns are the linking ones,
/// then the rest of the first stage, then its own. That rest needs no ties: once x is fixed, every block solves the same problem for it.
/// </summary>
internal sealed class ScenarioForm
{
    private readonly Model _original;
    private readonly BlockLayout _stages;
    private readonly int[] _firstStage;

    public ScenarioForm(Model original, BlockLayout stages)
    {
        (_original, _stages, _firstStage) = (original, stages, [.. stages.LinkingColumns, .. stages.Master.Columns]);
        var (count, ties) = (stages.Blocks.Count, stages.Blocks.Count * TiedCount);
        var (matrix, slicer) = (new SparseMatrixBuilder(), new ModelSlicer(original, stages));
        List<(int Block, double Lower, double Upper)> rows = [.. Enumerable.Repeat((BlockStructure.Master, 0.0, 0.0), ties)];
        List<(int Source, double Weight)> columns = [.. stages.LinkingColumns.Select(j => (j, 0.0))];
        for (var k = 0; k < TiedCount; k++)
        {
            for (var block = 0; block < count; block++)
                matrix.Add((block * TiedCount) + k, -1);
            matrix.EndColumn();
        }

        foreach (var (block, part) in stages.Blocks.Index())
        {
            int[] sources = [.. _firstStage, .. part.Columns];
            var (first, second, top) = (slicer.Entries(stages.Master, sources), slicer.Entries(part, sources), rows.Count);
            rows.AddRange(stages.Master.Rows.Concat(part.Rows).Select(i => (block, original.RowLower[i], original.RowUpper[i])));

            // A row without bounds keeps in the block those copies that meet none of its other rows.
            rows.Add((block, double.NegativeInfinity, double.PositiveInfinity));
            foreach (var (k, j) in sources.Index())
            {
                if (k < TiedCount)
                    matrix.Add((block * TiedCount) + k, 1);
                AddEntries(matrix, first, k, top);
                AddEntries(matrix, second, k, top + first.RowCount);
                if (k < _firstStage.Length)
                    matrix.Add(rows.Count - 1, 1);
                matrix.EndColumn();
                columns.Add((j, k < _firstStage.Length ? 1.0 / count : 1));
            }
        }

        Model = new Model(matrix.Build(rows.Count))
        {
            Sense = original.Sense,
            ObjectiveConstant = original.ObjectiveConstant,
            Costs = [.. columns.Select(column => column.Weight * original.Costs[column.Source])],
            ColumnLower = [.. columns.Select(column => original.ColumnLower[column.Source])],
            ColumnUpper = [.. columns.Select(column => original.ColumnUpper[column.Source])],
            ColumnKinds = [.. columns.Select(column => original.ColumnKinds[column.Source])],
            RowLower = [.. rows.Select(row => row.Lower)],
            RowUpper = [.. rows.Select(row => row.Upper)],
        };
        Layout = new BlockLayout(Model, new BlockStructure([.. rows.Select(row => row.Block)]));
    }

    /// <summary>The linking columns, and then the blocks.</summary>
    public Model Model { get; }

    public BlockLayout Layout { get; }

    public int TiedCount => _stages.LinkingColumns.Count;

    /// <summary>Whether every linking column is 0 or 1, so that one row can exclude a choice of them and no other.</summary>
    public bool IsBinary => Enumerable.Range(0, TiedCount)
        .All(k => Model.ColumnKinds[k] == ColumnKind.Integer && Model.ColumnLower[k] > -1 && Model.ColumnUpper[k] < 2);

    /// <summary>Whether columns link the blocks, and no row does.</summary>
    public static bool Fits(Model model, BlockLayout layout) => layout.Blocks.Count > 0 && layout.LinkingColumns.Count > 0
        && layout.Blocks.SelectMany(block => block.Columns).All(j => Enumerable.Range(model.Matrix.Starts[j], model.Matrix.RowsOf(j).Length)
            .All(k => model.Matrix.Values[k] == 0 || layout.BlockOfRow[model.Matrix.Rows[k]] != BlockStructure.Master));

    /// <summary>
    /// The linking columns of a block's point or of a point of <see cref="Model"/>, each at the nearest value of its kind.
    /// </summary>
    public double[] Candidate(IEnumerable<(int Column, double Value)> point)
    {
        var candidate = new double[TiedCount];
        foreach (var (k, value) in point.Where(entry => entry.Column < TiedCount))
        {
            var (kind, lower, upper) = (Model.ColumnKinds[k], Model.ColumnLower[k], Model.ColumnUpper[k]);
            var near = kind.IsWhole()
                ? Math.Max(Math.Ceiling(lower), Math.Min(Math.Floor(upper), Math.Round(value)))
                : Math.Max(lower, Math.Min(upper, value));
            candidate[k] = near == 0 || (kind.IsSemi() && Math.Abs(value) < Math.Abs(value - near)) ? 0 : near;
        }

        return candidate;
    }

    /// <summary>A block with its linking columns fixed at a candidate.</summary>
    public static Model Fixed(Model block, double[] candidate) => block with
    {
        ColumnLower = [.. candidate, .. block.ColumnLower[candidate.Length..]],
        ColumnUpper = [.. candidate, .. block.ColumnUpper[candidate.Length..]],
        ColumnKinds = [.. new ColumnKind[candidate.Length], .. block.ColumnKinds[candidate.Length..]],
    };

    /// <summary>A block with a row for each binary candidate, which asks that at least one column differ from it.</summary>
    public static Model Excluding(Model block, IReadOnlyList<double[]> candidates)
    {
        var matrix = new SparseMatrixBuilder();
        for (var j = 0; j < block.ColumnCount; j++)
        {
            AddEntries(matrix, block.Matrix, j, 0);
            for (var c = 0; c < candidates.Count && j < candidates[c].Length; c++)
                matrix.Add(block.RowCount + c, 1 - (2 * candidates[c][j]));
            matrix.EndColumn();
        }

        return block.OnRows(
            matrix.Build(block.RowCount + candidates.Count),
            [.. block.RowLower, .. candidates.Select(candidate => 1 - candidate.Sum())],
            [.. block.RowUpper, .. candidates.Select(_ => double.PositiveInfinity)]);
    }

    /// <summary>The original's point, from one of <see cref="Model"/> whose copies of the linking columns agree.</summary>
    public ImmutableArray<double> Point(ImmutableArray<double> values) => Restore(values, block => block == 0 ? 1 : 0);

    /// <summary>The original's ray, or nothing for nothing. The mean of the first stages has the cost of their parts together.</summary>
    public ImmutableArray<double> Ray(ImmutableArray<double> ray) => ray.IsEmpty ? [] : Restore(ray, _ => 1.0 / Layout.Blocks.Count);

    private static void AddEntries(SparseMatrixBuilder matrix, SparseMatrix source, int column, int top)
    {
        for (var k = source.Starts[column]; k < source.Starts[column + 1]; k++)
            matrix.Add(top + source.Rows[k], source.Values[k]);
    }

    private ImmutableArray<double> Restore(ImmutableArray<double> vector, Func<int, double> firstStageWeight)
    {
        var restored = new double[_original.ColumnCount];
        foreach (var (block, part) in _stages.Blocks.Index())
        {
            foreach (var (k, j) in _firstStage.Concat(part.Columns).Index())
                restored[j] += (k < _firstStage.Length ? firstStageWeight(block) : 1) * vector[Layout.Blocks[block].Columns[k]];
        }

        return [.. restored];
    }
}

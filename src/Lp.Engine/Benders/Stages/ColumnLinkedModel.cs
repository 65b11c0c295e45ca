using Lp.Engine.Structure;
using Lp.Workers;

namespace Lp.Engine.Benders;

/// <summary>
/// An ordinary model in two stages, and the way back. The first stage is the master's rows and the columns that meet several blocks
/// or none. A block's column that meets one of the master's rows joins it too.
/// </summary>
internal sealed class ColumnLinkedModel
{
    private readonly Model _model;
    private readonly Part _first;
    private readonly Part[] _blocks;

    public ColumnLinkedModel(Model model, BlockLayout layout)
    {
        var slicer = new ModelSlicer(model, layout);
        var inMaster = slicer.Entries(layout.Master, [.. Enumerable.Range(0, model.ColumnCount)]);
        bool MeetsMaster(int column) => !inMaster.RowsOf(column).IsEmpty;

        _model = model;
        _blocks = [.. layout.Blocks.Select(block => block with { Columns = Array.FindAll(block.Columns, j => !MeetsMaster(j)) })];
        var moved = layout.Blocks.SelectMany(block => block.Columns.Where(MeetsMaster));
        _first = layout.Master with { Columns = [.. layout.Master.Columns.Concat(layout.LinkingColumns).Concat(moved).Order()] };

        var technology = Technology(layout);
        RecourseFamily Family(int b) => new(
            slicer.Submodel(layout.Blocks[b], _blocks[b].Columns),
            technology[b].Entries.Build(_blocks[b].Rows.Length),
            [.. technology[b].Links],
            [],
            [new Parcel(0, [1], [])]);
        Stages = new TwoStageModel(
            slicer.Submodel(layout.Master, _first.Columns),
            [.. Enumerable.Range(0, _blocks.Length).Select(Family)],
            block => new(block, model, _blocks[block]));
    }

    public TwoStageModel Stages { get; }

    /// <summary>The first stage's columns, by their numbers in the model.</summary>
    public int[] FirstColumns => _first.Columns;

    public string Describe(int block) => $"the block of row {_model.RowName(_blocks[block].Rows[0])}";

    /// <summary>The answer in the model's own order and sense.</summary>
    public Solution Expand(StagedAnswer answer)
    {
        ImmutableArray<double> Whole(StageVector? vector, int length, Func<Part, int[]> places, double factor = 1)
        {
            if (vector is null)
                return [];
            var whole = new double[length];
            void Scatter(int[] to, double[] entries)
            {
                for (var k = 0; k < to.Length; k++)
                    whole[to[k]] = factor * entries[k];
            }

            Scatter(places(_first), vector.First);
            foreach (var placed in answer.Parcels)
                Scatter(places(_blocks[placed.FirstBlock]), vector.Unpack(placed.Parcel, places(_blocks[placed.FirstBlock]).Length));
            return [.. whole];
        }

        var isInfeasible = answer.Status == SolveStatus.Infeasible;
        var multipliers = Whole(answer.Multipliers, _model.RowCount, part => part.Rows, isInfeasible ? 1 : _model.Sign());
        return new Solution
        {
            Status = answer.Status,
            Values = Whole(answer.Values, _model.ColumnCount, part => part.Columns),
            Ray = Whole(answer.Ray, _model.ColumnCount, part => part.Columns),
            Duals = isInfeasible ? [] : multipliers,
            Farkas = isInfeasible ? multipliers : [],
        };
    }

    /// <summary>Deals the first-stage columns' entries to the blocks, in one pass over them.</summary>
    private (List<int> Links, SparseMatrixBuilder Entries)[] Technology(BlockLayout layout)
    {
        var places = new (int Block, int Row)?[_model.RowCount];
        foreach (var (b, block) in layout.Blocks.Index())
        {
            foreach (var (place, row) in block.Rows.Index())
                places[row] = (b, place);
        }

        var parts = Array.ConvertAll(_blocks, _ => (Links: new List<int>(), Entries: new SparseMatrixBuilder()));
        var met = new HashSet<int>();
        foreach (var (link, column) in _first.Columns.Index())
        {
            met.Clear();
            for (var k = _model.Matrix.Starts[column]; k < _model.Matrix.Starts[column + 1]; k++)
            {
                if (places[_model.Matrix.Rows[k]] is not var (b, row))
                    continue;
                parts[b].Entries.Add(row, _model.Matrix.Values[k]);
                met.Add(b);
            }

            foreach (var b in met)
            {
                parts[b].Links.Add(link);
                parts[b].Entries.EndColumn();
            }
        }

        return parts;
    }
}

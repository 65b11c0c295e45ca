using static System.Runtime.InteropServices.ImmutableCollectionsMarshal;

namespace Lp.Engine.Structure;

/// <summary>Cuts the parts of a layout out of a model. Several threads may use it at once.</summary>
internal sealed class ModelSlicer
{
    private readonly Model _model;
    private readonly Part[] _partOfRow;
    private readonly int[] _placeOfRow;

    public ModelSlicer(Model model, BlockLayout layout)
    {
        (_model, _partOfRow, _placeOfRow) = (model, new Part[model.RowCount], new int[model.RowCount]);
        foreach (var part in layout.Blocks.Append(layout.Master))
        {
            for (var k = 0; k < part.Rows.Length; k++)
                (_partOfRow[part.Rows[k]], _placeOfRow[part.Rows[k]]) = (part, k);
        }
    }

    /// <summary>A part's own rows and columns, as a minimisation without a constant.</summary>
    public Model Submodel(Part part) => Submodel(part, part.Columns);

    /// <summary>A part's rows with some columns, as a minimisation without a constant.</summary>
    public Model Submodel(Part part, int[] columns) => new(Entries(part, columns))
    {
        Costs = Gather(_model.Costs, columns, _model.Sign()),
        ColumnLower = Gather(_model.ColumnLower, columns),
        ColumnUpper = Gather(_model.ColumnUpper, columns),
        RowLower = Gather(_model.RowLower, part.Rows),
        RowUpper = Gather(_model.RowUpper, part.Rows),
    };

    /// <summary>The nonzero entries of some columns in a part's rows.</summary>
    public SparseMatrix Entries(Part part, int[] columns)
    {
        var matrix = _model.Matrix;
        bool IsInside(int k) => ReferenceEquals(_partOfRow[matrix.Rows[k]], part) && matrix.Values[k] != 0;

        var starts = new int[columns.Length + 1];
        for (var (c, count) = (0, 0); c < columns.Length; starts[++c] = count)
        {
            for (var k = matrix.Starts[columns[c]]; k < matrix.Starts[columns[c] + 1]; k++)
                count += IsInside(k) ? 1 : 0;
        }

        var (rows, values, next) = (new int[starts[^1]], new double[starts[^1]], 0);
        foreach (var j in columns)
        {
            for (var k = matrix.Starts[j]; k < matrix.Starts[j + 1]; k++)
            {
                if (IsInside(k))
                    (rows[next], values[next++]) = (_placeOfRow[matrix.Rows[k]], matrix.Values[k]);
            }
        }

        return new SparseMatrix(part.Rows.Length, AsImmutableArray(starts), AsImmutableArray(rows), AsImmutableArray(values));
    }

    private static ImmutableArray<double> Gather(ImmutableArray<double> source, int[] indices, double factor = 1)
    {
        var gathered = new double[indices.Length];
        for (var k = 0; k < indices.Length; k++)
            gathered[k] = factor * source[indices[k]];
        return AsImmutableArray(gathered);
    }
}

using Lp.Plugins;
using Lp.Workers;
using static Lp.Workers.RecoursePart;

namespace Lp.Runtime;

/// <summary>A plugin's session that stands for any block of a family, one at a time. It hears only of the numbers that change.</summary>
internal sealed class RecourseSession : HeldSession
{
    private readonly RecourseFamily _family;
    private readonly int[] _all;
    private readonly int[] _costs;
    private readonly int[] _columns;
    private readonly int[] _rows;
    private readonly (int[] Places, int[] Rows, int[] Columns, double[] Held) _entries;

    /// <summary>The columns whose bounds can add to a cut's constant.</summary>
    private readonly int[] _bounded;
    private readonly double[] _shift;
    private readonly double[] _lower;
    private readonly double[] _upper;
    private double[]? _point;
    private bool _isDirection;
    private bool _isWeightless;

    public RecourseSession(RecourseFamily family, Plugin plugin, ISession session)
        : base(plugin, session)
    {
        var (model, data) = (family.Model, new RecourseData(family));
        (_family, Data) = (family, data);
        _all = [.. Enumerable.Range(0, Math.Max(model.RowCount, model.ColumnCount))];
        (_shift, _lower, _upper) = (new double[model.RowCount], new double[_all.Length], new double[_all.Length]);
        _costs = data.Varying(Costs);
        _columns = [.. data.Varying(ColumnLower).Union(data.Varying(ColumnUpper))];
        _rows = [.. data.Varying(RowLower).Union(data.Varying(RowUpper))];
        TechnologyVaries = data.Varying(Technology).Length > 0;

        var places = data.Varying(Recourse);
        _entries = (places, Array.ConvertAll(places, k => model.Matrix.Rows[k]), Array.ConvertAll(places, k => ColumnOf(model.Matrix, k)),
            Array.ConvertAll(places, k => model.Matrix.Values[k]));

        static bool Counts(double bound) => bound != 0 && double.IsFinite(bound);
        var bounded = _all.Take(model.ColumnCount).Where(j => Counts(model.ColumnLower[j]) || Counts(model.ColumnUpper[j]));
        _bounded = [.. bounded.Union(_columns)];
    }

    /// <summary>The numbers of the block that the session stands for.</summary>
    public RecourseData Data { get; }

    public bool TechnologyVaries { get; }

    public long Iterations => Session.Iterations;

    public double Objective => Session.Objective;

    public ReadOnlySpan<double> Values => Checked(Session.Values, _family.Model.ColumnCount, "values");

    public ReadOnlySpan<double> Ray => Checked(Session.Ray, _family.Model.ColumnCount, "ray entries");

    public ReadOnlySpan<double> Duals => Checked(Session.Duals, _shift.Length, "duals");

    public ReadOnlySpan<double> Farkas => Checked(Session.Farkas, _shift.Length, "Farkas multipliers");

    /// <summary>Solves a block at a value for each link, from a basis or else from where the last solve ended.</summary>
    public SolveStatus Solve(Parcel parcel, int member, double[] point, bool isDirection, Basis? start, CancellationToken cancellation)
    {
        Data.Become(parcel, member);
        SetCosts(isWeightless: parcel.Weights[member] == 0);
        SetEntries();
        SetBounds(point, isDirection);
        if (start is not null)
            Session.RestoreBasis(start);
        return Solve(cancellation, parcel.Id, member);
    }

    public Basis? SaveBasis() => Session.SaveBasis();

    /// <summary>What the last solve's duals or Farkas multipliers prove at x = 0, with the block's true bounds.</summary>
    public double Constant(ReadOnlySpan<double> multipliers, bool areDuals)
    {
        var sum = 0.0;
        ReadOnlySpan<double> lower = Data[RowLower], upper = Data[RowUpper];
        for (var i = 0; i < multipliers.Length; i++)
            sum += Term(multipliers[i], lower[i], upper[i]);

        lower = Data[ColumnLower];
        upper = Data[ColumnUpper];
        var costs = Data[Costs];
        foreach (var j in _bounded)
            sum += Term((areDuals && !_isWeightless ? costs[j] : 0) - Data.Dot(Recourse, j, multipliers).Sum, lower[j], upper[j]);
        return sum;
    }

    private static double Term(double rate, double lower, double upper) =>
        (rate > 0 ? lower : upper) is var side && double.IsFinite(side) ? rate * side : 0;

    private static int ColumnOf(SparseMatrix matrix, int entry)
    {
        var column = matrix.Starts.BinarySearch(entry);
        column = column < 0 ? ~column - 1 : column;
        while (matrix.Starts[column + 1] <= entry)
            column++;
        return column;
    }

    /// <summary>A block without weight must be feasible, but its costs play no part: it cannot make the model unbounded.</summary>
    private void SetCosts(bool isWeightless)
    {
        var columns = isWeightless == _isWeightless ? _costs : _all.AsSpan(0, _family.Model.ColumnCount);
        _isWeightless = isWeightless;
        for (var k = 0; k < columns.Length; k++)
            _lower[k] = isWeightless ? 0 : Data[Costs][columns[k]];
        if (!columns.IsEmpty)
            Session.SetCosts(columns, _lower.AsSpan(0, columns.Length));
    }

    private void SetEntries()
    {
        var changed = false;
        for (var k = 0; k < _entries.Places.Length; k++)
        {
            var entry = Data[Recourse][_entries.Places[k]];
            changed |= entry != _entries.Held[k];
            _entries.Held[k] = entry;
        }

        if (changed)
            Session.SetEntries(_entries.Rows, _entries.Columns, _entries.Held);
    }

    private void SetBounds(double[] point, bool isDirection)
    {
        var columns = isDirection == _isDirection ? _columns : _all.AsSpan(0, _family.Model.ColumnCount);
        var rows = _rows.AsSpan();
        if (TechnologyVaries || isDirection != _isDirection || !ReferenceEquals(point, _point))
        {
            Array.Clear(_shift);
            Data.AddProduct(Technology, point, _shift);
            rows = _all.AsSpan(0, _shift.Length);
        }

        (_point, _isDirection) = (point, isDirection);
        if (!columns.IsEmpty)
            Session.SetColumnBounds(columns, Gather(ColumnLower, columns, [], _lower), Gather(ColumnUpper, columns, [], _upper));
        if (!rows.IsEmpty)
            Session.SetRowBounds(rows, Gather(RowLower, rows, _shift, _lower), Gather(RowUpper, rows, _shift, _upper));
    }

    private Span<double> Gather(RecoursePart part, ReadOnlySpan<int> indices, ReadOnlySpan<double> shift, double[] into)
    {
        var bounds = Data[part];
        for (var k = 0; k < indices.Length; k++)
        {
            var bound = bounds[indices[k]];
            into[k] = (_isDirection && double.IsFinite(bound) ? 0 : bound) - (shift.IsEmpty ? 0 : shift[indices[k]]);
        }

        return into.AsSpan(0, indices.Length);
    }
}

using Lp.Plugins;

namespace Lp.Common;

/// <summary>
/// A session made of whole solves: it keeps the changed model, and hands it to the algorithm each time. A warm one also carries the
/// basis through the changes, and starts each solve from it.
/// </summary>
internal sealed class RestartingSession(IAlgorithm algorithm, Model model, IReadOnlyDictionary<string, string> options, bool isWarm)
    : ISession
{
    private Model _model = model;
    private Basis? _basis;
    private Solution _last = new() { Status = SolveStatus.Failed };

    public int RowCount => _model.RowCount;

    public int ColumnCount => _model.ColumnCount;

    public long Iterations => _last.Iterations;

    public double Objective => _last.Objective ?? (Values.Length == ColumnCount ? _model.ObjectiveAt(Values) : double.NaN);

    public double Bound => _last.Bound ?? Objective;

    public ReadOnlySpan<double> Values => _last.Values.AsSpan();

    public ReadOnlySpan<double> Duals => _last.Duals.AsSpan();

    public ReadOnlySpan<double> ReducedCosts => _last.ReducedCosts.AsSpan();

    public ReadOnlySpan<double> Farkas => _last.Farkas.AsSpan();

    public ReadOnlySpan<double> Ray => _last.Ray.AsSpan();

    public void SetCosts(ReadOnlySpan<int> columns, ReadOnlySpan<double> costs) => _model = _model.WithCosts(columns, costs);

    public void SetColumnBounds(ReadOnlySpan<int> columns, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper) =>
        _model = _model.WithColumnBounds(columns, lower, upper);

    public void SetRowBounds(ReadOnlySpan<int> rows, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper) =>
        _model = _model.WithRowBounds(rows, lower, upper);

    public void SetEntries(ReadOnlySpan<int> rows, ReadOnlySpan<int> columns, ReadOnlySpan<double> values) =>
        _model = _model.WithCoefficients(rows, columns, values);

    public void AddColumns(SparseMatrix entries, ReadOnlySpan<double> costs, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper)
    {
        _model = _model.WithColumns(entries, costs, lower, upper);
        _basis = _basis is null ? null : new([.. _basis.Columns, .. new BasisStatus[entries.ColumnCount]], _basis.Rows);
    }

    public void AddRows(SparseMatrix entries, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper)
    {
        _model = _model.WithRows(entries, lower, upper);
        var slacks = Enumerable.Repeat(BasisStatus.Basic, entries.ColumnCount);
        _basis = _basis is null ? null : new(_basis.Columns, [.. _basis.Rows, .. slacks]);
    }

    public void RemoveColumns(ReadOnlySpan<int> columns)
    {
        _model = _model.WithoutColumns(columns);
        _basis = _basis is null ? null : new(_basis.Columns.Without(columns), _basis.Rows);
    }

    public void RemoveRows(ReadOnlySpan<int> rows)
    {
        _model = _model.WithoutRows(rows);
        _basis = _basis is null ? null : new(_basis.Columns, _basis.Rows.Without(rows));
    }

    public Basis? SaveBasis() => _basis;

    public void RestoreBasis(Basis basis)
    {
        if (!Fits(basis))
            throw new ArgumentException("The basis does not have the session's size.", nameof(basis));
        _basis = basis;
    }

    public SolveStatus Solve(SolveContext context)
    {
        context = context with { DiscardsTranscript = true };
        _last = algorithm.Solve(_model, options, isWarm ? context with { Start = _basis } : context)
            ?? throw new InvalidOperationException("It returned no solution.");
        _basis = _last.Basis is { } basis && Fits(basis) ? basis : null;
        if (_last.ReducedCosts.IsDefaultOrEmpty && _last.Status == SolveStatus.Optimal && Duals.Length == RowCount)
            _last = _last with { ReducedCosts = [.. _model.Costs.Select((cost, j) => cost - _model.Matrix.Dot(j, Duals))] };
        return _last.Status;
    }

    public void Dispose()
    {
    }

    private bool Fits(Basis basis) => basis.Columns.Length == ColumnCount && basis.Rows.Length == RowCount;
}

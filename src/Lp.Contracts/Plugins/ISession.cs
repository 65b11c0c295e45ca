namespace Lp.Plugins;

/// <summary>A model that an algorithm keeps loaded and warm between changes. One thread uses it at a time.</summary>
/// <remarks>
/// The results describe the last <see cref="Solve"/>, with the meanings given in <see cref="Solution"/>. They are views of the
/// session's memory, so that a re-solve need allocate nothing: copy what must outlive the next change or solve.
/// A result that does not apply is empty.
/// </remarks>
public interface ISession : IDisposable
{
    /// <summary>The present number of rows.</summary>
    int RowCount { get; }

    /// <summary>The present number of columns.</summary>
    int ColumnCount { get; }

    /// <summary>The pivots of the last solve.</summary>
    long Iterations { get; }

    /// <summary>The objective at <see cref="Values"/>, with its constant.</summary>
    double Objective { get; }

    /// <summary>A proven bound on the optimum, when optimal. It differs from the objective only where a gap was allowed.</summary>
    double Bound => Objective;

    /// <summary>A feasible value for each column.</summary>
    ReadOnlySpan<double> Values { get; }

    /// <summary>The dual of each row, when optimal.</summary>
    ReadOnlySpan<double> Duals { get; }

    /// <summary>The reduced cost of each column, when optimal.</summary>
    ReadOnlySpan<double> ReducedCosts { get; }

    /// <summary>The Farkas multiplier of each row, when infeasible.</summary>
    ReadOnlySpan<double> Farkas { get; }

    /// <summary>An improving direction in the columns, when unbounded.</summary>
    ReadOnlySpan<double> Ray { get; }

    /// <summary>Gives the listed columns new costs.</summary>
    void SetCosts(ReadOnlySpan<int> columns, ReadOnlySpan<double> costs);

    /// <summary>Gives the listed columns new bounds.</summary>
    void SetColumnBounds(ReadOnlySpan<int> columns, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper);

    /// <summary>Gives the listed rows new bounds.</summary>
    void SetRowBounds(ReadOnlySpan<int> rows, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper);

    /// <summary>Sets the matrix entry at each listed row and column, whether or not it was zero.</summary>
    void SetEntries(ReadOnlySpan<int> rows, ReadOnlySpan<int> columns, ReadOnlySpan<double> values);

    /// <summary>Appends continuous columns. <paramref name="entries"/> has one column for each, over the session's rows.</summary>
    void AddColumns(SparseMatrix entries, ReadOnlySpan<double> costs, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper);

    /// <summary>
    /// Appends rows. <paramref name="entries"/> is their transpose: one column for each new row, over the session's columns.
    /// </summary>
    void AddRows(SparseMatrix entries, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper);

    /// <summary>Removes the listed columns. The others keep their order and are renumbered.</summary>
    void RemoveColumns(ReadOnlySpan<int> columns);

    /// <summary>Removes the listed rows. The others keep their order and are renumbered.</summary>
    void RemoveRows(ReadOnlySpan<int> rows);

    /// <summary>A copy of the present basis, or null when the algorithm has none.</summary>
    Basis? SaveBasis();

    /// <summary>Makes the next solve start from a basis of the session's present size.</summary>
    void RestoreBasis(Basis basis);

    /// <summary>Solves the model as it now stands, starting from where the last solve ended.</summary>
    SolveStatus Solve(SolveContext context);
}

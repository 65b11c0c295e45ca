namespace Lp.Conformance;

/// <summary>An algorithm's session beside the kit's own copy of its model. Each change is made to both.</summary>
internal sealed class MirroredSession : IDisposable
{
    private readonly Trial _trial;
    private readonly List<string> _changes = [];
    private Known _known;
    private int _solves;

    public MirroredSession(Trial trial, Known start)
    {
        var algorithm = trial.NeedsSessions();
        (_trial, _known, Sheet) = (trial, start, Sheet.Of(start.Model));
        trial.At(start, "opening a session");
        Session = trial.UnlessRuledOut(start, options => algorithm.OpenSession(start.Model, options))
            ?? throw Verdict.Fail("It returned no session.");
    }

    public ISession Session { get; }

    public Sheet Sheet { get; }

    public MirroredSession SetCosts(int[] columns, double[] costs)
    {
        Changing(nameof(SetCosts)).SetCosts(columns, costs);
        for (var k = 0; k < columns.Length; k++)
            Sheet.Columns[columns[k]].Cost = costs[k];
        return this;
    }

    public MirroredSession SetColumnBounds(int[] columns, double[] lower, double[] upper)
    {
        Changing(nameof(SetColumnBounds)).SetColumnBounds(columns, lower, upper);
        for (var k = 0; k < columns.Length; k++)
            Sheet.Bound(columns[k], lower[k], upper[k]);
        return this;
    }

    public MirroredSession SetRowBounds(int[] rows, double[] lower, double[] upper)
    {
        Changing(nameof(SetRowBounds)).SetRowBounds(rows, lower, upper);
        for (var k = 0; k < rows.Length; k++)
            (Sheet.Rows[rows[k]].Lower, Sheet.Rows[rows[k]].Upper) = (lower[k], upper[k]);
        return this;
    }

    public MirroredSession SetEntries(int[] rows, int[] columns, double[] values)
    {
        Changing(nameof(SetEntries)).SetEntries(rows, columns, values);
        for (var k = 0; k < rows.Length; k++)
            Sheet.Rows[rows[k]].Entries[columns[k]] = values[k];
        return this;
    }

    public MirroredSession AddColumns(double[][] entries, double[] costs, double[] lower, double[] upper)
    {
        Changing(nameof(AddColumns)).AddColumns(Sheet.Compress(entries, Sheet.Rows.Count), costs, lower, upper);
        for (var k = 0; k < entries.Length; k++)
            Sheet.Column(costs[k], entries[k], lower[k], upper[k]);
        return this;
    }

    public MirroredSession AddRows(double[][] entries, double[] lower, double[] upper)
    {
        Changing(nameof(AddRows)).AddRows(Sheet.Compress(entries, Sheet.Columns.Count), lower, upper);
        for (var k = 0; k < entries.Length; k++)
            Sheet.Between(lower[k], entries[k], upper[k]);
        return this;
    }

    public MirroredSession RemoveColumns(params int[] columns)
    {
        Changing(nameof(RemoveColumns)).RemoveColumns(columns);
        foreach (var j in columns.OrderDescending())
        {
            Sheet.Columns.RemoveAt(j);
            Sheet.Rows.ForEach(row => row.Entries.RemoveAt(j));
        }

        return this;
    }

    public MirroredSession RemoveRows(params int[] rows)
    {
        Changing(nameof(RemoveRows)).RemoveRows(rows);
        foreach (var i in rows.OrderDescending())
            Sheet.Rows.RemoveAt(i);
        return this;
    }

    /// <summary>Solves the changed model, which has this optimum.</summary>
    public MirroredSession Gives(double optimum) => Gives(SolveStatus.Optimal, optimum);

    public MirroredSession Gives(SolveStatus status, double? optimum = null)
    {
        _known = new Known(_known.Name, Sheet.ToModel(), status, optimum);
        Solve();
        return this;
    }

    /// <summary>Solves the model, whose answer is as it was.</summary>
    public Solution Solve() => _trial.Judged(_known, Call(_trial.Context));

    /// <summary>Solves, and copies the results without judging them.</summary>
    public Solution Call(SolveContext context, string circumstance = "")
    {
        var after = _changes.Count > 0 ? $" after {string.Join(", ", _changes)}" : "";
        _trial.At(_known, $"solve {++_solves} of a session{after} {circumstance}".TrimEnd());
        _changes.Clear();
        var (rows, columns) = (Sheet.Rows.Count, Sheet.Columns.Count);
        Verdict.Require(
            (Session.RowCount, Session.ColumnCount) == (rows, columns),
            $"The session has {Session.RowCount} rows and {Session.ColumnCount} columns, not {rows} and {columns}.");

        var status = Session.Solve(context);
        var isOptimal = status == SolveStatus.Optimal;
        if (isOptimal && _trial.Has(AlgorithmCapabilities.Duals) && !_known.Model.HasIntegers)
            Verdict.Require(Session.ReducedCosts.Length == columns, "The session lacks a reduced cost for each column.");
        return new Solution
        {
            Status = status,
            Iterations = Session.Iterations,
            Objective = isOptimal ? Session.Objective : null,
            Values = [.. Session.Values],
            Duals = [.. Session.Duals],
            ReducedCosts = [.. Session.ReducedCosts],
            Farkas = [.. Session.Farkas],
            Ray = [.. Session.Ray],
        };
    }

    public void Dispose() => Session.Dispose();

    private ISession Changing(string change)
    {
        // A changed sample may have left the algorithm's class.
        _known = _known with { IsSample = false };
        _changes.Add(change);
        _trial.At(_known, $"in {change} after {_solves} solves of a session");
        return Session;
    }
}

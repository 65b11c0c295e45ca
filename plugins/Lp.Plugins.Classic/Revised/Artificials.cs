namespace Lp.Plugins.Classic;

/// <summary>
/// Makes any basis feasible by adding artificial variables. Their columns are made of those of the violated basic variables, which
/// for the logical basis are the textbook's unit columns.
/// </summary>
internal sealed class Artificials(SparseBasis basis)
{
    private readonly StandardForm _form = basis.Form;
    private readonly List<int> _owners = [];

    /// <summary>The variable that an artificial stands in for, or -1 for the single one; any other variable is its own.</summary>
    public int Owner(int variable) => variable < _form.OwnCount ? variable : _owners[variable - _form.OwnCount];

    public bool AnyExceeds(double tolerance) => basis.Values.AsSpan(_form.OwnCount).ToArray().Any(value => value > tolerance);

    /// <summary>Each violated variable goes to its bound, and an artificial takes over its row and its violation.</summary>
    public void AddOneForEachViolation(double tolerance)
    {
        var violations = Violations(tolerance);
        foreach (var (variable, way, _, _) in violations)
        {
            var entries = Array.ConvertAll(_form.EntriesOf(variable).ToArray(), entry => -way * entry);
            _form.AddArtificial(_form.RowsOf(variable).ToArray(), entries);
            _owners.Add(variable);
        }

        basis.Resize();
        var column = new double[_form.RowCount];
        foreach (var (k, (variable, way, size, bound)) in violations.Index())
        {
            var row = basis.RowOf(variable);
            column[row] = -way;
            basis.Pivot(row, _form.OwnCount + k, column);
            (basis.Values[variable], basis.Values[_form.OwnCount + k], column[row]) = (bound, size, 0);
        }
    }

    /// <summary>
    /// Adds one artificial that moves each violated variable towards its bound at the rate 1, or more slowly if it would pass the other.
    /// Returns it with the step that mends them all, or null if there is nothing to mend.
    /// </summary>
    public (int Variable, PrimalStep Step)? AddSingle(double tolerance)
    {
        var violations = Violations(tolerance);
        if (violations.Count == 0)
            return null;

        var worst = violations.MaxBy(violation => violation.Size);
        var column = new double[_form.RowCount];
        foreach (var (variable, way, size, _) in violations)
            _form.AddTo(column, variable, -way * Math.Min(1, (size + ((_form.Upper[variable] - _form.Lower[variable]) / 2)) / worst.Size));

        var artificial = _form.AddArtificial([.. Enumerable.Range(0, column.Length)], column);
        _owners.Add(-1);
        basis.Resize();
        return (artificial, new PrimalStep(basis.RowOf(worst.Variable), worst.Size, worst.Bound));
    }

    /// <summary>Drops the artificials. A logical replaces any that is still basic, which also covers a redundant row.</summary>
    public void Remove()
    {
        if (_owners.Count == 0)
            return;
        _owners.Clear();
        _form.RemoveArtificials();
        basis.Resize();
        basis.ComputeValues();
    }

    private List<(int Variable, int Way, double Size, double Bound)> Violations(double tolerance) =>
    [
        .. from j in basis.Basic
           let bound = Math.Clamp(basis.Values[j], _form.Lower[j], _form.Upper[j])
           where Math.Abs(bound - basis.Values[j]) > tolerance
           select (j, Math.Sign(bound - basis.Values[j]), Math.Abs(bound - basis.Values[j]), bound),
    ];
}

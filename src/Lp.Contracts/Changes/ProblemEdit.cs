using System.Runtime.InteropServices;

namespace Lp;

/// <summary>Makes <see cref="ModelChanges"/> to a problem, and says where they fell. What they leave alone is shared, not copied.</summary>
internal sealed class ProblemEdit
{
    private readonly Dictionary<RandomPlaceKind, double[]> _vectors = [];
    private readonly HashSet<RandomPlace> _random;

    /// <exception cref="InputException">A change cannot be made.</exception>
    public ProblemEdit(Problem before, ModelChanges changes)
    {
        var (model, scenarios) = (before.Model, before.Scenarios);
        int CountOf(ChangeKind kind) => changes.Steps.Count(step => step.Kind == kind);
        Before = before;
        Rows = new("row", model.RowNames, model.RowCount, scenarios?.FirstStageRows ?? model.RowCount, CountOf(ChangeKind.NewRow));
        Columns = new(
            "column",
            model.ColumnNames,
            model.ColumnCount,
            scenarios?.FirstStageColumns ?? model.ColumnCount,
            CountOf(ChangeKind.NewColumn));
        _random = [.. (scenarios?.Places ?? []).Select(Moved)];
        changes.Steps.ForEach(Make);
        try
        {
            After = scenarios is not null ? Problem.Stochastic(BuildModel(), Moved(scenarios))
                : new(BuildModel(), before.Structure is { } blocks ? new(Rows.Widen(blocks.BlockOfRow, BlockStructure.Master)) : null);
        }
        catch (ArgumentException error)
        {
            throw new InputException($"The changes cannot be made. {error.Message}");
        }
    }

    public Problem Before { get; }

    public Problem After { get; }

    public EditedAxis Rows { get; }

    public EditedAxis Columns { get; }

    /// <summary>The value of each place that was set, in the numbering of <see cref="After"/>.</summary>
    public Dictionary<RandomPlace, double> Values { get; } = [];

    /// <summary>A basis for the changed problem: new rows are basic, and new columns are not. The simplex repairs any misfit.</summary>
    public Basis Carry(Basis basis) => new(Columns.Widen(basis.Columns, BasisStatus.AtLower), Rows.Widen(basis.Rows, BasisStatus.Basic));

    private void Make(NamedChange change)
    {
        int Row() => Rows.Find(change.Row, change);
        int Column() => Columns.Find(change.Column, change);
        switch (change.Kind)
        {
            case ChangeKind.NewRow:
                Rows.Add(change.Row, change);
                break;
            case ChangeKind.NewColumn:
                Columns.Add(change.Column, change);
                break;
            case ChangeKind.RightHandSide:
                SetRightHandSide(Row(), change);
                break;
            default:
                Set(
                    change.Kind switch
                    {
                        ChangeKind.Cost => new(RandomPlaceKind.Cost, -1, Column()),
                        ChangeKind.ColumnLower => new(RandomPlaceKind.ColumnLower, -1, Column()),
                        ChangeKind.ColumnUpper => new(RandomPlaceKind.ColumnUpper, -1, Column()),
                        ChangeKind.RowLower => new(RandomPlaceKind.RowLower, Row(), -1),
                        ChangeKind.RowUpper => new(RandomPlaceKind.RowUpper, Row(), -1),
                        ChangeKind.Entry => new(RandomPlaceKind.Entry, Row(), Column()),
                        _ => throw change.Fault("it has no kind, or one that this version does not know."),
                    },
                    change);
                break;
        }
    }

    private void SetRightHandSide(int row, NamedChange change)
    {
        double Bound(RandomPlaceKind kind, ImmutableArray<double> old, double none) =>
            Values.TryGetValue(new(kind, row, -1), out var set) ? set : Rows.Before(row) is { } before ? old[before] : none;
        var lower = Bound(RandomPlaceKind.RowLower, Before.Model.RowLower, double.NegativeInfinity);
        var upper = Bound(RandomPlaceKind.RowUpper, Before.Model.RowUpper, double.PositiveInfinity);
        if (lower != upper && double.IsFinite(lower) == double.IsFinite(upper))
            throw change.Fault($"row '{change.Row}' is ranged or free, so it has no one right-hand side. Set its lower or upper bound.");
        if (double.IsFinite(lower))
            Set(new(RandomPlaceKind.RowLower, row, -1), change);
        if (double.IsFinite(upper))
            Set(new(RandomPlaceKind.RowUpper, row, -1), change);
    }

    private void Set(RandomPlace place, NamedChange change)
    {
        string What() => place.Describe(_ => change.Row, _ => change.Column);
        if (!place.Allows(change.Value))
            throw change.Fault(FormattableString.Invariant($"{What()} cannot be {change.Value}."));
        if (_random.Contains(place))
            throw change.Fault($"each scenario sets {What()} itself. Change the scenarios instead.");

        Values[place] = change.Value;
        if (place.Kind == RandomPlaceKind.Entry)
            return;
        if (!_vectors.TryGetValue(place.Kind, out var vector))
            _vectors[place.Kind] = vector = [.. Vector(place.Kind)];
        vector[Math.Max(place.Row, place.Column)] = change.Value;
    }

    private ImmutableArray<double> Vector(RandomPlaceKind kind) => kind switch
    {
        _ when _vectors.TryGetValue(kind, out var changed) => ImmutableCollectionsMarshal.AsImmutableArray(changed),
        RandomPlaceKind.Cost => Columns.Widen(Before.Model.Costs, 0),
        RandomPlaceKind.ColumnLower => Columns.Widen(Before.Model.ColumnLower, 0),
        RandomPlaceKind.ColumnUpper => Columns.Widen(Before.Model.ColumnUpper, double.PositiveInfinity),
        RandomPlaceKind.RowLower => Rows.Widen(Before.Model.RowLower, double.NegativeInfinity),
        _ => Rows.Widen(Before.Model.RowUpper, double.PositiveInfinity),
    };

    private Model BuildModel() => new(BuildMatrix())
    {
        Name = Before.Model.Name,
        Sense = Before.Model.Sense,
        ObjectiveConstant = Before.Model.ObjectiveConstant,
        Costs = Vector(RandomPlaceKind.Cost),
        ColumnLower = Vector(RandomPlaceKind.ColumnLower),
        ColumnUpper = Vector(RandomPlaceKind.ColumnUpper),
        RowLower = Vector(RandomPlaceKind.RowLower),
        RowUpper = Vector(RandomPlaceKind.RowUpper),
        ColumnKinds = Before.Model.ColumnKinds.IsEmpty ? [] : Columns.Widen(Before.Model.ColumnKinds, ColumnKind.Continuous),
        ColumnNames = Columns.Names,
        RowNames = Rows.Names,
        NonlinearParts = Before.Model.NonlinearParts,
    };

    private SparseMatrix BuildMatrix()
    {
        var (old, entries) =
            (Before.Model.Matrix, Values.Where(set => set.Key.Kind == RandomPlaceKind.Entry).ToLookup(set => set.Key.Column));
        if (entries.Count + Rows.Added + Columns.Added == 0)
            return old;

        var matrix = new SparseMatrixBuilder();
        for (var (j, from) = (0, 0); j < Columns.Count; j++)
        {
            if (from < old.ColumnCount && Columns.Moved(from) == j)
            {
                var isTouched = entries.Contains(j);
                for (var k = old.Starts[from]; k < old.Starts[from + 1]; k++)
                {
                    if (!isTouched || !Values.ContainsKey(new(RandomPlaceKind.Entry, Rows.Moved(old.Rows[k]), j)))
                        matrix.Add(Rows.Moved(old.Rows[k]), old.Values[k]);
                }

                from++;
            }

            foreach (var (place, value) in entries[j])
                matrix.Add(place.Row, value);
            matrix.EndColumn();
        }

        return matrix.Build(Rows.Count);
    }

    private RandomPlace Moved(RandomPlace place) => new(place.Kind, Rows.Moved(place.Row), Columns.Moved(place.Column));

    private ScenarioSet Moved(ScenarioSet old) => Rows.Added + Columns.Added == 0
        ? old
        : new(Rows.At + Rows.Added, Columns.At + Columns.Added, [.. old.Places.Select(Moved)], old.Probabilities, old.Values)
        {
            Nodes = old.Nodes is { } nodes
                ? new(Rows.Widen(nodes.NodeOfRow, 0), Columns.Widen(nodes.NodeOfColumn, 0), nodes.Numbers)
                : null,
        };
}

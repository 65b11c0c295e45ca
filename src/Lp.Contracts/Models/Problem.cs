namespace Lp;

/// <summary>What a solve is given: a model, and what is known of its structure.</summary>
public sealed class Problem
{
    /// <summary>Joins a model with its blocks, if they are known.</summary>
    /// <exception cref="ArgumentException">The structure does not have the model's number of rows.</exception>
    public Problem(Model model, BlockStructure? structure = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        if (structure is not null && structure.BlockOfRow.Length != model.RowCount)
        {
            throw new ArgumentException(
                $"The structure has {structure.BlockOfRow.Length} rows, but the model has {model.RowCount}.", nameof(structure));
        }

        (Model, Structure) = (model, structure);
    }

    private Problem(ScenarioSet scenarios, Model core) =>
        (Model, Scenarios, Equivalent) = (core, scenarios, new DeterministicEquivalent(core, scenarios));

    /// <summary>The model to solve, or the core of a stochastic program.</summary>
    public Model Model { get; }

    /// <summary>The model's blocks, or null when they are not known.</summary>
    public BlockStructure? Structure { get; }

    /// <summary>The scenarios of a stochastic program, which are its blocks; otherwise null.</summary>
    public ScenarioSet? Scenarios { get; }

    /// <summary>The basis from which to start, if <see cref="WithStart"/> gave one.</summary>
    public Basis? Start { get; private set; }

    /// <summary>The size, order and names of a stochastic program as one model, which it builds on request; otherwise null.</summary>
    public DeterministicEquivalent? Equivalent { get; }

    /// <summary>The name of each row of a solution, made when it is read.</summary>
    /// <exception cref="InputException">There are more rows than a solution can hold.</exception>
    public IReadOnlyList<string> RowNames => Equivalent is { } whole
        ? new NameList(Countable(whole.RowCount), i => whole.RowName(i))
        : new NameList(Model.RowCount, Model.RowName);

    /// <summary>The name of each column of a solution, made when it is read.</summary>
    /// <exception cref="InputException">There are more columns than a solution can hold.</exception>
    public IReadOnlyList<string> ColumnNames => Equivalent is { } whole
        ? new NameList(Countable(whole.ColumnCount), j => whole.ColumnName(j))
        : new NameList(Model.ColumnCount, Model.ColumnName);

    /// <summary>Makes a two-stage stochastic program from a core, whose leading rows and columns are the first stage.</summary>
    /// <exception cref="ArgumentException">The scenarios do not fit the core.</exception>
    /// <exception cref="InputException">The core is not linear.</exception>
    public static Problem Stochastic(Model core, ScenarioSet scenarios)
    {
        ArgumentNullException.ThrowIfNull(core);
        ArgumentNullException.ThrowIfNull(scenarios);
        core.CheckLinear("A stochastic program");
        scenarios.CheckFit(core);
        return new Problem(scenarios, core);
    }

    /// <summary>The problem as one model: itself, or a stochastic program's deterministic equivalent, written out.</summary>
    /// <inheritdoc cref="DeterministicEquivalent.Build"/>
    internal Problem Whole(bool withNames) => Equivalent?.Build(withNames) ?? this;

    private static int Countable(long count) => count <= Array.MaxLength
        ? (int)count
        : throw new InputException($"A solution cannot hold {count} rows or columns. Draw fewer scenarios with --sample.");

    /// <summary>A copy that is solved directly, from a basis. That of a stochastic program is its deterministic equivalent's.</summary>
    /// <exception cref="ArgumentException">The basis does not have a status for each column and row.</exception>
    public Problem WithStart(Basis start)
    {
        ArgumentNullException.ThrowIfNull(start);
        var (rows, columns) = (Equivalent?.RowCount ?? Model.RowCount, Equivalent?.ColumnCount ?? Model.ColumnCount);
        if (start.Rows.Length != rows || start.Columns.Length != columns)
        {
            throw new ArgumentException(
                $"The basis has {start.Rows.Length} rows and {start.Columns.Length} columns, but the model has {rows} and {columns}.");
        }

        var copy = (Problem)MemberwiseClone();
        copy.Start = start;
        return copy;
    }
}

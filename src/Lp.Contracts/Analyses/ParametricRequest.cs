namespace Lp;

/// <summary>The data that a <see cref="ParametricRequest"/> moves.</summary>
public enum ParametricData
{
    /// <summary>The costs. A direction names columns.</summary>
    Costs = 0,

    /// <summary>The right-hand sides. A direction names rows, and moves both bounds of each.</summary>
    RightHandSides = 1,
}

/// <summary>Asks for the optimum of every model with <c>data + t * direction</c>. The answer is a <see cref="ParametricResult"/>.</summary>
/// <param name="Moves">Which data move.</param>
/// <param name="Direction">The rate at which each named cost or right-hand side moves with the parameter.</param>
/// <param name="SecondDirection">The rates of a second parameter, if there is one.</param>
public sealed record ParametricRequest(
    ParametricData Moves,
    IReadOnlyDictionary<string, double> Direction,
    IReadOnlyDictionary<string, double>? SecondDirection = null) : AnalysisRequest
{
    /// <summary>Each direction's rate for every column, or for every row. A second direction that is absent is zero.</summary>
    /// <exception cref="InputException">A direction does not fit the model.</exception>
    public (ImmutableArray<double> First, ImmutableArray<double> Second) RatesIn(Model model)
    {
        ArgumentNullException.ThrowIfNull(model);
        var problem = new Problem(model);
        var (first, second) = (Rates(Direction, problem), Rates(SecondDirection, problem));
        for (var i = 0; Moves == ParametricData.RightHandSides && i < model.RowCount; i++)
        {
            if ((first[i] != 0 || second[i] != 0) && double.IsInfinity(model.RowLower[i]) && double.IsInfinity(model.RowUpper[i]))
                throw new InputException($"The row '{model.RowName(i)}' is free, so it has no right-hand side to move.");
        }

        return (first, second);
    }

    /// <summary>The model at given values of the parameters.</summary>
    /// <exception cref="InputException">A direction does not fit the model.</exception>
    public Model ModelAt(Model model, double first, double second = 0) => ModelAt(model, RatesIn(model), first, second);

    internal Model ModelAt(Model model, (ImmutableArray<double> First, ImmutableArray<double> Second) rates, double first, double second)
    {
        ImmutableArray<double> Moved(ImmutableArray<double> data) =>
            [.. data.Select((value, k) => value + (first * rates.First[k]) + (second * rates.Second[k]))];
        return Moves == ParametricData.Costs
            ? model with { Costs = Moved(model.Costs) }
            : model with { RowLower = Moved(model.RowLower), RowUpper = Moved(model.RowUpper) };
    }

    internal override void CheckFits(Problem problem) => _ = problem.Equivalent is null
        ? RatesIn(problem.Model)
        : (Rates(Direction, problem), Rates(SecondDirection, problem));

    private ImmutableArray<double> Rates(IReadOnlyDictionary<string, double>? direction, Problem problem)
    {
        const double Largest = 1e15;
        var (names, kind) = Moves == ParametricData.Costs ? (problem.ColumnNames, "column") : (problem.RowNames, "row");
        if (direction is null)
            return [.. new double[names.Count]];
        if (direction.Keys.Except(names).FirstOrDefault() is { } unknown)
            throw new InputException($"The direction names the {kind} '{unknown}', which the model lacks.{Spelling.Hint(unknown, names)}");
        if (direction.FirstOrDefault(rate => !(Math.Abs(rate.Value) <= Largest)).Key is { } wild)
            throw new InputException($"The rate of the {kind} '{wild}' must be a number between -1e15 and 1e15.");
        return direction.Values.Any(rate => rate != 0)
            ? [.. names.Select(name => direction.GetValueOrDefault(name))]
            : throw new InputException($"A direction needs a {kind} whose rate is not zero.");
    }
}

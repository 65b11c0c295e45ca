namespace Lp;

/// <summary>
/// The immutable scenarios of a two-stage stochastic program, as differences from one core model. The core's leading rows and
/// columns are the first stage. Each scenario has its own copy of the others, with its own value at each of the random places,
/// and its costs count with its probability.
/// </summary>
public sealed class ScenarioSet
{
    /// <summary>Wraps the arrays without copying them.</summary>
    /// <param name="firstStageRows">The number of the core's leading rows that form the first stage.</param>
    /// <param name="firstStageColumns">The number of the core's leading columns that form the first stage.</param>
    /// <param name="places">The places in the second stage that the scenarios set, each at most once.</param>
    /// <param name="probabilities">Each scenario's probability, zero or more. They are used as given, whatever their sum.</param>
    /// <param name="values">Scenario by scenario, one value for each place. <see cref="Problem.Stochastic"/> checks them.</param>
    /// <exception cref="ArgumentException">The arrays do not describe scenarios.</exception>
    public ScenarioSet(
        int firstStageRows,
        int firstStageColumns,
        ImmutableArray<RandomPlace> places,
        ImmutableArray<double> probabilities,
        ImmutableArray<double> values)
    {
        if (firstStageRows < 0 || firstStageColumns < 0)
            throw new ArgumentException("The first stage cannot have a negative size.");
        if (probabilities.IsDefaultOrEmpty)
            throw new ArgumentException("There must be at least one scenario.");
        foreach (var (s, _) in probabilities.Index().Where(scenario => !(scenario.Item >= 0 && double.IsFinite(scenario.Item))))
            throw new ArgumentException($"Scenario {s + 1} needs a finite probability, zero or more.");
        if (places.IsDefault || values.IsDefault || values.Length != (long)places.Length * probabilities.Length)
            throw new ArgumentException("Each scenario needs one value for each random place.");

        (FirstStageRows, FirstStageColumns) = (firstStageRows, firstStageColumns);
        (Places, Probabilities, Values) = (places, probabilities, values);
        CheckPlaces();
    }

    /// <summary>The number of the core's leading rows that form the first stage. They have entries only in its columns.</summary>
    public int FirstStageRows { get; }

    /// <summary>The number of the core's leading columns that form the first stage.</summary>
    public int FirstStageColumns { get; }

    /// <summary>The places that every scenario sets.</summary>
    public ImmutableArray<RandomPlace> Places { get; }

    /// <summary>The probability of each scenario.</summary>
    public ImmutableArray<double> Probabilities { get; }

    /// <summary>Scenario by scenario, one value for each place.</summary>
    public ImmutableArray<double> Values { get; }

    /// <summary>The number of scenarios.</summary>
    public int Count => Probabilities.Length;

    /// <summary>
    /// For a multistage tree whose subtrees are the scenarios, the nodes that name their rows and columns; otherwise null.
    /// </summary>
    internal SubtreeNodes? Nodes { get; init; }

    /// <summary>One scenario's values, in the order of <see cref="Places"/>.</summary>
    public ReadOnlySpan<double> ValuesOf(int scenario) => Values.AsSpan(scenario * Places.Length, Places.Length);

    internal void CheckFit(Model core)
    {
        if (FirstStageRows > core.RowCount || FirstStageColumns > core.ColumnCount)
            throw new ArgumentException("The first stage is larger than the core.");
        foreach (var place in Places.Where(place => place.Row >= core.RowCount || place.Column >= core.ColumnCount))
            throw new ArgumentException($"The {Describe(place)} is outside the core.");
        for (var j = FirstStageColumns; j < core.ColumnCount; j++)
        {
            foreach (var i in core.Matrix.RowsOf(j))
            {
                if (i < FirstStageRows)
                {
                    throw new ArgumentException(
                        $"The first-stage row {core.RowName(i)} uses the second-stage column {core.ColumnName(j)}.");
                }
            }
        }

        CheckValues(core);
        Nodes?.CheckFit(core, Count);
    }

    private static string Describe(RandomPlace place) =>
        FormattableString.Invariant($"random place {place.Kind} (row {place.Row}, column {place.Column})");

    private void CheckPlaces()
    {
        var seen = new HashSet<RandomPlace>();
        foreach (var place in Places)
        {
            var fits = place.Kind switch
            {
                RandomPlaceKind.RowLower or RandomPlaceKind.RowUpper => place.Row >= FirstStageRows && place.Column == -1,
                RandomPlaceKind.Cost or RandomPlaceKind.ColumnLower or RandomPlaceKind.ColumnUpper =>
                    place.Row == -1 && place.Column >= FirstStageColumns,
                RandomPlaceKind.Entry => place.Row >= FirstStageRows && place.Column >= 0,
                _ => false,
            };
            if (!fits)
                throw new ArgumentException($"The {Describe(place)} is no place in the second stage.");
            if (!seen.Add(place))
                throw new ArgumentException($"The {Describe(place)} is listed twice.");
        }
    }

    private void CheckValues(Model core)
    {
        for (var k = 0; k < Values.Length; k++)
        {
            if (double.IsFinite(Values[k]) || Places[k % Places.Length].Allows(Values[k]))
                continue;
            var (scenario, what) = ((k / Places.Length) + 1, Places[k % Places.Length].Describe(core.RowName, core.ColumnName));
            throw new ArgumentException(FormattableString.Invariant($"In scenario {scenario}, {what} cannot be {Values[k]}."));
        }
    }
}

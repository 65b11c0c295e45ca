namespace Lp.Conformance;

/// <summary>The algorithm as one case sees it. It remembers what the case is doing, so that any failure can say where it came.</summary>
internal sealed class Trial(IAlgorithm algorithm, IReadOnlyDictionary<string, string> options, CancellationToken abandoned)
{
    private static readonly Known[] Continuous = [Planted.Long, Planted.Optimal(41), Planted.Infeasible(42), Planted.Unbounded(43)];

    private readonly Lazy<ModelClass?> _class = new(() => (algorithm as ISpecializedAlgorithm)?.ClassOfModels(options));
    private volatile Place? _place;

    public IAlgorithm Algorithm => algorithm;

    public IReadOnlyDictionary<string, string> Options => options;

    /// <summary>No limits, but cancelled when the kit stops waiting.</summary>
    public SolveContext Context => new() { Cancellation = abandoned };

    /// <summary>The models that the algorithm takes, or null for all.</summary>
    public ModelClass? Class => _class.Value;

    /// <summary>Whether the present model is one that the algorithm itself gave.</summary>
    public bool IsOnSample { get; private set; }

    /// <summary>Whether the algorithm is within its rights to refuse the present model.</summary>
    public bool MayRefuse { get; private set; }

    public string OutsideClass => $"It takes only {Class?.Description}.";

    public bool Has(AlgorithmCapabilities capability) => (algorithm.Capabilities & capability) == capability;

    public void Needs(AlgorithmCapabilities capability)
    {
        if (!Has(capability))
            throw Verdict.Skip($"It does not declare {capability}.");
    }

    public IWarmAlgorithm NeedsSessions() =>
        algorithm as IWarmAlgorithm ?? throw Verdict.Skip($"It does not implement {nameof(IWarmAlgorithm)}.");

    /// <summary>Says which model comes next, and what is done to it.</summary>
    public void At(Known known, string circumstance = "")
    {
        abandoned.ThrowIfCancellationRequested();
        _place = new Place(known, circumstance);
        (IsOnSample, MayRefuse) = (known.IsSample, !known.IsSample && Class is not null);
    }

    /// <summary>Says that other threads do the solving, and keep their own places.</summary>
    public void Nowhere() => _place = null;

    public string Placed(string reason) => _place is { } place ? $"{reason} [{place}]" : reason;

    /// <summary>Solves, and does not judge the answer.</summary>
    public Solution Call(Known known, SolveContext context, string circumstance = "")
    {
        At(known, circumstance);
        return algorithm.Solve(known.Model, options, context) ?? throw Verdict.Fail("It returned no solution.");
    }

    /// <summary>Solves, and requires the known answer.</summary>
    public Solution Solve(Known known) => Solve(known, Context, "");

    public Solution Solve(Known known, SolveContext context, string circumstance) => Judged(known, Call(known, context, circumstance));

    public Solution Judged(Known known, Solution answer)
    {
        AnswerCheck.Finished(known, answer, algorithm.Capabilities);
        return answer;
    }

    /// <summary>Makes a request that an option may rule out, as one that rewrites the model rules out a warm start.</summary>
    public T UnlessRuledOut<T>(Known known, Func<IReadOnlyDictionary<string, string>, T> request)
    {
        try
        {
            return request(options);
        }
        catch (InputException refusal) when (options.Count > 0)
        {
            // The refusal is the options' doing only if the model is taken with them, and the request without them.
            Solve(known);
            (request(ImmutableDictionary<string, string>.Empty) as IDisposable)?.Dispose();
            throw Verdict.Skip($"The options rule it out: {refusal.Message}");
        }
    }

    /// <summary>Tests each model that the algorithm takes, and skips the case if it is specialised and takes none.</summary>
    public void ForEach(IEnumerable<Known> models, Action<Known> test)
    {
        var taken = 0;
        foreach (var known in models)
        {
            try
            {
                test(known);
                taken++;
            }
            catch (InputException) when (MayRefuse)
            {
            }
        }

        if (taken == 0)
            throw Verdict.Skip(OutsideClass);
    }

    /// <summary>The samples of a specialised algorithm.</summary>
    public IEnumerable<Known> Samples() => (Class?.Samples ?? []).Select((sample, k) =>
        new Known($"sample {k + 1} {sample.Model.Name}".TrimEnd(), sample.Model, sample.Status, sample.Objective) { IsSample = true });

    /// <summary>The models for cases about the manner of a solve: the kit's own, and the algorithm's samples.</summary>
    public IEnumerable<Known> Workload() =>
        [.. Continuous, .. Has(AlgorithmCapabilities.Integers) ? [Enumerated.Pure(44)] : Array.Empty<Known>(), .. Samples()];

    private sealed record Place(Known Known, string Circumstance)
    {
        public override string ToString() => Circumstance.Length > 0 ? $"{Known}, {Circumstance}" : Known.ToString();
    }
}

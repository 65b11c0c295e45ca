namespace Lp.Bench;

/// <summary>Gives each model to each contender in turn, under one rule of repetition. The first contender is ours.</summary>
internal sealed class Benchmark(IReadOnlyList<IContender> contenders, int repeats, bool withStructure, int? disguiseSeed)
{
    /// <summary>A run this long is steady enough, and too dear, to repeat.</summary>
    public const double SlowSeconds = 1;

    private bool _isWarm;

    /// <summary>
    /// Whether a peer is stopped at the time of the fastest before it, which is all that a comparison with the fastest needs.
    /// </summary>
    public bool StopsSlowerPeers { get; init; }

    /// <summary>The gap for models with integers, or null if those are relaxed.</summary>
    public double? IntegerGap { get; init; }

    /// <summary>Prints the table, and says whether every model was read and none of our answers failed or was contradicted.</summary>
    public bool Run(IReadOnlyList<ProblemFiles> files)
    {
        var table = new ResultTable([.. contenders.Select(contender => contender.Name)]);
        var passed = true;
        table.WriteHead();
        foreach (var file in files)
        {
            try
            {
                using var model = ModelCase.Read(file, withStructure);
                if (disguiseSeed is { } seed)
                    model.Disguise(seed);
                model.Gap = model.Problem.Model.HasIntegers ? IntegerGap : null;
                WarmUp(model);
                Measurement[] results = [.. contenders.Select(contender => Measure(contender, model))];
                var expected = file == new ProblemFiles(file.ModelPath) ? ExpectedTable.Find(file.ModelPath, model.Gap is not null) : null;
                var verdict = Verdict.Of(results[0], expected, contenders.Zip(results, (c, r) => (c.Name, r)).Skip(1), model);
                table.WriteRow(model.Name, results, verdict);
                passed &= !verdict.IsFault;
            }
            catch (InputException error)
            {
                Console.Error.WriteLine($"error: {error.Message}");
                table.WriteRefused(ModelList.Stem(file.ModelPath));
                passed = false;
            }
        }

        table.WriteSummary();
        return passed;
    }

    private void WarmUp(ModelCase model)
    {
        if (!_isWarm)
            (contenders[0] as Ours)?.WarmUp(model);
        _isWarm = true;
    }

    private Measurement Measure(IContender contender, ModelCase model)
    {
        var best = contender.Solve(model);
        for (var run = 1; run < repeats && best.IsSolved && (best.Seconds <= SlowSeconds || contender is PublishedLpf); run++)
        {
            var next = contender.Solve(model);
            if (next.Status == "limit")
                break;

            // A solver that contradicts itself has not solved the model.
            if (!next.Agrees(best, model.Gap))
                return next with { Status = $"{best.Status}, then {next.Status} {next.Objective}".TrimEnd() };
            if (next.Seconds < best.Seconds)
                best = next;
        }

        var isPeer = contender is HighsPeer or ClpPeer or CbcPeer;
        if (StopsSlowerPeers && best.IsSolved && isPeer && !(model.TimeToBeat?.TotalSeconds < best.Seconds))
            model.TimeToBeat = TimeSpan.FromSeconds(best.Seconds);
        return best;
    }
}

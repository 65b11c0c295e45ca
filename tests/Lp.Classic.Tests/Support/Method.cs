using System.Text;
using Lp.Conformance;
using Lp.Formats;
using Lp.Simplex;

namespace Lp.Classic.Tests;

/// <summary>An algorithm with options written as <c>key=value key=value</c>, and the trials that every method must pass.</summary>
internal sealed class Method(IAlgorithm algorithm, string options = "")
{
    private static readonly int Seeds = SeedCount.Or(200);

    public IReadOnlyDictionary<string, string> Options { get; } = options.Split(' ', StringSplitOptions.RemoveEmptyEntries)
        .Select(option => option.Split('=')).ToDictionary(parts => parts[0], parts => parts[1]);

    public static Model Parse(string text) => ModelFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), "test.lp");

    public static Model Textbook(string file) => ModelFile.Read(SharedData.Require("textbook", file));

    /// <summary>Solves under a time limit, so that a method that goes round in circles fails its test and does not hang it.</summary>
    public Solution Solve(Model model, IPivotObserver? observer = null) =>
        algorithm.Solve(model, Options, new SolveContext { Observer = observer, TimeLimit = TimeSpan.FromSeconds(60) });

    public void Conforms()
    {
        var report = ConformanceKit.Run(algorithm, Options);
        Assert.True(report.Passed, report.ToString());
    }

    public void SolvesTheTextbook()
    {
        var solved = 0;
        foreach (var row in SharedData.Expected("textbook"))
        {
            if (Textbook(row["file"]) is not { IsLinear: true, HasIntegers: false } model)
                continue;
            var objective = row["objective"] is { Length: > 0 } text ? WorkedExamples.Number(text) : (double?)null;
            Answers(row["file"], model, Enum.Parse<SolveStatus>(row["status"], ignoreCase: true), objective);
            solved++;
        }

        Assert.InRange(solved, 80, int.MaxValue);
    }

    /// <summary>Random models of every status, of which a fifth are shuffled and rescaled.</summary>
    public void AgreesWithDual(int largest = 10)
    {
        var statuses = new SortedSet<SolveStatus>();
        for (var seed = 0; seed < Seeds; seed++)
        {
            var random = new Random(seed);
            var model = new DenseModel(random, seed % 10 == 0 ? 3 * largest : largest).ToModel();
            var expected = SimplexSolver.Solve(model, new SimplexSettings { Method = SimplexMethod.Dual });
            Answers($"Seed {seed}", seed % 5 == 1 ? Disguise.Of(model, random) : model, expected.Status, expected.Objective);
            statuses.Add(expected.Status);
        }

        Assert.Equal([SolveStatus.Optimal, SolveStatus.Infeasible, SolveStatus.Unbounded], statuses);
    }

    /// <summary>The Netlib models with the fewest nonzeros.</summary>
    public void SolvesNetlib(int smallest)
    {
        foreach (var row in SharedData.Expected("netlib").OrderBy(row => WorkedExamples.Number(row["nonzeros"])).Take(smallest))
        {
            var model = ModelFile.Read(SharedData.Require("netlib", row["file"]));
            Answers(row["file"], model, SolveStatus.Optimal, WorkedExamples.Number(row["objective"]));
        }
    }

    /// <summary>Fails unless the method finds the status and optimum, and proves them.</summary>
    public void Answers(string label, Model model, SolveStatus status, double? objective)
    {
        try
        {
            var solution = Solve(model);
            Assert.True(solution.Status == status, $"{solution.Status}, not {status}. {solution.Message}");
            Proof.Holds(model, solution);
            if (status == SolveStatus.Optimal)
                Assert.Equal(objective!.Value, solution.Objective!.Value, 1e-6 * Math.Max(1, Math.Abs(objective.Value)));
        }
        catch (Exception error)
        {
            throw new InvalidOperationException($"{label} failed.", error);
        }
    }
}

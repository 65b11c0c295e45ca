using static Lp.Conformance.Verdict;

namespace Lp.Conformance;

/// <summary>What the algorithm says about itself.</summary>
internal static class DeclarationCases
{
    public static Case[] All => [new("declaration/name-and-options", NameAndOptions), new("declaration/samples", Samples)];

    private static void NameAndOptions(Trial trial)
    {
        var algorithm = trial.Algorithm;
        Require(!string.IsNullOrWhiteSpace(algorithm.Name), "It has no name.");
        var names = new HashSet<string>();
        foreach (var option in algorithm.Options)
        {
            Require(option.Name is { Length: > 0 } && !option.Name.Contains('='), $"No KEY=VALUE can name the option '{option.Name}'.");
            Require(names.Add(option.Name), $"It declares the option '{option.Name}' twice.");
            foreach (var value in new[] { option.Default, trial.Options.GetValueOrDefault(option.Name) }.OfType<string>())
            {
                if (option.Refusal(value) is { } refusal)
                    throw Fail($"The option '{option.Name}' {refusal}");
            }
        }

        foreach (var name in trial.Options.Keys)
            Require(names.Contains(name), $"The kit was given the option '{name}', which the algorithm does not declare.");
    }

    private static void Samples(Trial trial)
    {
        if (trial.Class is null)
            throw Skip("It is not specialised.");
        var samples = trial.Samples().ToList();
        Require(
            samples.Exists(sample => sample.Status == SolveStatus.Optimal),
            "A specialised algorithm must give a sample with an optimum.");
        samples.ForEach(sample => trial.Solve(sample));
    }
}

using static Lp.Conformance.Sheet;

namespace Lp.Conformance;

/// <summary>Integer columns are kept whole or refused, and never relaxed in silence.</summary>
internal static class IntegerCases
{
    private const AlgorithmCapabilities Integers = AlgorithmCapabilities.Integers;

    public static Case[] All =>
    [
        new("integers/not-ignored", NotIgnored),
        PlantedCases.Seeded("integers/pure", 200, Enumerated.Pure, Integers),
        PlantedCases.Seeded("integers/binary", 210, Enumerated.Binary, Integers),
        PlantedCases.Seeded("integers/mixed", 220, Enumerated.Mixed, Integers),
        Solves("integers/fractional-bounds", Maximize(1, -1).AtMost([1, 1], 9).Bound(0, 0.5, 3.5).Bound(1, -2.5, 4).Whole(0, 1).Optimum(5)),
        Solves("integers/infeasible", Minimize(1, 1).Exactly([2, 2], 3).Whole(0, 1).Infeasible()),
        Solves("integers/unbounded", Maximize(1, 1).AtMost([2, -2], 1).Whole(0, 1).Unbounded()),
    ];

    private static Case Solves(string name, Known known) => new(name, trial =>
    {
        trial.Needs(Integers);
        trial.Solve(known);
    });

    private static void NotIgnored(Trial trial)
    {
        // The relaxation has 21 at (3, 1.5).
        var known = Maximize(5, 4).AtMost([6, 4], 24).AtMost([1, 2], 6).Whole(0, 1).Optimum(20);
        if (trial.Has(Integers))
        {
            trial.Solve(known);
            return;
        }

        var circumstance = $"which an algorithm without {Integers} refuses with {nameof(InputException)}";
        UnlessRefused(() => trial.Solve(known, trial.Context, circumstance));
        if (trial.Algorithm is IWarmAlgorithm warm)
        {
            UnlessRefused(() =>
            {
                trial.At(known, "opening a session");
                warm.OpenSession(known.Model, trial.Options).Dispose();
                using var session = new MirroredSession(trial, known);
                session.Solve();
            });
        }
    }

    private static void UnlessRefused(Action test)
    {
        try
        {
            test();
        }
        catch (InputException)
        {
            // That is the right answer.
        }
    }
}

using static Lp.Conformance.Sheet;

namespace Lp.Conformance;

/// <summary>Models of a few rows, each with one feature of the model form.</summary>
internal static class WrittenCases
{
    public static Case[] All =>
    [
        Solves("optimal/minimise", Minimize(2, 3).AtLeast([1, 1], 4).AtLeast([1, 3], 6).Optimum(9)),
        Solves("optimal/maximise", Workshop().Optimum(36)),
        Solves("optimal/constant", Workshop().Plus(-50).Optimum(-14), Minimize(2, 3).Plus(1.5).AtLeast([1, 1], 4).Optimum(9.5)),
        Solves("optimal/equations", Minimize(1, 2, 4).Exactly([1, 1, 1], 6).Exactly([-1, 1, 0], -2).Optimum(8)),
        Solves(
            "optimal/bounds",
            Maximize(2, 1, -1).AtMost([1, 1, 1], 4).Bound(0, 1, 3).Bound(1, -2, 9).Bound(2, -1, 5).Optimum(9),
            Minimize(1, -1).AtLeast([1, 2], -9).Bound(0, -Infinity, -1).Bound(1, -Infinity, -2).Optimum(-3)),
        Solves(
            "optimal/ranges",
            Maximize(3, 1).Between(2, [1, 1], 6).Between(-1, [1, -1], 2).Optimum(14),
            Minimize(3, 1).Between(2, [1, 1], 6).Between(-1, [1, -1], 2).Optimum(3)),
        Solves(
            "optimal/free-columns",
            Minimize(2, 1).AtLeast([1, 1], -4).AtLeast([1, -1], -2).Free(0, 1).Optimum(-7),
            Minimize(1, 1).Between(-3, [1, 1], 5).Free(0, 1).Optimum(-3)),
        Solves("optimal/fixed-columns", Workshop().Bound(0, 3, 3).Optimum(31.5), Workshop().Bound(0, 1, 1).Bound(1, 2, 2).Optimum(13)),
        Solves("optimal/free-rows", Workshop().Between(-Infinity, [1, -1], Infinity).Optimum(36)),
        Solves(
            "optimal/dependent-rows",
            Minimize(1, 2, 4).Exactly([1, 1, 1], 6).Exactly([1, -1, 0], 2).Exactly([2, 0, 1], 8).Exactly([2, 2, 2], 12).Optimum(8)),
        Solves("optimal/decimals", Minimize(0.2, 0.3).AtLeast([0.1, 0.1], 0.4).AtLeast([0.01, 0.03], 0.06).Optimum(0.9)),
        Solves(
            "optimal/mixed-scales",
            Maximize(3000, 0.05).AtMost([1000, 0], 4).AtMost([0, 0.002], 1.2).AtMost([30000, 0.2], 180).Optimum(36),
            Maximize(1, 0).AtMost([1, -1000], 0).AtMost([0, 1], 1e7).Optimum(1e10)),
        Solves(
            "infeasible/rows",
            Workshop().AtLeast([1, 1], 9).Infeasible(),
            Minimize(1, 1).Exactly([1, 1], 1).Exactly([2, 2], 3).Free(0, 1).Infeasible()),
        Solves("infeasible/bounds", Minimize(1, 1).Between(6, [1, 1], 8).Bound(0, 0, 2).Bound(1, -1, 3).Infeasible()),
        Solves("infeasible/crossed-bounds", Workshop().Bound(0, 2, 1).Infeasible(), Workshop().Between(3, [1, 1], 2).Infeasible()),
        Solves("infeasible/with-a-ray", Maximize(1, 1).AtLeast([1, -1], 1).AtLeast([-1, 1], 1).Infeasible()),
        Solves(
            "unbounded/ray",
            Maximize(1, 1).AtMost([1, -1], 1).AtMost([-2, 1], 2).Unbounded(),
            Minimize(-1, 0).Exactly([1, -2], 3).AtLeast([1, 1], 9).Unbounded()),
        Solves("unbounded/free-columns", Minimize(1, 2).Between(1, [1, 1], 2).Free(0, 1).Unbounded()),
        Solves("degenerate/vertex", Workshop().AtMost([1, 1], 8).AtMost([1, 2], 14).AtLeast([1, 1], 0).AtLeast([3, -1], 0).Optimum(36)),
        Solves(
            "degenerate/ties",
            Maximize(3, 2).AtMost([1, 0], 4).AtMost([3, 2], 18).Optimum(18),
            Minimize(0, 0).AtLeast([1, 1], 2).AtMost([1, -1], -1).Optimum(0)),
        Solves("degenerate/one-point", Maximize(1, 2).AtMost([1, 1], 2).AtLeast([1, -1], 0).AtLeast([0, 1], 1).Optimum(3)),
        new("degenerate/cycling", Cycling),
        Solves("empty/model", Minimize().Optimum(0), Maximize().Plus(7).Optimum(7)),
        Solves(
            "empty/no-rows",
            Minimize(1, -2, 0).Bound(0, -1, 4).Bound(1, 0, 3).Free(2).Optimum(-7),
            Maximize(-1, 1).Unbounded()),
        Solves("empty/no-columns", Minimize().Between(-1, [], 1).Exactly([], 0).Optimum(0), Minimize().AtLeast([], 1).Infeasible()),
        Solves("empty/row", Workshop().Exactly([0, 0], 0).Optimum(36), Workshop().AtMost([0, 0], -1).Infeasible()),
        Solves(
            "empty/column",
            Workshop().Column(2, [0, 0, 0], -1, 3).Optimum(42),
            Workshop().Column(-1, [0, 0, 0], -Infinity, 0).Unbounded()),
    ];

    /// <summary>Its vertices are (0, 0), (4, 0), (4, 3), (2, 6) and (0, 6), and the fourth is best at 36.</summary>
    public static Sheet Workshop() => Maximize(3, 5).AtMost([1, 0], 4).AtMost([0, 2], 12).AtMost([3, 2], 18);

    public static Case Solves(string name, params Known[] models) => new(name, trial => trial.ForEach(models, known => trial.Solve(known)));

    /// <summary>A user may choose a textbook rule that cycles. The algorithm must then stop and say so.</summary>
    private static void Cycling(Trial trial)
    {
        var beale = Minimize(-0.75, 20, -0.5, 6).AtMost([0.25, -8, -1, 9], 0).AtMost([0.5, -12, -0.5, 3], 0).AtMost([0, 0, 1, 0], 1)
            .Optimum(-1.25, "Beale's example");
        var answer = trial.Call(beale, trial.Context);
        if (trial.Options.Count > 0 && answer is { Status: SolveStatus.Failed or SolveStatus.Limit, Message.Length: > 0 })
        {
            trial.Judged(beale, trial.Algorithm.Solve(beale.Model, ImmutableDictionary<string, string>.Empty, trial.Context));
            throw Verdict.Skip($"With these options it stops: {answer.Message}");
        }

        trial.Judged(beale, answer);
    }
}

using static Lp.Conformance.Verdict;

namespace Lp.Conformance;

/// <summary>The basis that an algorithm returns describes its answer, and the one that it is given is used or repaired.</summary>
internal static class BasisCases
{
    public static Case[] All =>
    [
        OnOptima("basis/final", (trial, known) => Final(trial, known)),
        OnOptima("basis/start", Start),
        OnOptima("basis/repair", Repair),
        OnOptima("basis/session", InSession),
    ];

    /// <summary>A start from the optimum may cost pivots to set up, but fewer than the solve that found it.</summary>
    public static void RequireWarm(Solution warm, Solution cold) => Require(
        warm.Iterations == 0 || warm.Iterations < cold.Iterations,
        $"It took {warm.Iterations} iterations from the optimum, and {cold.Iterations} from nothing.");

    private static Case OnOptima(string name, Action<Trial, Known> test) => new(name, trial =>
    {
        trial.Needs(AlgorithmCapabilities.Basis);
        var models = trial.Workload().Append(Planted.Dependent(45));
        trial.ForEach(models.Where(known => known.Status == SolveStatus.Optimal && !known.Model.HasIntegers), known => test(trial, known));
    });

    private static Solution Final(Trial trial, Known known)
    {
        var answer = trial.Solve(known);
        Describes(answer.Basis, known.Model, answer);
        return answer;
    }

    private static void Start(Trial trial, Known known)
    {
        var cold = Final(trial, known);
        var warm = SolveFrom(trial, known, cold.Basis!, "from its own final basis");
        if (cold.Iterations > known.Model.RowCount)
            RequireWarm(warm, cold);
    }

    private static void Repair(Trial trial, Known known)
    {
        var (rows, columns) = (known.Model.RowCount, known.Model.ColumnCount);
        From("in which all are basic", _ => BasisStatus.Basic);
        From("in which none is basic", k => k % 2 == 0 ? BasisStatus.AtUpper : BasisStatus.Free);
        From("of the first columns", k => k < rows ? BasisStatus.Basic : BasisStatus.AtLower);

        void From(string which, Func<int, BasisStatus> status)
        {
            var basis = new Basis([.. Enumerable.Range(0, columns).Select(status)], [.. Enumerable.Range(columns, rows).Select(status)]);
            SolveFrom(trial, known, basis, $"from a basis {which}");
        }
    }

    private static void InSession(Trial trial, Known known)
    {
        using var first = new MirroredSession(trial, known);
        var cold = first.Solve();
        var basis = first.Session.SaveBasis();
        Describes(basis, known.Model, cold);

        using var second = new MirroredSession(trial, known);
        second.Session.RestoreBasis(basis!);
        var warm = trial.Judged(known, second.Call(trial.Context, "after RestoreBasis"));
        if (cold.Iterations > known.Model.RowCount)
            RequireWarm(warm, cold);
    }

    private static Solution SolveFrom(Trial trial, Known known, Basis basis, string circumstance)
    {
        trial.At(known, circumstance);
        var context = trial.Context with { Start = basis };
        return trial.Judged(known, trial.UnlessRuledOut(known, options => trial.Algorithm.Solve(known.Model, options, context)));
    }

    private static void Describes(Basis? basis, Model model, Solution answer)
    {
        if (basis is null)
            throw Fail("It declares Basis, and gives none at the optimum.");
        Require(
            basis.Columns.Length == model.ColumnCount && basis.Rows.Length == model.RowCount,
            $"Its basis has {basis.Rows.Length} rows and {basis.Columns.Length} columns.");
        var basics = basis.Columns.Concat(basis.Rows).Count(status => status == BasisStatus.Basic);
        Require(basics == model.RowCount, $"Its basis has {basics} basic variables for {model.RowCount} rows.");

        var activities = model.Matrix.Multiply(answer.Values.AsSpan());
        for (var j = 0; j < model.ColumnCount; j++)
            Stands("column", j, basis.Columns[j], answer.Values[j], model.ColumnLower[j], model.ColumnUpper[j]);
        for (var i = 0; i < model.RowCount; i++)
            Stands("row", i, basis.Rows[i], activities[i], model.RowLower[i], model.RowUpper[i]);
    }

    private static void Stands(string kind, int index, BasisStatus status, double value, double lower, double upper)
    {
        var place = status switch { BasisStatus.AtLower => lower, BasisStatus.AtUpper => upper, BasisStatus.Free => 0, _ => value };
        if (!double.IsFinite(place) || !Proofs.Near(value, place))
            throw Fail($"Its basis has {kind} {index} {status}, but that is {value} in [{lower}, {upper}].");
    }
}

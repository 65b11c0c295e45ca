using Lp.Common;

namespace Lp.Plugins.Classic;

/// <summary>How a method ended, with what the final tableau does not say by itself.</summary>
/// <param name="Contradiction">If infeasible: a sum of equations whose value is negative, and no entry but an artificial's.</param>
/// <param name="Ray">If unbounded: a change of the variables that stays feasible and lowers the cost.</param>
internal sealed record TableauVerdict(ExactRow? Contradiction = null, Rational[]? Ray = null);

/// <summary>Reads the model's answer off the final tableau. The transcript gets it in fractions, and the solution in doubles.</summary>
internal static class TableauAnswers
{
    public static Solution Of(TableauWalk walk, TableauVerdict verdict)
    {
        walk.Show();
        var answer = verdict.Contradiction is { } contradiction ? Infeasible(walk, contradiction)
            : verdict.Ray is { } ray ? Unbounded(walk, ray)
            : Optimal(walk);
        return Answers.Holds(walk.Form.Model, answer) ? answer : Answers.Failed(
            $"The exact verdict is \"{answer.Status.ToString().ToLowerInvariant()}\", but its proof does not survive rounding to doubles.");
    }

    /// <summary>The answer of a solve that was stopped, perhaps before it had a tableau.</summary>
    public static Solution Stopped(TableauWalk? walk, SolveStatus status)
    {
        var answer = new Solution { Status = status };
        try
        {
            if (walk is not null)
            {
                answer = Answers.Stopped(walk.Form.Model, status, walk.Point());
                walk.Show();
            }
        }
        catch (TableauStop)
        {
            // The numbers are too long to read off in the time that is left.
        }

        return answer;
    }

    private static Solution Optimal(TableauWalk walk)
    {
        var (form, model) = (walk.Form, walk.Form.Model);
        var (point, duals) = (form.PointOf(walk.Tableau.Values()), form.MultipliersOf(walk.Tableau.Costs));
        walk.Transcript?.Say($"The tableau is optimal, with z = {walk.Objective}.");
        walk.Transcript?.List("Point", model.ColumnName, point);
        walk.Transcript?.List("Duals", model.RowName, Array.ConvertAll(duals, dual => model.Sign() < 0 ? -dual : dual));
        return Answers.Optimal(model, Rounded(point), Rounded(duals));
    }

    private static Solution Infeasible(TableauWalk walk, ExactRow contradiction)
    {
        var farkas = walk.Form.MultipliersOf(contradiction);
        walk.Transcript?.Say($"The model is infeasible.");
        walk.Transcript?.List("Farkas multipliers", walk.Form.Model.RowName, farkas);
        return Answers.Infeasible(Direction(farkas));
    }

    private static Solution Unbounded(TableauWalk walk, Rational[] change)
    {
        var (point, ray) = (walk.Form.PointOf(walk.Tableau.Values()), walk.Form.ChangeOf(change));
        walk.Transcript?.Say($"The model is unbounded.");
        walk.Transcript?.List("Point", walk.Form.Model.ColumnName, point);
        walk.Transcript?.List("Ray", walk.Form.Model.ColumnName, ray);
        return Answers.Unbounded(Rounded(point), Direction(ray));
    }

    private static double[] Rounded(Rational[] vector) => Array.ConvertAll(vector, entry => entry.ToDouble());

    /// <summary>A nonzero vector times the power of two that brings its largest entry near 1, so that it fits in doubles.</summary>
    private static double[] Direction(Rational[] vector)
    {
        var size = (int)vector.Where(entry => entry.Sign != 0)
            .Max(entry => entry.Numerator.GetBitLength() - entry.Denominator.GetBitLength());
        var (up, down) = (Math.Max(0, -size), Math.Max(0, size));
        return Array.ConvertAll(vector, entry => Rational.Quotient(entry.Numerator << up, entry.Denominator << down));
    }
}

using System.Globalization;
using Lp.Engine.Verification;
using Lp.Plugins;

namespace Lp.Engine.Analyses;

/// <summary>Checks, at an inner point of each optimal piece or region, that its solution is feasible and has its value.</summary>
internal static class ParametricCheck
{
    /// <summary>The analysis, or a failure that says where it is wrong.</summary>
    public static async Task<Analyzed> VerifyAsync(Model model, ParametricRequest request, Task<Analyzed> claim)
    {
        var analyzed = await claim.ConfigureAwait(false);
        if (analyzed.Result is not ParametricResult result)
            return analyzed;

        var rates = request.RatesIn(model);
        var parts = result.Pieces.Select(piece => (Inside: (First: InsideOf(piece), Second: 0.0), piece.Value, piece.Solution))
            .Concat(result.Regions.Select(region => (region.Inside, region.Value, region.Solution)));
        foreach (var ((first, second), value, solution) in parts)
        {
            if (value is { } formula && !Holds(request.ModelAt(model, rates, first, second), formula, solution, first, second))
            {
                var message = string.Create(CultureInfo.InvariantCulture, $"The parametric solution at ({first}, {second}) is wrong.");
                return new(analyzed.Solution with { Status = SolveStatus.Failed, Message = message }, null);
            }
        }

        return analyzed;
    }

    /// <summary>Near the end that is nearer to zero, where the data keep most of their digits.</summary>
    private static double InsideOf(ParametricPiece piece)
    {
        var near = Math.Clamp(0, piece.From, Math.Max(piece.From, piece.To));
        var reach = Math.Max(1, Math.Abs(near));
        return (Math.Max(piece.From, near - reach) + Math.Min(piece.To, near + reach)) / 2;
    }

    private static bool Holds(Model moved, AffineFunction value, ImmutableArray<ParametricColumn> solution, double first, double second)
    {
        var values = new double[moved.ColumnCount];
        foreach (var (column, formula) in solution)
            values[column] = formula.At(first, second);
        var size = 1 + Math.Abs(value.Constant) + Math.Abs(value.First * first) + Math.Abs(value.Second * second);
        return Residuals.OfPoint(moved, values) <= SolutionCheck.Tolerance
            && Math.Abs(moved.ObjectiveAt(values) - value.At(first, second)) <= SolutionCheck.Tolerance * size;
    }
}

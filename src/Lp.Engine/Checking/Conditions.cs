using Lp.Engine.Verification;

namespace Lp.Engine.Checking;

/// <summary>
/// Measures the conditions of a proof as <see cref="Residuals"/> does, and finds where each is worst. Nothing is repaired. The variables
/// are the columns and then the rows' activities, and a variable's rate is its reduced cost or its dual.
/// </summary>
internal sealed class Conditions(Model original, double tolerance)
{
    private readonly Model _model = original.Relaxed();

    public List<CheckCondition> Found { get; } = [];

    private IEnumerable<int> Variables => Enumerable.Range(0, _model.ColumnCount + _model.RowCount);

    public static string PlaceOf(Model model, int variable) => variable < model.ColumnCount
        ? $"column {model.ColumnName(variable)}"
        : $"row {model.RowName(variable - model.ColumnCount)}";

    public static (double Lower, double Upper) BoundsOf(Model model, int variable) => variable < model.ColumnCount
        ? (model.ColumnLower[variable], model.ColumnUpper[variable])
        : (model.RowLower[variable - model.ColumnCount], model.RowUpper[variable - model.ColumnCount]);

    public void OfPoint(Solution claim)
    {
        var point = Extended(claim.Values.AsSpan(), original.ColumnKinds);
        Worst("feasibility", Variables, k => Outside(point[k], BoundsOf(_model, k), 1));
        if (original.HasIntegers)
            Worst("integrality", Variables.Take(_model.ColumnCount), j => DistanceFromKind(j, point[j]));

        // A file may give an activity with few digits, even where it is a sum of whole terms.
        var sums = Extended(claim.Values.AsSpan(), []);
        if (!claim.Activities.IsDefaultOrEmpty)
            Worst("stated activities", Variables.Skip(_model.ColumnCount), k => sums[k].Miss(claim.Activities[k - _model.ColumnCount]));
        if (claim.Objective is { } stated)
        {
            var objective = _model.ObjectiveAt(claim.Values.AsSpan());
            Add("stated objective", Math.Abs(stated - objective) / _model.GapScale(objective), tolerance);
        }
    }

    /// <summary>The gap is the sum, over the variables, of the rate times the distance from the bound at which it points.</summary>
    public void OfOptimum(Solution claim, double gap)
    {
        var point = Extended(claim.Values.AsSpan(), []);
        var (sign, objective) = (_model.Sign(), _model.ObjectiveAt(claim.Values.AsSpan()));
        double[] duals = [.. claim.Duals.Select(dual => sign * dual)];
        var (rates, scale) = (Rates(sign, duals), _model.GapScale(objective));
        Signs("dual feasibility", rates);
        if (!claim.ReducedCosts.IsDefaultOrEmpty)
            Worst("stated reduced costs", Variables.Take(_model.ColumnCount), j => rates[j].Miss(sign * claim.ReducedCosts[j]));

        double Slackness(int k) =>
            SideOf(k, rates[k].Value) is var side && double.IsFinite(side) ? rates[k].Value * (point[k].Value - side) : 0;
        Worst("complementary slackness", Variables, k => Slackness(k) / scale, gap);
        var bound = (sign * Residuals.OfMultipliers(_model, sign, duals).Value) + _model.ObjectiveConstant;
        Add("gap", Math.Abs(objective - bound) / scale, gap);
    }

    public void OfFarkas(ImmutableArray<double> multipliers)
    {
        var farkas = Repairs.Normalised([.. multipliers]);
        var proof = Residuals.OfMultipliers(_model, 0, farkas);
        Signs("farkas signs", Rates(0, ProofScale.OfFarkas(farkas, proof.Value)));
        Found.Add(new("farkas shortfall", proof.Value > SolutionCheck.Rounding * proof.Magnitude, proof.Value, null));
    }

    public void OfRay(ImmutableArray<double> direction)
    {
        var ray = Repairs.Normalised([.. direction]);
        if (_model.IsLinear)
        {
            var moves = Extended(ProofScale.OfRay(_model, ray), []);
            Worst("ray feasibility", Variables, k => Outside(moves[k], BoundsOf(_model, k), 0));
        }
        else
        {
            Add("ray feasibility", Residuals.OfRay(_model, ProofScale.OfRay(_model, ray)), tolerance);
        }

        var gains = ray.Select((rate, j) => -_model.Sign() * _model.Costs[j] * rate).ToList();
        Found.Add(new("ray improvement", gains.Sum() > SolutionCheck.Rounding * gains.Sum(Math.Abs), gains.Sum(), null));
    }

    private static double Outside(Sum sum, (double Lower, double Upper) bounds, double boundWeight) => double.IsFinite(sum.Value)
        ? Residuals.Outside(sum.Value, sum.Size, bounds.Lower, bounds.Upper, boundWeight)
        : double.PositiveInfinity;

    private double SideOf(int variable, double rate) => rate > 0 ? BoundsOf(_model, variable).Lower : BoundsOf(_model, variable).Upper;

    private void Signs(string name, Sum[] rates) =>
        Worst(name, Variables, k => double.IsFinite(SideOf(k, rates[k].Value)) ? 0 : rates[k].Miss(0));

    private double DistanceFromKind(int j, Sum x)
    {
        var kind = original.ColumnKinds[j];
        var fraction = kind.IsWhole() ? Math.Abs(x.Value - Math.Round(x.Value)) : 0;
        return Math.Max(fraction, kind.IsSemi() ? Math.Min(Math.Abs(x.Value), Outside(x, BoundsOf(original, j), 1)) : 0);
    }

    /// <summary>The columns' values, and the activities that they give.</summary>
    private Sum[] Extended(ReadOnlySpan<double> values, ImmutableArray<ColumnKind> kinds)
    {
        var (matrix, count) = (_model.Matrix, _model.ColumnCount);
        var sums = new Sum[count + _model.RowCount];
        for (var j = 0; j < count; j++)
        {
            var size = Residuals.SizeOf(kinds, j, values[j]);
            sums[j] = new(values[j], size);
            for (var k = matrix.Starts[j]; k < matrix.Starts[j + 1]; k++)
            {
                ref var sum = ref sums[count + matrix.Rows[k]];
                sum = new(sum.Value + (matrix.Values[k] * values[j]), Math.Max(sum.Size, Math.Abs(matrix.Values[k]) * size));
            }
        }

        foreach (var (row, function) in _model.NonlinearParts.Where(part => part.Row != NonlinearPart.Objective))
            sums[count + row] = sums[count + row].Plus(function.ValueAt(values));
        return sums;
    }

    /// <summary>The reduced costs of a minimisation, and its multipliers.</summary>
    private Sum[] Rates(double costWeight, double[] multipliers)
    {
        var matrix = _model.Matrix;
        Sum[] rates = [.. _model.Costs.Select(cost => default(Sum).Plus(costWeight * cost)), .. multipliers.Select(y => new Sum(y, 1))];
        for (var j = 0; j < _model.ColumnCount; j++)
        {
            for (var k = matrix.Starts[j]; k < matrix.Starts[j + 1]; k++)
                rates[j] = rates[j].Plus(-matrix.Values[k] * multipliers[matrix.Rows[k]]);
        }

        return rates;
    }

    private void Worst(string name, IEnumerable<int> variables, Func<int, double> violationOf, double? allowed = null)
    {
        var (worst, place) = (0.0, -1);
        foreach (var k in variables)
        {
            // A sum that overflowed proves nothing.
            var violation = violationOf(k);
            if (violation > worst || double.IsNaN(violation))
                (worst, place) = (double.IsNaN(violation) ? double.PositiveInfinity : violation, k);
        }

        Add(name, worst, allowed ?? tolerance, place < 0 ? null : PlaceOf(_model, place));
    }

    private void Add(string name, double violation, double allowed, string? place = null) =>
        Found.Add(new(name, violation <= allowed, violation, place));

    /// <summary>A sum, and the size of its largest term.</summary>
    private readonly record struct Sum(double Value, double Size)
    {
        public Sum Plus(double term) => new(Value + term, Math.Max(Size, Math.Abs(term)));

        public double Miss(double target) => Math.Abs(Value - target) / Math.Max(1, Size);
    }
}

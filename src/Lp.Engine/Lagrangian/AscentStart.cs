using Lp.Engine.Pricing;

namespace Lp.Engine.Lagrangian;

/// <summary>
/// Moves the multipliers without a master, before the cutting planes begin. The subgradient method steps from the last multipliers
/// along their subgradient. The volume method (Barahona and Anbil, 2000) steps from the best multipliers along the shortfalls of a
/// running average of the blocks' answers. No optimum is known to aim a step at, so its length follows its success.
/// </summary>
/// <param name="model">The linking rows and their price scales.</param>
/// <param name="kind">Which of the two methods to use.</param>
internal sealed class AscentStart(RowLinkedModel model, LagrangianStart kind)
{
    /// <summary>The first and the least useful step, as the largest move of a multiplier in price scales.</summary>
    private const double FirstStep = 0.1, LeastStep = 1e-3;

    private const double Growth = 1.5, Shrinkage = 0.7;

    /// <summary>The weight of the newest answer in the volume method's average.</summary>
    private const double NewestShare = 0.3;

    private const int MostSteps = 30;

    /// <summary>The last few points lie around the best, so their cuts give the first master its shape.</summary>
    private const int KeptPoints = 3;

    private readonly Queue<LagrangianPoint> _recent = new();
    private LagrangianPoint? _from;
    private double[] _activities = [];
    private double _step = FirstStep / Growth;
    private int _steps;

    /// <summary>The last points that were priced.</summary>
    public IEnumerable<LagrangianPoint> Recent => _recent;

    /// <summary>The multipliers to price after a point, or null when the start is over.</summary>
    /// <param name="point">The answer to the last multipliers.</param>
    /// <param name="isBest">Whether it has the best bound so far.</param>
    public Prices? Next(LagrangianPoint point, bool isBest)
    {
        _recent.Enqueue(point);
        if (_recent.Count > KeptPoints)
            _recent.Dequeue();

        // An infinite value has no subgradient, so the step that led to it is tried again, shorter.
        if (double.IsFinite(point.Value))
        {
            var averages = kind == LagrangianStart.Volume && _from is not null;
            _activities = averages
                ? [.. _activities.Zip(point.Activities, (average, newest) => average + (NewestShare * (newest - average)))]
                : point.Activities;
            if (isBest || !averages)
                _from = point;
        }

        _step *= isBest ? Growth : Shrinkage;
        return _from is null || ++_steps > MostSteps || _step < LeastStep ? null : StepFrom(_from.Prices.Values);
    }

    private Prices? StepFrom(double[] prices)
    {
        var (rows, scales) = (model.Master, model.PriceScales);
        double[] slopes = [.. prices.Select((price, i) => scales[i] * (Target(price, i) - _activities[i]))];
        var steepest = slopes.Select(Math.Abs).DefaultIfEmpty().Max();
        return steepest == 0 ? null : new Prices([.. prices.Select((price, i) => price + (_step * scales[i] * slopes[i] / steepest))], 1);

        // At a price of zero every activity within the row's sides gives a subgradient, and the nearest gives the shortest.
        double Target(double price, int i) =>
            price > 0 ? rows.RowLower[i] : price < 0 ? rows.RowUpper[i] : Math.Clamp(_activities[i], rows.RowLower[i], rows.RowUpper[i]);
    }
}

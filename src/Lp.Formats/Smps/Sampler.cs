using Lp.Formats.Text;

namespace Lp.Formats.Smps;

/// <summary>Draws from one distribution. The order and number of the random numbers that it takes are part of what a seed means.</summary>
internal sealed class Sampler
{
    private readonly Distribution _distribution;
    private readonly RandomData _data;
    private readonly string _fileName;
    private readonly double[][] _outcomes;
    private readonly double[] _cumulative;

    public Sampler(Distribution distribution, RandomData data, LineReader lines)
    {
        (_distribution, _data, _fileName) = (distribution, data, lines.FileName);
        _outcomes = distribution.Tabulate(data);
        var sum = 0.0;
        _cumulative = [.. distribution.Outcomes.Select(outcome => sum += outcome.Probability)];
    }

    public void Draw(RepeatableRandom random, double[] values)
    {
        if (_distribution.Law == Law.Discrete)
        {
            _distribution.Apply(_outcomes[FirstAbove(random.Uniform() * _cumulative[^1])], values);
            return;
        }

        var (first, second, modification) = _distribution.Parameters;
        var drawn = first + (_distribution.Law == Law.Normal ? Math.Sqrt(second) * random.Normal() : (second - first) * random.Uniform());
        foreach (var datum in _distribution.Data)
        {
            var value = values[datum] = Distribution.Modify(modification, _data.CoreValue(datum), drawn);
            if (!_data.Allows(datum, value))
                throw new InputException(_fileName, _distribution.Line, _data.Refusal(datum, value));
        }
    }

    private int FirstAbove(double level)
    {
        var (low, high) = (0, _cumulative.Length - 1);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = _cumulative[middle] > level ? (low, middle) : (middle + 1, high);
        }

        return low;
    }
}

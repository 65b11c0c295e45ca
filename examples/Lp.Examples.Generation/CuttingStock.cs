using System.Globalization;
using Lp.Plugins;

namespace Lp.Examples.Unwritten;

/// <summary>
/// Cutting stock. Row i asks for pieces of the i-th width, and a column is a pattern: the pieces that one roll is cut into.
/// The pattern with the least reduced cost is the solution of an integer knapsack.
/// </summary>
public sealed class CuttingStock : IPricer
{
    private static readonly AlgorithmOption<int> Roll = AlgorithmOption.Integer("roll", "The width of a roll.", 100, 1, 1_000_000);
    private static readonly AlgorithmOption<string> Widths = AlgorithmOption.Text("widths", "The width for each row, as in 52,37,29.", "");
    private static readonly AlgorithmOption<string> Cost = AlgorithmOption.Choice("cost", "A pattern's cost.", "roll", ["roll", "trim"]);

    /// <inheritdoc/>
    public string Name => "cutting-stock";

    /// <inheritdoc/>
    public string Description => "Cutting patterns, priced by a knapsack.";

    /// <inheritdoc/>
    public IReadOnlyList<AlgorithmOption> Options => [Roll, Widths, Cost];

    /// <summary>The best pattern at the query's prices. It costs 1, or with <paramref name="costsTrim"/> the width left over.</summary>
    public static GeneratedColumn BestPattern(int roll, int[] widths, bool costsTrim, PricingQuery query)
    {
        // A piece earns its price, and saves its width in trim.
        var worth = widths.Select((width, i) => query.Prices[i] + (costsTrim ? query.CostWeight * width : 0)).ToArray();
        var pieces = Knapsack(roll, widths, worth);
        var trim = roll - pieces.Zip(widths, (count, width) => count * width).Sum();
        return new($"cut_{string.Join('_', pieces)}", costsTrim ? trim : 1, pieces.Select((count, i) => (i, (double)count)));
    }

    /// <inheritdoc/>
    public Func<PricingQuery, IEnumerable<GeneratedColumn>> Open(Model model, IReadOnlyDictionary<string, string> options)
    {
        var (roll, costsTrim) = (Roll.Read(options), Cost.Read(options) == "trim");
        static int Width(string text) => int.TryParse(text, CultureInfo.InvariantCulture, out var width) ? width : 0;
        var widths = Array.ConvertAll(Widths.Read(options).Split(','), Width);
        if (widths.Length != model.RowCount || widths.Any(width => width < 1))
            throw new InputException($"The option 'widths' needs a positive whole number for each of the model's {model.RowCount} rows.");
        return query => [BestPattern(roll, widths, costsTrim, query)];
    }

    /// <summary>How many of each item give the most worth, by dynamic programming over the room.</summary>
    private static int[] Knapsack(int capacity, int[] widths, double[] worth)
    {
        var (best, last) = (new double[capacity + 1], new int?[capacity + 1]);
        for (var room = 1; room <= capacity; room++)
        {
            for (var i = 0; i < widths.Length; i++)
            {
                if (widths[i] <= room && best[room - widths[i]] + worth[i] > best[room])
                    (best[room], last[room]) = (best[room - widths[i]] + worth[i], i);
            }
        }

        var pieces = new int[widths.Length];
        for (var room = capacity; last[room] is { } i; room -= widths[i])
            pieces[i]++;
        return pieces;
    }
}

using Lp;
using Lp.Examples.Unwritten;

// The pricer and the separator run here as callbacks. The same assembly is a plugin: docs/generation.md has the commands.
using var solver = new Solver();

// Orders for four widths, to be cut from rolls of 110. The model starts without any pattern.
int[] widths = [52, 37, 29, 18];
double[] orders = [40, 65, 30, 50];
var stock = new ModelBuilder("cutting stock");
foreach (var (width, order) in widths.Zip(orders))
    stock.AddConstraint($"width{width}", LinearExpression.Sum([]) >= order);
var patterns = Generation.OfColumns(query => [CuttingStock.BestPattern(110, widths, costsTrim: false, query)]);
var start = stock.Build();
var cutting = await solver.SolveAsync(start, new SolveOptions { Generation = patterns });

// One-way pipes from a well, node 0, to four towns. The model starts without any row.
(int From, int To)[] arcs = [(0, 1), (0, 2), (0, 4), (1, 2), (2, 1), (2, 3), (1, 4), (3, 4), (4, 3), (3, 1)];
double[] costs = [9, 10, 14, 2, 3, 8, 7, 1, 4, 5];
var pipes = new ModelBuilder("arborescence");
pipes.Minimize(LinearExpression.Sum([.. arcs.Select((arc, j) => costs[j] * pipes.AddVariable($"x_{arc.From}_{arc.To}", upper: 1))]));
var cuts = Generation.OfRows(query => Arborescence.ViolatedCuts(5, arcs, query));
var network = pipes.Build();
var piping = await solver.SolveAsync(network, new SolveOptions { Generation = cuts });

return Show(start, cutting) && Show(network, piping) ? 0 : 1;

static bool Show(Model start, SolveResult result)
{
    var solution = result.Solution;
    if (solution.Status != SolveStatus.Optimal)
    {
        Console.Error.WriteLine($"{solution.Status}. {solution.Message}");
        return false;
    }

    var model = result.Generated!.AddTo(start);
    Console.WriteLine($"{model}: {solution.Objective:F2} in {result.Rounds} rounds");
    foreach (var (j, value) in solution.Values.Index().Where(column => column.Item > 1e-9))
        Console.WriteLine($"  {model.ColumnName(j),-14} {value,7:F2}");
    return true;
}

using Lp;

// Two plants make chairs and tables. Each has its own hours, which are its block; the timber that they share links them.
(string Name, double Hours)[] plants = [("lisbon", 400), ("krakow", 300)];
var builder = new ModelBuilder("production");
var made = new List<Variable>();
LinearExpression profit = 0, timberUsed = 0;

foreach (var (block, plant) in plants.Index())
{
    var chairs = builder.AddVariable($"chairs_{plant.Name}", upper: 200);
    var tables = builder.AddVariable($"tables_{plant.Name}");
    builder.AddConstraint($"hours_{plant.Name}", chairs + (2 * tables) <= plant.Hours, block);
    profit += (30 * chairs) + (90 * tables);
    timberUsed += (5 * chairs) + (30 * tables);
    made.AddRange(chairs, tables);
}

var timber = builder.AddConstraint("timber", timberUsed <= 7500);
builder.Maximize(profit);

using var solver = new Solver();
var result = await solver.SolveAsync(builder.BuildProblem(), new SolveOptions { Method = SolveMethod.DantzigWolfe });
var solution = result.Solution;
if (solution.Status != SolveStatus.Optimal)
{
    Console.Error.WriteLine($"{solution.Status}. {solution.Message}");
    return 1;
}

Console.WriteLine($"Profit {solution.Objective:F2}, from {result.Blocks} blocks in {result.Rounds} rounds");
foreach (var variable in made)
    Console.WriteLine($"  {variable.Name,-14} {solution.ValueOf(variable),7:F1}");
Console.WriteLine($"One more kg of timber is worth {solution.DualOf(timber):F2}");
return 0;

using Lp;

var builder = new ModelBuilder("workshop");
var (chairs, tables) = (builder.AddVariable("chairs"), builder.AddVariable("tables"));
builder.AddConstraint("hours", chairs + (2 * tables) <= 400);
builder.AddConstraint("timber", (4 * chairs) + (16 * tables) <= 2400);
builder.Maximize((30 * chairs) + (90 * tables));
using var solver = new Solver();
var solution = (await solver.SolveAsync(builder.Build())).Solution;
Console.WriteLine($"{solution.Status}: profit {solution.Objective:F0} from {solution.ValueOf(chairs):F0} chairs");

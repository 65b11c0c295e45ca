using System.CommandLine;
using Lp;
using Lp.Bench;
using Lp.Cli;

var paths = new Argument<string[]>("PATH") { Description = "Model files, or folders of them.", Arity = ArgumentArity.OneOrMore };
var solve = new SolveFlags();
var plugins = Flags.Plugins();
var threads = Flags.Count("--threads", "Our solver threads (default 1). The peers always get one.");
var dec = new Option<bool>("--dec") { Description = "Use the .dec or .block file that has the model's stem." };
var repeat = Flags.Count("--repeat", $"Take the best of N runs (default 3), unless one takes over {Benchmark.SlowSeconds} s.");
var skip = new Option<string[]>("--skip") { Description = "Leave out the model with this stem. May be repeated.", HelpName = "STEM" };
var peers = new Option<string>("--peers")
{
    Description = $"The peers, separated by commas, or none: {string.Join(", ", Peers.Names)}.",
    HelpName = "LIST",
    DefaultValueFactory = _ => "highs,clp",
};

var command = new RootCommand("Solves models beside HiGHS and Clp, checks the objectives, and prints a Markdown table.")
{
    paths, dec, plugins, threads, repeat, skip, peers,
};
solve.AddTo(command);
command.SetAction(parsed =>
{
    var files = ModelCase.Find(Flags.NotFlags(parsed.GetRequiredValue(paths)), parsed.GetValue(skip) ?? []);
    var options = solve.Read(parsed);
    using var solver = new Solver(new() { Threads = parsed.GetValue(threads) ?? 1, PluginFolders = parsed.GetValue(plugins) ?? [] });
    foreach (var warning in solver.PluginWarnings)
        Console.Error.WriteLine($"warning: {warning}");

    IContender[] contenders = [new Ours(solver, options), .. Peers.Open(parsed.GetRequiredValue(peers), options.TimeLimit)];
    return new Benchmark(contenders, parsed.GetValue(repeat) ?? 3, parsed.GetValue(dec)).Run(files) ? 0 : 1;
});

try
{
    var parsed = command.Parse(args);
    var code = parsed.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
    return parsed.Errors.Count > 0 ? 2 : code;
}
catch (InputException error)
{
    Console.Error.WriteLine($"error: {error.Message}");
    return 2;
}

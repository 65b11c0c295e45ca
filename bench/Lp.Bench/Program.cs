using System.CommandLine;
using Lp;
using Lp.Bench;
using Lp.Cli;

var paths = new Argument<string[]>("PATH") { Description = "Model files, or folders of them.", Arity = ArgumentArity.OneOrMore };
var solve = new SolveFlags();
var smps = new SmpsFlags();
var plugins = SharedFlags.Plugins();
var threads = Flags.Count("--threads", "Our solver threads, in all or in each worker (default 1). The peers always get one.");
var lpf = Flags.Text("--lpf", "PROGRAM", "Time this published lpf, started for each run, in place of the solver in this process.");
var workers = Flags.Count("--workers", "Have that lpf solve on this many worker processes.");
var dec = new Option<bool>("--dec") { Description = "Use the .dec or .block file that has the model's stem." };
var direct = new Option<bool>("--direct") { Description = "Also time that lpf with --method direct." };
var fastest = new Option<bool>("--fastest") { Description = "Stop each peer at the time of the fastest before it." };
var disguise = Flags.Count("--disguise", "Shuffle rows and columns and rescale them by powers of ten up to 1000, with this seed.");
var repeat = Flags.Count(
    "--repeat", $"Take the best of N runs (default 3), unless one without --lpf takes over {Benchmark.SlowSeconds} s.");
var skip = new Option<string[]>("--skip") { Description = "Leave out the model with this stem. May be repeated.", HelpName = "STEM" };
var peers = new Option<string>("--peers")
{
    Description = $"The peers, separated by commas, or none: {string.Join(", ", Peers.Names)}.",
    HelpName = "LIST",
    DefaultValueFactory = _ => "highs,clp",
};

var command = new RootCommand("Solves models beside HiGHS, Clp and Cbc, checks the objectives, and prints a Markdown table. "
    + "The first word may instead be read, startup, resolve, trace, parallel, profile, faults, soak, fit, methods, what-if or rerun, "
    + "each with its --help.")
{
    paths, dec, disguise, plugins, threads, lpf, workers, repeat, skip, peers, direct, fastest,
};
smps.AddTo(command);
var ownOptions = command.Options.ToList();
solve.AddTo(command);
Option[] passedOn = [.. command.Options.Except(ownOptions), plugins, workers];
command.SetAction(parsed =>
{
    var files = ModelList.Find(parsed.GetRequiredValue(paths), parsed.GetValue(skip) ?? []);
    var options = solve.Read(parsed) with { KeepScenarioSolutions = false };
    var (program, threadCount, folders) = (parsed.GetValue(lpf), parsed.GetValue(threads) ?? 1, parsed.GetValue(plugins) ?? []);
    if (program is null && parsed.GetValue(workers) is not null)
        throw new InputException("--workers needs --lpf, the program that starts them.");
    if (parsed.GetValue(direct) && (program is null || options.Method != SolveMethod.Auto))
        throw new InputException("--direct needs --lpf, and cannot go with --method.");
    if (parsed.GetValue(dec) && parsed.GetValue(disguise) is not null)
        throw new InputException("--disguise cannot go with --dec, whose rows it would move.");
    string[] flags = [$"--threads={threadCount}", .. passedOn.SelectMany(option => AsTyped(parsed, option))];

    using var solver = program is null ? new Solver(new() { Threads = threadCount, PluginFolders = folders }) : null;
    foreach (var warning in solver?.PluginWarnings ?? [])
        Console.Error.WriteLine($"warning: {warning}");

    IContender ours = solver is null ? new PublishedLpf(program!, flags) : new Ours(solver, options);
    IContender[] whole = parsed.GetValue(direct) ? [new PublishedLpf(program!, [.. flags, "--method=direct"]) { Name = "direct" }] : [];
    IContender[] contenders = [ours, .. whole, .. Peers.Open(parsed.GetRequiredValue(peers), options.TimeLimit)];
    var benchmark = new Benchmark(contenders, parsed.GetValue(repeat) ?? 3, parsed.GetValue(dec), parsed.GetValue(disguise))
    {
        StopsSlowerPeers = parsed.GetValue(fastest),
        IntegerGap = options.Relax ? null : options.Gap ?? 1e-4,
    };
    return benchmark.Run(files.ConvertAll(file => smps.Read(parsed, file))) ? 0 : 1;
});

try
{
    var others = new RootCommand
    {
        ReadBenchmark.Command(), StartupBenchmark.Command(), ResolveBenchmark.Command(), TraceBenchmark.Command(),
        ParallelBenchmark.Command(), ProfileBenchmark.Command(), FaultsBenchmark.Command(), SoakCommand.Command(),
        MethodsBenchmark.Command(), FitBenchmark.Command(), WhatIfBenchmark.Command(), RerunBenchmark.Command(),
        ScalingBenchmark.Command(),
    };
    var parsed = (others.Subcommands.Any(other => other.Name == args.FirstOrDefault()) ? others : command).Parse(args);
    var code = parsed.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
    return parsed.Errors.Count > 0 ? 2 : code;
}
catch (InputException error)
{
    Console.Error.WriteLine($"error: {error.Message}");
    return 2;
}

static IEnumerable<string> AsTyped(ParseResult parsed, Option option) => parsed.GetResult(option) switch
{
    null or { Implicit: true } => [],
    { Tokens: [] } => [option.Name],
    var given => given.Tokens.Select(token => $"{option.Name}={token.Value}"),
};

using Lp;
using Lp.Examples.Topics;

// Runs the manual's samples: those that are named, or else all. They read their models from examples/.
var samples = new OrderedDictionary<string, Func<Solver, Task>>
{
    ["files"] = FilesSample.RunAsync,
    ["stochastic"] = StochasticSample.RunAsync,
    ["convex"] = ConvexSample.RunAsync,
    ["ranging"] = RangingSample.RunAsync,
    ["what-if"] = WhatIfSample.RunAsync,
    ["parametric"] = ParametricSample.RunAsync,
    ["conflict"] = ConflictSample.RunAsync,
    ["checking"] = CheckingSample.RunAsync,
    ["tracing"] = TracingSample.RunAsync,
    ["conformance"] = _ => Task.Run(ConformanceSample.Run),
};

if (!args.All(samples.ContainsKey) || !Directory.Exists("examples"))
{
    Console.Error.WriteLine($"Run this from the root of the checkout, with any of: {string.Join(' ', samples.Keys)}");
    return 2;
}

using var solver = new Solver();
foreach (var name in args.Length > 0 ? args : [.. samples.Keys])
    await samples[name](solver);
return 0;

using Lp;
using Lp.Client;
using Lp.Examples.Client;

// Solves a model on a coordinator. The token is in LPF_CLIENT_TOKEN or LPF_CLIENT_TOKEN_FILE, and a private CA in LPF_CA_FILE.
if (args.Length is not (2 or 3) || !Uri.TryCreate(args[0], UriKind.Absolute, out var address))
{
    Console.Error.WriteLine("Arguments: URL MODEL [DEC]");
    return 2;
}

try
{
    using var client = new CoordinatorClient(address, ClientSettings.FromEnvironment());
    var files = new ProblemFiles(args[1]) { StructurePath = args.ElementAtOrDefault(2) };
    var options = new SolveOptions { Method = files.StructurePath is null ? SolveMethod.Auto : SolveMethod.DantzigWolfe };

    // The id is all that is needed to come back to the job, from this process or another.
    var jobId = await client.SubmitAsync(files, options);
    Console.Error.WriteLine($"job {jobId}");
    await client.WatchAsync(jobId, new ProgressPrinter());
    var job = await client.GetResultAsync(jobId);

    var solution = job.Result.Solution;
    if (solution.Status != SolveStatus.Optimal)
    {
        Console.Error.WriteLine($"{solution.Status}. {solution.Message}");
        return 1;
    }

    Console.WriteLine($"optimal {solution.Objective:F4}");
    foreach (var (name, value) in job.ColumnNames.Zip(solution.Values).Where(column => Math.Abs(column.Second) > 1e-9))
        Console.WriteLine($"{name} {value:F4}");
    return 0;
}
catch (Exception error) when (error is InputException or CoordinatorException)
{
    Console.Error.WriteLine(error.Message);
    return 1;
}

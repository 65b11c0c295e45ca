using Lp.Plugins;

namespace Lp.TestPlugins;

/// <summary>Throws from every solve.</summary>
public class Throws : IAlgorithm
{
    public virtual string Name => "throws";

    public AlgorithmCapabilities Capabilities => AlgorithmCapabilities.None;

    public IReadOnlyList<AlgorithmOption> Options => [AlgorithmOption.Choice("mood", "How to fail.", "calm", ["calm", "loud"])];

    public Solution Solve(Model model, IReadOnlyDictionary<string, string> options, SolveContext context) =>
        throw new InvalidOperationException("out of ideas");
}

/// <summary>Takes the name of a built-in plugin.</summary>
public sealed class Impostor : Throws
{
    public override string Name => "dual";
}

/// <summary>Cannot be created.</summary>
public sealed class Unlicensed : Throws
{
    public Unlicensed() => throw new InvalidOperationException("no licence");
}

/// <summary>Prints the id of its process to standard output, and then waits to be stopped.</summary>
public sealed class Waits : IAlgorithm
{
    public string Name => "waits";

    public AlgorithmCapabilities Capabilities => AlgorithmCapabilities.None;

    public Solution Solve(Model model, IReadOnlyDictionary<string, string> options, SolveContext context)
    {
        var assemblies = AppDomain.CurrentDomain.GetAssemblies().Select(assembly => assembly.GetName().Name);
        Console.WriteLine($"assemblies {string.Join(' ', assemblies)}");
        Console.WriteLine($"waiting in {Environment.ProcessId}");
        var cancelled = context.Cancellation.WaitHandle.WaitOne(context.TimeLimit ?? TimeSpan.FromMinutes(2));
        return new Solution { Status = cancelled ? SolveStatus.Cancelled : SolveStatus.Limit };
    }
}

/// <summary>Kills its own process when a row's upper bound is 666, and gives up on any other model.</summary>
public sealed class Crashes : IAlgorithm
{
    public string Name => "crashes";

    public AlgorithmCapabilities Capabilities => AlgorithmCapabilities.Duals | AlgorithmCapabilities.Certificates;

    public Solution Solve(Model model, IReadOnlyDictionary<string, string> options, SolveContext context)
    {
        if (model.RowUpper.Contains(666))
        {
            Console.WriteLine("out of luck");
            System.Diagnostics.Process.GetCurrentProcess().Kill();
        }

        return new Solution { Status = SolveStatus.Failed };
    }
}

using System.Diagnostics.CodeAnalysis;
using Lp.Engine;
using Lp.Plugins;
using Lp.Runtime;

namespace Lp;

/// <summary>
/// Solves models in this process. It loads its plugins and starts its threads once, so keep one for many solves.
/// Solves may overlap, and then share the threads.
/// </summary>
[SuppressMessage("ApiDesign", "RS0026", Justification = "The overloads differ in their first, required parameter.")]
public sealed class Solver : IDisposable
{
    private readonly WorkerRuntime _runtime;

    /// <summary>Loads the plugins and starts the solver threads.</summary>
    /// <exception cref="InputException">A plugin folder does not exist, or the number of threads is below 1.</exception>
    public Solver(SolverSettings? settings = null)
    {
        var threads = settings?.Threads ?? Environment.ProcessorCount;
        if (threads < 1)
            throw new InputException($"The number of threads must be at least 1, not {threads}.");

        var warnings = new List<string>();
        _runtime = new WorkerRuntime(PluginCatalog.Load(settings?.PluginFolders ?? [], warnings.Add), threads);
        PluginWarnings = warnings;
    }

    /// <summary>The loaded algorithms, in order of name, with their capabilities and options.</summary>
    public IReadOnlyList<AlgorithmInfo> Algorithms => _runtime.Catalog.Describe().Algorithms;

    /// <summary>One line for each plugin that was skipped, with the reason.</summary>
    public IReadOnlyList<string> PluginWarnings { get; }

    /// <summary>Solves a model whose blocks are not known.</summary>
    /// <inheritdoc cref="SolveAsync(Problem, SolveOptions?, ISolveObserver?, CancellationToken)"/>
    public Task<SolveResult> SolveAsync(
        Model model, SolveOptions? options = null, ISolveObserver? observer = null, CancellationToken cancellation = default) =>
        SolveAsync(new Problem(model), options, observer, cancellation);

    /// <summary>Solves a model with what is known of its blocks.</summary>
    /// <returns>The checked answer. A limit, a cancellation and a plugin's failure are statuses, not exceptions.</returns>
    /// <exception cref="InputException">The model, its structure or an option cannot be used.</exception>
    public async Task<SolveResult> SolveAsync(
        Problem problem, SolveOptions? options = null, ISolveObserver? observer = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        var worker = _runtime.OpenJob();
        await using (worker.ConfigureAwait(false))
            return await SolveEngine.SolveAsync(problem, options ?? new(), [worker], observer, cancellation).ConfigureAwait(false);
    }

    /// <summary>Holds a problem for a series of changes and warm re-solves, all with the same options. Nothing is solved yet.</summary>
    public WhatIfSession OpenWhatIf(Problem problem, SolveOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(problem);
        return new(_runtime, problem, options ?? new SolveOptions());
    }

    /// <summary>Ends the solver threads. A solve that is still running fails.</summary>
    public void Dispose() => _runtime.Dispose();
}

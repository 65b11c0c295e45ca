using System.Diagnostics;
using Lp.Engine;
using Lp.Engine.Reuse;
using Lp.Runtime;
using Lp.Workers;

namespace Lp;

/// <summary>
/// A problem that is changed and solved again and again, each time from what the last solve left: the simplex as it stood, or the
/// columns and cuts that still hold. Every answer is checked like any other. One call may run at a time.
/// </summary>
public sealed class WhatIfSession : IDisposable
{
    private readonly WorkerRuntime _runtime;
    private readonly SolveOptions _options;
    private SolveResult? _last;
    private Func<Stream>? _state;
    private HeldSimplex? _simplex;

    internal WhatIfSession(WorkerRuntime runtime, Problem problem, SolveOptions options) =>
        (_runtime, Problem, _options) = (runtime, problem, options);

    /// <summary>The problem with all changes so far.</summary>
    public Problem Problem { get; private set; }

    /// <summary>Makes changes on top of the earlier ones, and solves. A held simplex runs on the caller's thread.</summary>
    /// <param name="changes">The changes, or null for none.</param>
    /// <param name="observer">Where to report progress, and what is reused.</param>
    /// <param name="cancellation">Stops the solve. The changes stay made.</param>
    /// <exception cref="InputException">A change or an option cannot be used. The problem is then as it was.</exception>
    public async Task<SolveResult> SolveAsync(
        ModelChanges? changes = null, ISolveObserver? observer = null, CancellationToken cancellation = default)
    {
        var began = Stopwatch.GetTimestamp();
        var edit = new ProblemEdit(Problem, changes ?? new());
        var result = ResolveHeld(edit, observer, cancellation) ?? await SolveAnewAsync(edit, observer, cancellation).ConfigureAwait(false);
        Problem = edit.After;
        return _last = result with { SolveTime = Stopwatch.GetElapsedTime(began) };
    }

    /// <summary>Frees what is held.</summary>
    public void Dispose()
    {
        _simplex?.Dispose();
        (_simplex, _state) = (null, null);
    }

    /// <summary>The held simplex's answer; or null if the solve needs the engine, or the answer failed its check.</summary>
    private SolveResult? ResolveHeld(ProblemEdit edit, ISolveObserver? observer, CancellationToken cancellation)
    {
        if (_last is not { Method: SolveMethod.Direct, Solution.Basis: { } basis }
            || _options is not { Analysis: null, Generation: null, Trace: JournalLevel.None } || !CarryOver.TakesBasis(_options)
            || Problem is not { Scenarios: null, Model.IsLinear: true } || (Problem.Model.HasIntegers && !_options.Relax))
        {
            return null;
        }

        var name = _options.Algorithm ?? "simplex";
        if (_simplex is null)
        {
            var session = _runtime.Catalog.Resolve(new(name, _options.AlgorithmOptions))
                .OpenSession(Problem.Model.Relaxed(), _options.AlgorithmOptions);
            session.RestoreBasis(basis);
            _simplex = new(session);
        }

        observer?.Noted("Reusing the earlier basis.");
        var solution = _simplex.Resolve(edit, new() { Cancellation = cancellation, TimeLimit = _options.TimeLimit });
        if (solution.Status != SolveStatus.Failed)
            return new() { Solution = solution, Method = SolveMethod.Direct, Algorithm = name };

        observer?.Warned("The warm re-solve gave no proven answer, so the changed model is solved from the start.");
        _last = null;
        return null;
    }

    private async Task<SolveResult> SolveAnewAsync(ProblemEdit edit, ISolveObserver? observer, CancellationToken cancellation)
    {
        _simplex?.Dispose();
        _simplex = null;
        var basis = _last is null ? Problem.Start : _last.Solution.Basis;
        var carried = _last is null
            ? new(basis is null ? edit.After : edit.After.WithStart(edit.Carry(basis)), null, "")
            : CarryOver.Of(edit, _options, basis, _state);
        if (_last is not null)
            observer?.Noted(carried.Note);

        var (held, worker) = (new HeldState(carried.Start), _runtime.OpenJob());
        await using (worker.ConfigureAwait(false))
        {
            var result = await SolveEngine
                .SolveAsync(carried.Problem, _options, new FixedFleet([worker]), observer, cancellation, checkpoints: held)
                .ConfigureAwait(false);
            _state = held.Last;
            return result;
        }
    }
}

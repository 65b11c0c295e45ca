namespace Lp.Cli;

/// <summary>Solves on threads of this process. The plugins load while the first model is read.</summary>
internal sealed class InProcessVenue(SolverSettings settings) : LocalVenue
{
    private readonly Task<Solver> _solver = Task.Run(() =>
    {
        var solver = new Solver(settings);
        foreach (var warning in solver.PluginWarnings)
            Terminal.Warn(warning);
        return solver;
    });

    public Task<Solver> Solver => _solver;

    public override void Dispose()
    {
        if (_solver.IsCompletedSuccessfully)
            _solver.Result.Dispose();
    }

    protected override async Task<SolveResult> SolveAsync(
        Problem problem, SolveOptions options, ISolveObserver progress, CancellationToken cancellation) =>
        await (await _solver.WaitAsync(cancellation)).SolveAsync(problem, options, progress, cancellation);
}

using System.Diagnostics;
using Lp.Formats;

namespace Lp.Cli;

/// <summary>A venue at which this process reads the model and coordinates the solve.</summary>
internal abstract class LocalVenue : IVenue
{
    /// <summary>A reader cannot be cancelled, so it gets a thread that can be abandoned.</summary>
    public static Task<Reading> ReadAsync(ProblemFiles files, ISolveObserver progress, CancellationToken cancellation) => Task.Factory
        .StartNew(() => Read(files, progress), cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default)
        .WaitAsync(cancellation);

    public async Task<Answer> SolveAsync(ProblemFiles files, SolveRequest request, ISolveObserver progress, CancellationToken cancellation)
    {
        var (problem, readTime) = await ReadAsync(files, progress, cancellation);
        var result = await SolveAsync(problem, request.Options, progress, cancellation);
        var summary = new SolveSummary(Path.GetFileName(files.ModelPath), result, readTime);
        return new Answer(
            summary,
            path => SolutionFile.Write(path, summary, problem),
            (path, basis) => BasisFile.Write(path, basis, problem.RowNames, problem.ColumnNames))
        {
            IsLinearProgram = problem.Model.IsLinear && (request.Options.Relax || !problem.Model.HasIntegers),
        };
    }

    public abstract void Dispose();

    protected abstract Task<SolveResult> SolveAsync(
        Problem problem, SolveOptions options, ISolveObserver progress, CancellationToken cancellation);

    private static Reading Read(ProblemFiles files, ISolveObserver progress)
    {
        var start = Stopwatch.GetTimestamp();
        var problem = ProblemFile.Read(files, progress.Warned);
        var time = Stopwatch.GetElapsedTime(start);
        var noun = problem.Scenarios?.Nodes is null ? "scenario" : "subtree";
        var size = problem is { Scenarios: { } scenarios, Equivalent: { } whole }
            ? $"{Counts.Of(scenarios.Count, noun)}, in all {Counts.OfModel(whole.RowCount, whole.ColumnCount, whole.NonzeroCount)}"
            : Counts.OfModel(problem.Model.RowCount, problem.Model.ColumnCount, problem.Model.Matrix.NonzeroCount);
        progress.Noted($"Read {files.ModelPath}: {size}.");
        return new Reading(problem, time);
    }

    public sealed record Reading(Problem Problem, TimeSpan Time);
}

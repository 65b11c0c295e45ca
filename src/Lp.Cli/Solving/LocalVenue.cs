using System.Diagnostics;
using Lp.Formats;

namespace Lp.Cli;

/// <summary>A venue at which this process reads the model and coordinates the solve.</summary>
internal abstract class LocalVenue : IVenue
{
    public async Task<Answer> SolveAsync(string model, SolveRequest request, ISolveObserver progress, CancellationToken cancellation)
    {
        // A reader cannot be cancelled, so it gets a thread that can be abandoned.
        var (problem, readTime) = await Task.Factory
            .StartNew(() => Read(model, request.StructureFile, progress), cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default)
            .WaitAsync(cancellation);
        var result = await SolveAsync(problem, request.Options, progress, cancellation);
        var summary = new SolveSummary(Path.GetFileName(model), result, readTime);
        return new Answer(summary, path => SolutionFile.Write(path, summary, problem.Model));
    }

    public abstract void Dispose();

    protected abstract Task<SolveResult> SolveAsync(
        Problem problem, SolveOptions options, ISolveObserver progress, CancellationToken cancellation);

    private static (Problem Problem, TimeSpan Time) Read(string modelFile, string? structureFile, ISolveObserver progress)
    {
        var start = Stopwatch.GetTimestamp();
        var model = ModelFile.Read(modelFile, progress.Warned);
        var structure = structureFile is null ? null : StructureFile.Read(structureFile, model, progress.Warned);
        var time = Stopwatch.GetElapsedTime(start);
        progress.Noted($"Read {modelFile}: {model.RowCount} rows, {model.ColumnCount} columns, {model.Matrix.NonzeroCount} nonzeros.");
        return (new Problem(model, structure), time);
    }
}

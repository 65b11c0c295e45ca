using Lp.Workers;

namespace Lp.Cli;

/// <summary>Solves a request's models in turn and reports each. One bad model does not stop the others, but a cancellation does.</summary>
internal sealed class SolveLoop(SolveRequest request, IVenue venue)
{
    /// <summary>Blocks the main thread, which has nothing else to do: each async method on the way would be compiled at start-up.</summary>
    public ExitCode Run(CancellationToken cancellation)
    {
        var worst = ExitCode.Success;
        foreach (var files in request.Models)
        {
            var model = files.ModelPath;
            try
            {
                cancellation.ThrowIfCancellationRequested();
                using var progress = new Progress(cancellation);
                var page = request.ReportFile is { } pagePath ? ReportFile.Open(pagePath, progress) : null;
                var observer = page?.Observer ?? progress;
                using var trace = request.TraceFile is { } path ? new TraceFile(path, observer) : null;
                using var exported = ExportedProgress.Before(trace ?? observer, request.ExportsPivots);
                var answer = venue.SolveAsync(files, request, exported ?? trace ?? observer, cancellation).GetAwaiter().GetResult();
                progress.Dispose();
                trace?.Dispose();
                worst = ExitCodes.Worse(worst, Report(request, answer, page));
                ConflictHint.Show(files, request.Options, answer);
                trace?.Finish();
            }
            catch (InputException error)
            {
                var isUnlocated = error.File is null && request.Models.Count > 1;
                Terminal.Error(isUnlocated ? $"{model}: {error.Message}" : error.Message);
                worst = ExitCode.BadInput;
            }
            catch (Exception error) when (cancellation.IsCancellationRequested && error is OperationCanceledException or WorkerException)
            {
                Terminal.Note($"Cancelled before {model} was solved.");
                return ExitCodes.Worse(worst, ExitCode.Stopped);
            }
        }

        return worst;
    }

    /// <summary>Prints an answer, and writes the files that the request names.</summary>
    public static ExitCode Report(SolveRequest request, Answer answer, ReportFile? page = null)
    {
        var solution = answer.Summary.Result.Solution;
        SummaryText.TellMessage(answer.Summary);

        // The files come first, so that whoever sees the summary can open them. If one fails, the summary is still worth having.
        try
        {
            if (request.SolutionFile is { } path)
                answer.WriteSolution(path);
            if (request.BasisFile is { } basisPath)
            {
                if (solution.Basis is { } basis)
                    answer.WriteBasis(basisPath, basis);
                else
                    Terminal.Warn($"{basisPath} was not written, because the solve ended without a basis.");
            }

            page?.Save(answer.Summary.ModelName);
        }
        finally
        {
            if (request.Json)
                Terminal.Results.WriteLine(answer.Summary.ToJson());
            else
                SummaryText.Write(Terminal.Results, answer.Summary);
        }

        return ExitCodes.Of(solution.Status);
    }
}

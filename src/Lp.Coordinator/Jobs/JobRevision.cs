using System.Diagnostics;
using Grpc.Core;
using Lp.Coordinator.Records;
using Lp.Coordinator.Storage;
using Lp.Engine.Reuse;
using Lp.Protocol;

namespace Lp.Coordinator.Jobs;

/// <summary>Makes a submission from a finished job and changes. It has all that it reuses, and never reads that job again.</summary>
internal static class JobRevision
{
    public static Submission Read(JobRecord earlier, JobFiles files, ModelChanges changes, SolveOptions options, ProgressLog log)
    {
        if (!earlier.IsFinished)
            throw Errors.Status(StatusCode.FailedPrecondition, $"Job {earlier.Id} has not finished, so no job can start from it yet.");

        var began = Stopwatch.GetTimestamp();
        var stored = files.ReadProblem();
        var edit = new ProblemEdit(stored.Problem, changes);

        // A pricer or separator is part of the model.
        options = options with { Generation = options.Generation ?? stored.Options.Generation };
        CarryOver carried;
        try
        {
            var basis = earlier.Error is null ? files.ReadBasis(earlier.Attempt) : null;
            carried = CarryOver.Of(edit, options, basis, files.StateOf(earlier.Attempt));
        }
        catch (StorageException error) when (error.IsPermanent)
        {
            carried = new(edit.After, null, $"Nothing is reused. {error.Message}");
        }

        log.Noted($"Made from job {earlier.Id}. {carried.Note}");
        var facts = ModelFacts.Of(carried.Problem, options, Stopwatch.GetElapsedTime(began)) with { FileName = earlier.FileName };
        return new(carried.Problem, options, facts) { Start = carried.Start };
    }
}

using System.CommandLine;
using System.Runtime.CompilerServices;
using Grpc.Core;
using Lp.Client;
using Lp.Formats;
using Lp.Workers;

namespace Lp.Cli;

/// <summary>Uploads the files to a coordinator, which reads and solves them.</summary>
internal sealed class ServerVenue : IVenue
{
    private readonly CoordinatorClient _client;

    private ServerVenue(Uri address, ClientSettings settings) => _client = new CoordinatorClient(address, settings);

    /// <summary>Hides this type from the caller, so that compiling the caller does not load gRPC.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static IVenue Open(Uri address, CredentialFlags credentials, ParseResult parsed) =>
        new ServerVenue(address, credentials.Read(parsed));

    public async Task<Answer> SolveAsync(ProblemFiles files, SolveRequest request, ISolveObserver progress, CancellationToken cancellation)
    {
        try
        {
            var job = await _client.SolveAsync(files, request.Options, progress, cancellation);
            return AnswerOf(job, Path.GetFileName(files.ModelPath));
        }
        catch (CoordinatorException error)
        {
            throw new WorkerException(error.Message, error);
        }
    }

    public CoordinatorClient Client => _client;

    /// <summary>Solves a finished job again, with any changes.</summary>
    public async Task<Answer> SolveJobAsync(
        string id, ModelChanges changes, SolveOptions options, ISolveObserver progress, CancellationToken stop)
    {
        try
        {
            return AnswerOf(await _client.SolveAsync(new ChangedJob(id) { Changes = changes }, options, progress, stop));
        }
        catch (CoordinatorException error)
        {
            throw FaultOf(error);
        }
    }

    /// <summary>A job that is missing or unfinished, or a request id that is taken, is the user's mistake.</summary>
    public static Exception FaultOf(CoordinatorException error) =>
        error.StatusCode is StatusCode.NotFound or StatusCode.AlreadyExists or StatusCode.FailedPrecondition
            ? new InputException(error.Message)
            : new WorkerException(error.Message, error);

    public static Answer AnswerOf(JobResult job, string? name = null)
    {
        var summary = new SolveSummary(name ?? (job.FileName.Length > 0 ? job.FileName : job.ModelName), job.Result, job.ReadTime);
        return new Answer(
            summary,
            path => SolutionFile.Write(path, summary, job.RowNames, job.ColumnNames),
            (path, basis) => BasisFile.Write(path, basis, job.RowNames, job.ColumnNames));
    }

    public void Dispose() => _client.Dispose();
}

using System.CommandLine;
using Lp.Client;

namespace Lp.Cli;

/// <summary><c>lpf jobs</c>.</summary>
internal sealed class JobsCommand : Command
{
    public JobsCommand()
        : base("jobs", "Work with a coordinator's jobs.")
    {
        Add(new ListCommand());
        Add(new WatchCommand());
        Add(new ResultCommand());
        Add(new CancelCommand());
        Add(new DeleteCommand());
    }

    private sealed class ListCommand : ClientCommand
    {
        private readonly Option<int?> _limit = Flags.Count("--limit", "Show only this many of the newest jobs.", most: int.MaxValue);
        private readonly Option<bool> _json = SharedFlags.Json("each job");

        public ListCommand()
            : base("list", "Show the jobs, newest first.", "lpf jobs list")
        {
            Add(_limit);
            Add(_json);
        }

        protected override async Task<ExitCode> RunAsync(CoordinatorClient client, ParseResult parsed, CancellationToken cancellation)
        {
            var (json, count) = (parsed.GetValue(_json), 0);
            await foreach (var job in client.ListJobsAsync(cancellation))
            {
                if (count == 0 && !json)
                    Terminal.Results.WriteLine(JobText.Heading);
                Terminal.Results.WriteLine(json ? JobText.Json(job) : JobText.Row(job));
                if (++count == parsed.GetValue(_limit))
                    break;
            }

            if (count == 0 && !json)
                Terminal.Note("There are no jobs.");
            return ExitCode.Success;
        }
    }

    private sealed class WatchCommand : ClientCommand
    {
        private readonly Argument<string> _id = JobId();
        private readonly Option<bool> _json = SharedFlags.Json("the finished job");

        public WatchCommand()
            : base("watch", "Show a job's progress until it has finished.", "lpf jobs watch ID")
        {
            Add(_id);
            Add(_json);
        }

        protected override async Task<ExitCode> RunAsync(CoordinatorClient client, ParseResult parsed, CancellationToken cancellation)
        {
            using (var progress = new Progress(CancellationToken.None))
                await client.WatchAsync(parsed.GetRequiredValue(_id), progress, cancellation);
            var job = await client.GetJobAsync(parsed.GetRequiredValue(_id), cancellation);
            if (job.Message is { } message)
                Terminal.Note($"{(job.Status == SolveStatus.Failed ? "error: " : "")}{message}");
            if (!parsed.GetValue(_json))
                Terminal.Results.WriteLine(JobText.Heading);
            Terminal.Results.WriteLine(parsed.GetValue(_json) ? JobText.Json(job) : JobText.Row(job));
            return ExitCodes.Of(job.Status ?? SolveStatus.Failed);
        }
    }

    private sealed class CancelCommand : ClientCommand
    {
        private readonly Argument<string> _id = JobId();

        public CancelCommand()
            : base("cancel", "Ask a job to stop with its best point and bound.", "lpf jobs cancel ID") => Add(_id);

        protected override async Task<ExitCode> RunAsync(CoordinatorClient client, ParseResult parsed, CancellationToken cancellation)
        {
            await client.CancelAsync(parsed.GetRequiredValue(_id), cancellation);
            return ExitCode.Success;
        }
    }

    private sealed class DeleteCommand : ClientCommand
    {
        private readonly Argument<string> _id = JobId();

        public DeleteCommand()
            : base("delete", "Remove a finished job and its files.", "lpf jobs delete ID") => Add(_id);

        protected override async Task<ExitCode> RunAsync(CoordinatorClient client, ParseResult parsed, CancellationToken cancellation)
        {
            await client.DeleteAsync(parsed.GetRequiredValue(_id), cancellation);
            return ExitCode.Success;
        }
    }
}

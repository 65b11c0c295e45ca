using System.Text.Json;
using System.Text.Json.Serialization;
using Google.Protobuf.WellKnownTypes;
using Grpc.Core;
using Lp.Coordinator.Storage;
using Lp.Protocol;
using V1 = Lp.Protocol.V1;

namespace Lp.Coordinator.Records;

/// <summary>All that is known of a job apart from its files. It is stored as JSON, so the property names are a format.</summary>
internal sealed record JobRecord
{
    public const int CurrentVersion = 1;

    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    };

    public int Version { get; init; } = CurrentVersion;

    public required string Id { get; init; }

    /// <summary>The client's, or else the job's own id.</summary>
    public required string RequestId { get; init; }

    /// <summary>Of the problem and its options, to tell a repeated submission from another with the same request id.</summary>
    public required string Digest { get; init; }

    public string FileName { get; init; } = "";

    public string ModelName { get; init; } = "";

    public DateTimeOffset SubmitTime { get; init; }

    public TimeSpan ReadTime { get; init; }

    /// <summary>What its journal records, if it has one.</summary>
    public JournalLevel? Trace { get; init; }

    /// <summary>Why a finished job lacks the journal that it asked for.</summary>
    public string? JournalLoss { get; init; }

    /// <summary>The span that submitted it, as a W3C <c>traceparent</c>. Each attempt's span is a child of that one.</summary>
    public string? TraceParent { get; init; }

    /// <summary>The fence: each owner raises it when it takes the job, and may write only while it is still the same.</summary>
    public int Attempt { get; init; }

    public string Owner { get; init; } = "";

    /// <summary>Whether the owner is solving. If a new owner finds it so, the last one died at work.</summary>
    public bool Running { get; init; }

    /// <summary>The owners that have died at work since the last checkpoint.</summary>
    public int Crashes { get; init; }

    public bool CancelRequested { get; init; }

    /// <summary>The time solved in all attempts.</summary>
    public TimeSpan SolveTime { get; init; }

    public int Rounds { get; init; }

    public double? Objective { get; init; }

    public double? Bound { get; init; }

    public DateTimeOffset? FinishTime { get; init; }

    public SolveStatus? Status { get; init; }

    public string? Message { get; init; }

    /// <summary>For a job that finished without a result, the status that says why, beside <see cref="Message"/>.</summary>
    public StatusCode? Error { get; init; }

    [JsonIgnore]
    public bool IsFinished => FinishTime is not null;

    /// <exception cref="StorageException">The text is damaged, or of a later version.</exception>
    public static JobRecord Parse(string text)
    {
        try
        {
            var json = JsonElement.Parse(text);
            var version = json.GetProperty("version").GetInt32();
            return version <= CurrentVersion
                ? json.Deserialize<JobRecord>(Json)!
                : throw StorageException.TooNew("job record", version, CurrentVersion);
        }
        catch (Exception error) when (error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw StorageException.Damaged("job record", "it is not the JSON of a job");
        }
    }

    public string ToJson() => JsonSerializer.Serialize(this, Json);

    public V1.Job ToWire()
    {
        var wire = new V1.Job
        {
            JobId = Id,
            State = IsFinished ? V1.JobState.Finished : Running ? V1.JobState.Running : V1.JobState.Queued,
            Name = Errors.Shorten(FileName.Length > 0 ? FileName : ModelName),
            SubmitTime = SubmitTime.ToTimestamp(),
            FinishTime = FinishTime?.ToTimestamp(),
            Rounds = Rounds,
            SolveTime = SolveTime.ToDuration(),
            Attempts = Attempt,
            Coordinator = Owner,
            CancelRequested = CancelRequested,
            Message = Message ?? "",
        };
        if (Status is { } status)
            wire.Status = (V1.SolveStatus)status;
        if (Objective is { } objective)
            wire.Objective = objective;
        if (Bound is { } bound)
            wire.Bound = bound;
        return wire;
    }
}

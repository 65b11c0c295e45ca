using System.Text.Json;

namespace Lp.Reports.Journals;

/// <summary>What a page needs of a journal, gathered line by line in a space that does not grow with it.</summary>
internal sealed class JournalDigest
{
    private const int Version = 1;
    private const int MostRemarks = 40;
    private const int MostSteps = 200;
    private const int MostBlocks = 10;

    private double _offset;
    private string? _pathSpan;

    public StartLine? Start { get; private set; }

    /// <summary>Null if the journal is cut short.</summary>
    public EndLine? End { get; private set; }

    public MatrixLine? Matrix { get; private set; }

    public PlaneLine? Plane { get; private set; }

    public Thinned<RoundLine> Rounds { get; } = new();

    public Thinned<PivotLine> Pivots { get; } = new();

    /// <summary>The first points that a solve of two columns went through, and its last.</summary>
    public List<(double X, double Y)> Path { get; } = [];

    /// <summary>The number of points on the whole path.</summary>
    public long PathLength { get; private set; }

    /// <summary>The first pivots of a solve of two columns.</summary>
    public List<PivotDetail> Steps { get; } = [];

    public Timeline Timeline { get; } = new();

    /// <summary>The slowest first.</summary>
    public List<BlockLine> SlowestBlocks { get; } = [];

    /// <summary>The number of blocks that were solved, and their time in all.</summary>
    public (long Count, double Seconds) AllBlocks { get; private set; }

    /// <summary>The first notes and warnings.</summary>
    public List<(double Time, string Message, bool IsWarning)> Remarks { get; } = [];

    public long RemarkCount { get; private set; }

    /// <summary>The latest time that a line tells of.</summary>
    public double Seconds { get; private set; }

    /// <summary>How a pivot's line begins when the engine writes it.</summary>
    public static ReadOnlySpan<byte> PivotStart => "{\"kind\":\"pivot\","u8;

    /// <summary>Takes the next line.</summary>
    /// <exception cref="JsonException">It is not JSON.</exception>
    /// <exception cref="FormatException">A field is wrong.</exception>
    /// <exception cref="NotSupportedException">The journal is not one that can be shown, for the reason given.</exception>
    public void Add(ReadOnlySpan<byte> text)
    {
        if (Start is not null && Plane is null && text.StartsWith(PivotStart))
        {
            Pivots.Add(PivotLine.Read(text, Pivots.Count + 1));
            return;
        }

        var line = JsonElement.Parse(text);
        switch (line.Text("kind") ?? throw JournalFields.Bad("kind", "a string"))
        {
            case "start":
                Begin(line);
                break;
            case "matrix":
                Matrix = MatrixLine.Read(line);
                break;
            case "plane":
                Plane = PlaneLine.Read(line);
                break;
            case "pivot":
                Pivots.Add(PivotLine.Read(text, Pivots.Count + 1));
                Follow(line);
                if (Plane is not null && Steps.Count < MostSteps)
                    Steps.Add(PivotDetail.Read(line));
                break;
            case "point":
                AddPoint(line);
                break;
            case "call":
                AddCall(line);
                break;
            case "round":
                Rounds.Add(RoundLine.Read(line));
                TimeOf(line, "time");
                break;
            case "block":
                AddBlock(BlockLine.Read(line));
                break;
            case "note" or "warning":
                Remark(TimeOf(line, "time"), line.Text("message") ?? "", line.Text("kind") == "warning");
                break;
            case "end":
                End = EndLine.Read(line);
                TimeOf(line, "time");
                break;
        }
    }

    /// <summary>A job that is taken up again begins anew in the same journal, with its clock at zero.</summary>
    private void Begin(JsonElement line)
    {
        if (line.Text("format") != "lp-trace")
            throw JournalFields.Bad("format", "\"lp-trace\"");
        if (line.Amount("version") is > Version and var version)
        {
            throw new NotSupportedException(FormattableString.Invariant(
                $"the journal is of version {version}, and this lpf reads version {Version}. Use a later lpf."));
        }

        var start = StartLine.Read(line);
        if (Start is { } earlier)
        {
            if ((earlier.Model, earlier.Rows, earlier.Columns, earlier.Method) != (start.Model, start.Rows, start.Columns, start.Method))
                throw new NotSupportedException("another solve's journal begins here. Give each solve a file of its own.");
            var from = line.Optional("resumedRounds") is { } rounds
                ? FormattableString.Invariant($"after round {rounds}")
                : "from the beginning";
            Remark(Seconds, $"The solve started again {from}.", isWarning: true);
            (_offset, End, AllBlocks) = (Seconds, null, default);
            SlowestBlocks.Clear();
        }

        Start = start;
    }

    private double TimeOf(JsonElement line, string name)
    {
        var time = _offset + line.Amount(name);
        Seconds = Math.Max(Seconds, time);
        return time;
    }

    private void Remark(double time, string message, bool isWarning)
    {
        if (++RemarkCount <= MostRemarks)
            Remarks.Add((time, message, isWarning));
    }

    /// <summary>A solve that is repeated on another worker has a new span, and its path replaces the old one.</summary>
    private void Follow(JsonElement line)
    {
        if (line.Text("span") is var span && span != _pathSpan)
        {
            (_pathSpan, PathLength) = (span, 0);
            Path.Clear();
            Steps.Clear();
        }
    }

    private void AddPoint(JsonElement line)
    {
        Follow(line);

        // A value that is not finite is written as null, and has no place in a picture.
        if (line.List("values", 2, 2).Any(value => value.ValueKind == JsonValueKind.Null))
            return;
        if (++PathLength > MostSteps)
            Path.RemoveAt(Path.Count - 1);
        Path.Add(line.GetProperty("values").AsPair("values"));
    }

    private void AddCall(JsonElement line)
    {
        var (worker, end) = (line.Text("worker") ?? "", TimeOf(line, "end"));
        var work = line.Text("work") switch { "blocks" => Work.Blocks, "load" => Work.Load, _ => Work.Master };
        Timeline.Add(worker, work, TimeOf(line, "start"), end);
        if (line.Text("outcome") is ("lost" or "failed") and var outcome)
            Timeline.Add(new Failure(worker, end, outcome, line.Optional("round")));
    }

    private void AddBlock(BlockLine block)
    {
        AllBlocks = (AllBlocks.Count + 1, AllBlocks.Seconds + block.Seconds);
        SlowestBlocks.Insert(SlowestBlocks.FindLastIndex(other => other.Seconds >= block.Seconds) + 1, block);
        if (SlowestBlocks.Count > MostBlocks)
            SlowestBlocks.RemoveAt(MostBlocks);
    }
}

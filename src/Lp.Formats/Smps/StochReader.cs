using System.Text;
using Lp.Formats.Mps;
using Lp.Formats.Text;

namespace Lp.Formats.Smps;

/// <summary>Reads a stoch file's INDEP, BLOCKS and SCENARIOS sections as distributions that are independent of each other.</summary>
internal sealed class StochReader
{
    private readonly LineReader _lines;
    private readonly MpsRecord _record;
    private readonly Fields _fields;
    private readonly Periods _periods;
    private readonly RandomData _data;
    private readonly StochEntries _entries;
    private readonly List<Distribution> _distributions = [];
    private readonly Dictionary<int, Distribution> _ownerOfDatum = [];
    private readonly Dictionary<(int First, int Last), Distribution> _independent = [];
    private readonly Dictionary<string, Distribution> _blocks = [];
    private readonly NameTable _scenarioNames = new();
    private Distribution? _scenarios;
    private Distribution? _open;
    private StochHeader? _header;

    public StochReader(LineReader lines, SmpsCore core, Periods periods, RandomData data)
    {
        (_lines, _periods, _data) = (lines, periods, data);
        _record = new MpsRecord(lines);
        _fields = _record.Fields;
        _entries = new StochEntries(lines, _record, core, periods, data);
    }

    public List<Distribution> Read()
    {
        for (var isFirst = true; _header?.Section != StochSection.End; isFirst = false)
        {
            if (!_record.Next())
                throw _lines.CutShort();
            if (isFirst && _fields.Keyword(0) is "STOCH" or "NAME")
                continue;
            if (StochHeader.TryRead(_lines, _fields) is { } header)
                (_header, _open) = (header, null);
            else
                ReadData(_header ?? throw _lines.Error($"expected INDEP, BLOCKS or SCENARIOS, but found {_fields.Quote(0)}."));
        }

        _lines.WarnOfRest(_record);
        return _distributions;
    }

    private void ReadData(StochHeader header)
    {
        var isBlocks = header.Section == StochSection.Blocks;
        if (header.Section == StochSection.Independent)
        {
            ReadIndependent(header);
        }
        else if (!_fields.Is(0, isBlocks ? "BL"u8 : "SC"u8) || _entries.StartsWithEntry())
        {
            var owner = _open ?? throw _lines.Error($"expected {(isBlocks ? "a BL" : "an SC")} line before the first value.");
            AddChanges(owner, _entries.ReadValues(), header.Modification);
        }
        else if (isBlocks)
        {
            StartBlock();
        }
        else
        {
            StartScenario();
        }
    }

    private void ReadIndependent(StochHeader header)
    {
        var (entries, period, last) = _entries.ReadIndependent();
        if (entries.Count == 0)
            return;

        var key = (First: entries[0].Datum, Last: entries[^1].Datum);
        if (header.Law != Law.Discrete)
        {
            var first = entries[0].Value;
            if (!double.IsFinite(first) || !double.IsFinite(last) || last < (header.Law == Law.Normal ? 0 : first))
            {
                throw _lines.Error(header.Law == Law.Normal
                    ? "NORMAL takes a finite mean, and a finite variance of 0 or more."
                    : "UNIFORM takes two finite ends, the lower one first.");
            }

            var parameters = (first, last, header.Modification);
            var drawn = Start(new(_data.Describe(key.First), _lines.Number) { Law = header.Law, Parameters = parameters });
            entries.ForEach(entry => Claim(drawn, entry.Datum));
            return;
        }

        if (!_independent.TryGetValue(key, out var owner))
            _independent[key] = owner = Start(new(_data.Describe(key.First), _lines.Number));
        StartOutcome(owner, last, parent: -1, period);
        AddChanges(owner, entries, header.Modification);
    }

    // A block's later outcomes list only what differs from its first.
    private void StartBlock()
    {
        var count = _fields.CountBeforeComment(2);
        if (count < 3)
            throw _lines.Error("the line is incomplete: expected BL, the block's name, its period and the probability.");
        var name = _fields.Join(1, 2);
        if (!_blocks.TryGetValue(name, out _open))
            _blocks[name] = _open = Start(new($"block {_fields.Quote(1)}", _lines.Number));
        StartOutcome(_open, _fields.Number(count - 1, _lines), _open.Outcomes.Count == 0 ? -1 : 0, _fields.Join(2, count - 1));
    }

    private void StartScenario()
    {
        var count = _fields.CountBeforeComment(3);
        if (count < 4)
            throw _lines.Error("the line is incomplete: expected SC, the scenario's name, its parent, the probability and the period.");
        var parent = _scenarioNames.Find(_fields[2]);
        if (parent < 0 && !Ascii.EqualsIgnoreCase(_fields[2].Trim((byte)'\''), "ROOT"u8))
            throw _lines.Error($"the parent {_fields.Quote(2)} is neither ROOT nor an earlier scenario.");
        _scenarioNames.Add(_fields[1], out var isNew);
        if (!isNew)
            throw _lines.Error($"scenario {_fields.Quote(1)} is declared twice.");

        // Some files follow the period with a bound on the scenario's objective, which is only a hint.
        var branch = _periods.Count == 2 ? 1 : _periods.StageOf(_fields.Join(4, count));
        if (branch < 0 && (branch = _periods.StageOf(_fields.Join(4, count - 1))) < 0)
            throw _lines.Error($"period '{_fields.Join(4, count)}' is not in the time file.");
        _open = _scenarios ??= Start(new("the scenarios", _lines.Number) { IsTree = true });
        _open.Outcomes.Add(new Outcome(Probability(_fields.Number(3, _lines)), parent, Math.Max(1, branch), _lines.Number));
    }

    private Distribution Start(Distribution distribution)
    {
        _distributions.Add(distribution);
        return distribution;
    }

    // Real files misname their periods, so a name counts only to make an outcome known before the stage of its data.
    private void StartOutcome(Distribution owner, double probability, int parent, string period)
    {
        owner.Outcomes.Add(new Outcome(Probability(probability), parent, Branch: 0, _lines.Number));
        if (_periods.StageOf(period) is > 0 and var stage)
            owner.Stage = Math.Min(owner.Stage, stage);
    }

    private double Probability(double value) =>
        value >= 0 && value < Numbers.InfiniteBound ? value : throw _lines.Error("a probability cannot be negative or infinite.");

    private void AddChanges(Distribution owner, List<Change> entries, Modification modification)
    {
        foreach (var (datum, written) in entries)
        {
            Claim(owner, datum);
            var value = Distribution.Modify(modification, _data.CoreValue(datum), written);
            if (!_data.Allows(datum, value))
                throw _lines.Error(_data.Refusal(datum, value));
            owner.Outcomes[^1].Changes.Add(new Change(datum, value));
        }
    }

    private void Claim(Distribution owner, int datum)
    {
        if (_ownerOfDatum.TryAdd(datum, owner))
        {
            owner.Data.Add(datum);
            owner.Stage = Math.Min(owner.Stage, Math.Max(1, _data.StageOf(datum)));
        }
        else if (_ownerOfDatum[datum] is var earlier && earlier != owner)
        {
            throw _lines.Error($"{_data.Describe(datum)} already has a distribution, which starts at line {earlier.Line}.");
        }
    }
}

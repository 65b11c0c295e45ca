using System.Globalization;
using System.Text;
using Lp.Formats.Models;
using Lp.Formats.Text;

namespace Lp.Formats.Dec;

/// <summary>Reads GCG's <c>.dec</c> format: <c>NBLOCKS n</c>, the rows of each <c>BLOCK k</c>, and those of <c>MASTERCONSS</c>.</summary>
internal sealed class DecReader(LineReader lines, Model model)
{
    private readonly Fields _fields = new(lines);
    private readonly StructureDraft _draft = new(lines, model);
    private readonly NameTable _rows = new();
    private readonly HashSet<int> _labels = [];
    private int _next;
    private int? _label;
    private int? _blockCount;
    private int _rowsInSection;
    private bool _expectsEveryRow;
    private bool _inColumns;

    public static bool IsKeyword(string word) =>
        word is "NBLOCKS" or "BLOCK" or "BLOCKCONS" or "BLOCKCONSS" or "MASTERCONS" or "MASTERCONSS" or "PRESOLVED" or "CONSDEFAULTMASTER"
            or "BLOCKVAR" or "BLOCKVARS" or "MASTERVAR" or "MASTERVARS" or "LINKINGVAR" or "LINKINGVARS";

    public BlockStructure Read()
    {
        for (var i = 0; i < model.RowCount; i++)
        {
            if (_rows.Add(Encoding.UTF8.GetBytes(model.RowName(i)), out _) != i)
            {
                throw new InputException(
                    lines.FileName, null, $"the model has two rows named '{model.RowName(i)}', so a .dec file cannot tell them apart.");
            }
        }

        while (HasField())
        {
            // A whole line may be one name with blanks, from a fixed-form MPS file.
            if (_next == 0 && _fields.Count > 1 && _label is { } label && _rows.Find(_fields.From(0)) is >= 0 and var whole)
            {
                Assign(whole, label);
                _next = _fields.Count;
            }
            else
            {
                ReadField(_next++);
            }
        }

        if (_blockCount is { } count && count != _labels.Count)
        {
            var doubt = count > _labels.Count ? ", so it may be cut short" : "";
            throw lines.Error($"NBLOCKS is {count}, but the file has {_labels.Count}{doubt}.");
        }

        if (_label is { } last and not BlockStructure.Master && _rowsInSection == 0)
            lines.Warn("an end", $"the file ends before the first row of block {last}, so it may be cut short.");
        if (_expectsEveryRow && _draft.UnlistedCount is > 0 and var unlisted)
            lines.Warn("unlisted rows", null, $"{unlisted} of the model's rows are not listed, and go to the master.");
        return _draft.Build();
    }

    private void ReadField(int index)
    {
        // A row may be named like a keyword, unless it is spelled in capitals as well.
        var row = _rows.Find(_fields[index]);
        var keyword = row >= 0 && _fields[index].ContainsAnyExceptInRange((byte)'A', (byte)'Z') ? "" : _fields.Keyword(index);
        if (IsKeyword(keyword))
            ReadKeyword(keyword);
        else if (_label is { } label)
            Assign(row >= 0 ? row : throw UnknownRow(index), label);
        else if (!_inColumns)
            throw lines.Error($"expected NBLOCKS, BLOCK or MASTERCONSS, but found {_fields.Quote(index)}.");
    }

    private void Assign(int row, int label)
    {
        _draft.Assign(row, label, lines.Number);
        _rowsInSection++;
    }

    private InputException UnknownRow(int index)
    {
        var name = Encoding.UTF8.GetString(_fields[index]);
        var alike = model.RowNames.FirstOrDefault(other => other.Equals(name, StringComparison.OrdinalIgnoreCase));
        var hint = model.ColumnNames.Contains(name) ? " That is a column, and blocks are lists of rows."
            : alike is not null ? $" It has '{alike}', and letter case matters in names."
            : "";
        return lines.Error($"the model has no row {_fields.Quote(index)}.{hint}");
    }

    private void ReadKeyword(string keyword)
    {
        (_label, _inColumns, _rowsInSection) = (null, false, 0);
        switch (keyword)
        {
            case "NBLOCKS":
                _blockCount = ReadNumber(keyword);
                break;
            case "PRESOLVED":
                ReadNumber(keyword);
                break;
            case "CONSDEFAULTMASTER":
                _expectsEveryRow |= ReadNumber(keyword) == 0;
                break;
            case "BLOCK" or "BLOCKCONS" or "BLOCKCONSS":
                _label = ReadNumber(keyword);
                if (!_labels.Add(_label.Value))
                    throw lines.Error($"block {_label} is listed twice.");
                break;
            case "MASTERCONS" or "MASTERCONSS":
                (_label, _expectsEveryRow) = (BlockStructure.Master, true);
                break;
            default:
                _inColumns = true;
                lines.Warn("column sections", $"section {keyword} is ignored: columns follow their rows.");
                break;
        }
    }

    private int ReadNumber(string keyword) =>
        HasField() && int.TryParse(_fields[_next++], NumberStyles.None, CultureInfo.InvariantCulture, out var number)
            ? number
            : throw lines.Error($"expected a whole number after {keyword}.");

    private bool HasField()
    {
        while (_next == _fields.Count || (_fields[_next][0] == '\\' && _rows.Find(_fields[_next]) < 0))
        {
            if (!lines.Next())
                return false;
            _fields.Split();
            _next = 0;
        }

        return true;
    }
}

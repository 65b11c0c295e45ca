using System.Text;
using Lp.Formats.Models;
using Lp.Formats.Text;

namespace Lp.Formats.Mps;

/// <summary>Reads an MPS file, fixed or free, in one pass.</summary>
internal sealed class MpsReader
{
    private readonly LineReader _lines;
    private readonly MpsRecord _record;
    private readonly Fields _fields;
    private readonly ModelDraft _draft;
    private readonly MpsRows _rows;
    private readonly MpsBounds _bounds;
    private readonly MpsQuadratics _quadratics;
    private Section _section;
    private int _column = -1;
    private bool _inIntegers;

    public MpsReader(LineReader lines)
    {
        _lines = lines;
        _record = new MpsRecord(lines);
        _fields = _record.Fields;
        _draft = new ModelDraft(lines);
        _rows = new MpsRows(lines, _record, _draft);
        _bounds = new MpsBounds(lines, _record, _draft);
        _quadratics = new MpsQuadratics(lines, _record, _rows, _draft);
    }

    private enum Section
    {
        None,
        Sense,
        ObjectiveName,
        Rows,
        Columns,
        Rhs,
        Ranges,
        Bounds,
        Quadratic,
        End,
    }

    /// <summary>The declared rows, which the other files of a stochastic program refer to.</summary>
    public MpsRows Rows => _rows;

    public NameTable Columns => _draft.Columns;

    public Model Read()
    {
        ReadToEnd();
        _rows.CheckObjective();

        // Some writers put a quadratic objective after a first ENDATA, under a second NAME.
        for (var isSecondModel = false; _record.Next();)
        {
            RefuseUnsupported(_fields.Keyword(0));
            if (_fields.Is(0, "ROWS"u8))
            {
                _lines.Warn("further models", "a second model follows ENDATA, and is ignored.");
                isSecondModel = true;
            }
            else if (!isSecondModel && TryOpenQuadratic(_fields.Keyword(0)))
            {
                ReadToEnd();
            }
        }

        _quadratics.Close();
        _bounds.ApplyDefaults();
        return _draft.Build();
    }

    private void ReadToEnd()
    {
        var onComment = _rows.ReadComment;
        while (_section != Section.End)
        {
            if (!_record.Next(onComment))
                throw _lines.Error("the file ends before ENDATA, so it may be cut short.");
            if (!TryReadHeader())
                ReadData();
        }
    }

    private bool TryOpenQuadratic(string keyword)
    {
        var isHeader = _quadratics.TryOpen(keyword);
        _section = isHeader ? Section.Quadratic : _section;
        return isHeader;
    }

    // A column may be named like a section, and the free form may start data in the first position, so the rest of the line decides.
    private bool TryReadHeader()
    {
        var isAlone = _fields.Count == 1 || _fields[1][0] == '$' || IsHeaderWithSet();
        var isBeforeData = _section < Section.Rows;
        if (!isAlone && !isBeforeData && _lines.Line[0] <= ' ')
            return _fields.Count == 2 && (_fields.Is(0, "QCMATRIX"u8) || _fields.Is(0, "QSECTION"u8)) && TryOpenQuadratic(_fields.Keyword(0));

        var keyword = _fields.Keyword(0);
        if (isAlone || _fields.Count == 2 || keyword == "CSECTION")
            RefuseUnsupported(keyword);
        if (TryOpenQuadratic(keyword))
            return true;
        switch (keyword)
        {
            case "NAME" when _section == Section.None:
                _draft.Name = Encoding.UTF8.GetString(_fields.From(1));
                return true;
            case "OBJSENSE" or "OBJSENS" when isAlone || _fields.Count == 2 || isBeforeData:
                _section = Section.Sense;
                if (!isAlone)
                    ReadSense(1);
                return true;
            case "OBJNAME" when isAlone || isBeforeData:
                _section = isAlone ? Section.ObjectiveName : Section.None;
                if (!isAlone)
                    _rows.NameObjective(_fields.From(1));
                return true;
        }

        Section? next = !isAlone || (_fields.Count > 1 && _lines.Line[0] <= ' ' && !IsHeaderWithSet()) ? null : keyword switch
        {
            "ROWS" => Section.Rows,
            "COLUMNS" => Section.Columns,
            "RHS" => Section.Rhs,
            "RANGES" => Section.Ranges,
            "BOUNDS" => Section.Bounds,
            "ENDATA" => Section.End,
            _ => null,
        };
        if (next is null && _fields.Count == 1 && _section >= Section.Rows && _lines.Line[0] > ' ')
            throw _lines.Error($"{_fields.Quote(0)} is not a section of an MPS file.");
        _section = next ?? _section;
        return next is not null;
    }

    // Some files repeat the set's name on the section's line. Data would have a number.
    private bool IsHeaderWithSet() =>
        _fields.Count == 2 && (_fields.Is(0, "RHS"u8) || _fields.Is(0, "RANGES"u8) || _fields.Is(0, "BOUNDS"u8))
        && !Numbers.TryParse(_fields[1], out _);

    private void RefuseUnsupported(string keyword)
    {
        var feature = keyword switch
        {
            "SOS" or "SETS" => "SOS constraints",
            "CSECTION" => "conic constraints",
            "INDICATORS" => "indicator constraints",
            "LAZYCONS" or "USERCUTS" or "DELAYEDROWS" or "MODELCUTS" => "lazy constraints and user cuts",
            "GENCONS" or "PWLOBJ" => "general constraints and piecewise-linear objectives",
            _ => null,
        };
        if (feature is not null)
            throw _lines.Error($"{feature} (section {keyword}) are not supported.");
    }

    private void ReadData()
    {
        switch (_section)
        {
            case Section.Columns:
                ReadColumn();
                break;
            case Section.Rows:
                _rows.ReadRow();
                break;
            case Section.Rhs:
                _rows.ReadRightHandSides();
                break;
            case Section.Ranges:
                _rows.ReadRanges();
                break;
            case Section.Bounds:
                _bounds.Read();
                break;
            case Section.Quadratic:
                _quadratics.Read();
                break;
            case Section.Sense:
                ReadSense(0);
                break;
            case Section.ObjectiveName:
                _rows.NameObjective(_fields.From(0));
                _section = Section.None;
                break;
            case Section.None when _fields.Keyword(0) is "XU" or "XL" or "UL" or "LL" or "BS":
                throw _lines.Error("this is a basis file, not a model.");
            default:
                throw _lines.Error($"expected an MPS section such as NAME or ROWS, but found {_fields.Quote(0)}.");
        }
    }

    private void ReadSense(int index)
    {
        _draft.Sense = _fields.Keyword(index) switch
        {
            "MAX" or "MAXIMIZE" or "MAXIMISE" => ObjectiveSense.Maximize,
            "MIN" or "MINIMIZE" or "MINIMISE" => ObjectiveSense.Minimize,
            _ => throw _lines.Error($"OBJSENSE must be MIN or MAX, not {_fields.Quote(index)}."),
        };
        _section = Section.None;
    }

    private void ReadColumn()
    {
        if (TryReadMarker())
            return;

        _record.ReadPairs(_rows.Names, nameIsOptional: false);
        var name = _record.Name;
        if (name.IsEmpty && _column < 0)
            throw _lines.Error("the first column has no name.");
        if (!name.IsEmpty && (_column < 0 || !name.SequenceEqual(_draft.Columns[_column])))
        {
            var known = _draft.Columns.Count;
            _column = _draft.Column(name);
            if (_column < known)
                _lines.Warn("split columns", $"column {_draft.Columns.Quote(_column)} appears again; its parts are read as one column.");
            if (_inIntegers)
                _draft.Kinds[_column] = ColumnKind.Integer;
        }

        foreach (var (declared, value) in _record.Pairs)
        {
            var row = _rows.PlaceOf(declared);
            if (!double.IsFinite(value))
                throw _lines.Error(
                    $"the coefficient of column {_draft.Columns.Quote(_column)} in row {_rows.Names.Quote(declared)} is infinite.");
            if (row >= 0)
                _draft.Entries.Add((row, _column, value));
            else if (row == MpsRows.Objective)
                _draft.AddCost(_column, value);
        }
    }

    private bool TryReadMarker()
    {
        for (var k = 0; k < 3 && k + 1 < _fields.Count; k++)
        {
            if (_fields[k][0] != '\'' || !_fields.Is(k, "'MARKER'"u8))
                continue;
            _inIntegers = _fields.Keyword(k + 1) switch
            {
                "'INTORG'" => true,
                "'INTEND'" => false,
                "'SOSORG'" or "'SOSEND'" => throw _lines.Error("SOS constraints (marker SOSORG) are not supported."),
                _ => throw _lines.Error($"a marker must be 'INTORG' or 'INTEND', not {_fields.Quote(k + 1)}."),
            };
            return true;
        }

        return false;
    }
}

using System.Text;
using Lp.Formats.Models;
using Lp.Formats.Text;

namespace Lp.Formats.Mps;

/// <summary>Reads an MPS file, fixed or free, in one pass.</summary>
internal sealed class MpsReader
{
    /// <summary>COIN-OR's writers put this word after the model's name, to say that the form is free.</summary>
    public const string FreeFormMark = "FREE";

    private readonly LineReader _lines;
    private readonly MpsRecord _record;
    private readonly Fields _fields;
    private readonly ModelDraft _draft;
    private readonly MpsRows _rows;
    private readonly MpsColumns _columns;
    private readonly MpsBounds _bounds;
    private readonly MpsQuadratics _quadratics;
    private Section _section;

    public MpsReader(LineReader lines)
    {
        _lines = lines;
        _record = new MpsRecord(lines);
        _fields = _record.Fields;
        _draft = new ModelDraft(lines);
        _rows = new MpsRows(lines, _record, _draft);
        _columns = new MpsColumns(lines, _record, _rows, _draft);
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

    /// <summary>Whether an MPS file may have this as its first field.</summary>
    public static bool CanStartFile(ReadOnlySpan<byte> field) =>
        field[0] == '*' || Ascii.EqualsIgnoreCase(field, "NAME"u8) || Ascii.EqualsIgnoreCase(field, "ROWS"u8)
        || Ascii.EqualsIgnoreCase(field, "OBJSENSE"u8);

    public Model Read()
    {
        ReadToEnd();
        _rows.CheckObjective();
        ReadAfterEnd();
        _quadratics.Close();
        _bounds.ApplyDefaults();
        return _draft.Build();
    }

    // Some writers put a quadratic objective after a first ENDATA, under a second NAME.
    private void ReadAfterEnd()
    {
        var (isSecondModel, isOpen) = (false, false);
        while (_record.Next())
        {
            var keyword = _fields.Keyword(0);
            RefuseUnsupported(keyword);
            if (keyword is "NAME" or "ENDATA")
            {
                isOpen = keyword == "NAME";
            }
            else if (keyword == "ROWS")
            {
                _lines.Warn("further models", "a second model follows ENDATA, and is ignored.");
                isSecondModel = true;
            }
            else if (!isSecondModel && TryOpenQuadratic(keyword))
            {
                ReadToEnd();
                isOpen = false;
            }
            else if (!isSecondModel)
            {
                _lines.WarnOnce("text after the end", "the text after ENDATA is ignored.");
            }
        }

        if (isOpen && !isSecondModel)
            throw CutShort();
    }

    private InputException CutShort() => _lines.Error("the file ends before ENDATA, so it may be cut short.");

    private void ReadToEnd()
    {
        var onComment = _rows.ReadComment;
        while (_section != Section.End)
        {
            if (!_record.Next(onComment))
                throw CutShort();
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
        {
            var namesRow = _fields.Count == 2 && (_fields.Is(0, "QCMATRIX"u8) || _fields.Is(0, "QSECTION"u8));
            return namesRow && TryOpenQuadratic(_fields.Keyword(0));
        }

        var keyword = _fields.Keyword(0);
        if (isAlone || _fields.Count == 2 || keyword == "CSECTION")
            RefuseUnsupported(keyword);
        if (TryOpenQuadratic(keyword))
            return true;
        switch (keyword)
        {
            case "NAME" when _section == Section.None:
                ReadName();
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

        var isData = !isAlone || (_fields.Count > 1 && _lines.Line[0] <= ' ' && !IsHeaderWithSet());
        Section? next = isData ? null : keyword switch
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

    // Some files repeat the set's name on the section's line. Data would have a number, or at least an indented row's name.
    private bool IsHeaderWithSet() =>
        _fields.Count == 2 && (_fields.Is(0, "RHS"u8) || _fields.Is(0, "RANGES"u8) || _fields.Is(0, "BOUNDS"u8))
        && !Numbers.TryParse(_fields[1], out _) && !Numbers.HasDecimalComma(_fields[1])
        && !(_section is Section.Rhs or Section.Ranges && _lines.Line[0] <= ' ' && _rows.Names.Find(_fields[0]) >= 0);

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
                _columns.Read();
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
            case Section.None when _fields.Keyword(0) is "TIME" or "PERIODS" or "STOCH" or "INDEP" or "BLOCKS" or "SCENARIOS":
                throw _lines.Error("this is an SMPS time or stoch file. Give the core as the model, with --time and --stoch.");
            default:
                throw _lines.Error($"expected an MPS section such as NAME or ROWS, but found {_fields.Quote(0)}.");
        }
    }

    private void ReadName()
    {
        var name = Encoding.UTF8.GetString(_fields.From(1));
        var isMarked = _fields.Count > 2 && Ascii.Equals(_fields[_fields.Count - 1], FreeFormMark);
        _draft.Name = isMarked ? name[..^FreeFormMark.Length].TrimEnd() : name;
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
}

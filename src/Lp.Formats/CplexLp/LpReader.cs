using System.Text;
using Lp.Formats.Models;
using Lp.Formats.Text;

namespace Lp.Formats.CplexLp;

/// <summary>Reads a CPLEX LP file in one pass. Columns are numbered as they first appear.</summary>
internal sealed class LpReader
{
    private readonly LineReader _lines;
    private readonly LpLexer _lexer;
    private readonly ModelDraft _draft;
    private readonly LpTerms _terms;
    private readonly LpRows _rows;
    private readonly LpBounds _bounds;

    public LpReader(LineReader lines)
    {
        _lines = lines;
        _lexer = new LpLexer(lines);
        _draft = new ModelDraft(lines);
        _terms = new LpTerms(lines, _lexer, _draft);
        _rows = new LpRows(lines, _lexer, _terms, _draft);
        _bounds = new LpBounds(lines, _lexer, _terms, _draft);
    }

    public Model Read()
    {
        _lexer.Advance();
        ReadObjective();
        while (_lexer.Token != LpToken.End)
            ReadSection();
        SkipAfterEnd();
        _rows.NameUnlabelled();
        _bounds.BoundBinaries();
        _draft.Name = _lexer.ModelName;
        return _draft.Build();
    }

    private void ReadObjective()
    {
        if (_lexer.Token is not (LpToken.Minimize or LpToken.Maximize))
            throw _lexer.Expected("Minimize or Maximize");
        _draft.Sense = _lexer.Token == LpToken.Maximize ? ObjectiveSense.Maximize : ObjectiveSense.Minimize;
        if (_lines.Line.AsSpan().IndexOf("multi-objectives"u8) >= 0)
            throw SeveralObjectives();
        _lexer.Advance();
        if (_lexer.Token == LpToken.Label)
            _lexer.Advance();
        _draft.Constant = _terms.ReadSum(LpTerms.Objective) ?? 0;
        if (!double.IsFinite(_draft.Constant))
            throw _lines.Error("the objective's constant is infinite.");
        if (_lexer.Token == LpToken.Label)
            throw SeveralObjectives();
        if (!_lexer.EndsSection)
            throw _lexer.Expected("+, - or a section such as Subject To");
    }

    private InputException SeveralObjectives() =>
        _lines.Error("multi-objective models are not supported. If this is a row, put Subject To before it.");

    private void ReadSection()
    {
        var section = _lexer.Token;
        switch (section)
        {
            case LpToken.EndOfFile:
                throw _lexer.Expected("End");
            case LpToken.Minimize or LpToken.Maximize:
                throw SeveralObjectives();
            case LpToken.Unsupported:
                throw _lines.Error($"section {LineReader.Quote(_lexer.Text)} is not supported.");
        }

        // Some writers emit every heading, so only a section with content is refused.
        for (_lexer.Advance(); !_lexer.EndsSection;)
        {
            switch (section)
            {
                case LpToken.Constraints:
                    _rows.Read();
                    break;
                case LpToken.Bounds:
                    _bounds.ReadBound();
                    break;
                case LpToken.Generals or LpToken.Binaries:
                    _bounds.ReadInteger(isBinary: section == LpToken.Binaries);
                    break;
                case LpToken.SemiContinuous:
                    _bounds.ReadSemiContinuous();
                    break;
                default:
                    throw _lines.Error("SOS constraints are not supported.");
            }
        }
    }

    // A variable named "end" at the start of a line would otherwise drop the rest of the model.
    private void SkipAfterEnd()
    {
        var fields = new Fields(_lines);
        for (var first = 1; first == 1 || _lines.Next(); first = 0)
        {
            fields.Split();
            if (fields.Count > first && fields[first][0] != '\\' && !Ascii.EqualsIgnoreCase(fields.From(first), "end"u8))
                throw _lines.Error($"{fields.Quote(first)} follows End, where only comments may stand.");
        }
    }
}

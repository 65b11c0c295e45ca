using System.Globalization;
using System.Text;
using Lp.Common;

namespace Lp.Plugins.Classic;

/// <summary>
/// The tableaux of a solve and the sentences between them. It ends before the first paragraph that does not fit a solution's
/// transcript, so that no table is left open, and does no more work from then on.
/// </summary>
internal sealed class TableauTranscript(TranscriptStyle style)
{
    private const string CutLine = "The transcript is cut here, because it would be too long.\n";

    private readonly StringBuilder _text = new();

    public bool IsCut { get; private set; }

    private int Room => Solution.LongestTranscript - CutLine.Length - _text.Length;

    /// <summary>Adds a sentence, whose own words must mean the same in all styles. A string in it is a name.</summary>
    public void Say(FormattableString sentence)
    {
        if (!IsCut)
            Add([Words(sentence), "\n"]);
    }

    /// <summary>Adds a vector with the name of each entry.</summary>
    public void List(string title, Func<int, string> nameOf, Rational[] vector)
    {
        if (!IsCut && vector.Length > 0)
            Add(vector.Select((entry, k) => (k == 0 ? $"{title}: " : ", ") + Words($"{nameOf(k)} = {entry}")).Append(".\n"));
    }

    /// <summary>Adds the tableau, with the coming pivot marked.</summary>
    public void Show(ExactTableau tableau, ObjectiveSense sense, (int Row, int Column)? pivot)
    {
        if (IsCut)
            return;

        var (table, length) = (new List<string[]>(), 0L);
        foreach (var line in Lines(tableau, sense))
        {
            table.Add([.. line.TakeWhile(cell => (length += cell.Length + 1) <= Room)]);
            IsCut = length > Room;
            if (IsCut)
                return;
        }

        if (pivot is var (row, column))
            table[row + 1][column + 1] = style.Marked(table[row + 1][column + 1]);
        Add(style.Table(table, tableau.Rows.Count).Select(line => line + "\n"));
    }

    public override string ToString() => IsCut ? _text + CutLine : _text.ToString();

    /// <summary>The headings, the equations and the costs. A maximisation is minimised as -z, so that its cost row starts with z.</summary>
    private IEnumerable<IEnumerable<string>> Lines(ExactTableau tableau, ObjectiveSense sense)
    {
        IEnumerable<string> Line(string label, Func<int, BigMNumber> entry, BigMNumber value) =>
            Enumerable.Range(0, tableau.Variables.Count).Select(entry).Append(value).Select(style.Number).Prepend(style.Name(label));
        IEnumerable<string> Plain(string label, ExactRow row) => Line(label, j => new(row[j]), tableau.ValueOf(row));

        yield return tableau.Variables.Select(variable => style.Name(variable.Name)).Prepend("basis").Append("value");
        foreach (var (row, basic) in tableau.Rows.Zip(tableau.Basis))
            yield return Plain(tableau.Variables[basic].Name, row);

        var (objective, costs) = (sense == ObjectiveSense.Maximize ? "z" : "-z", tableau.Costs);
        yield return tableau is { IsBigM: true, Penalty: { } m }
            ? Line(objective, j => new(costs[j], m[j]), new(costs[ExactRow.Value], m[ExactRow.Value]))
            : Plain(objective, costs);
        if (tableau is { IsBigM: false, Penalty: { } penalty })
            yield return Plain("-w", penalty);
    }

    private string Words(FormattableString sentence) =>
        string.Format(CultureInfo.InvariantCulture, sentence.Format, Array.ConvertAll(sentence.GetArguments(), argument => argument switch
        {
            string name => style.Name(name),
            Rational number => style.Number(new(number)),
            BigMNumber number => style.Number(number),
            FormattableString clause => Words(clause),
            _ => argument,
        }));

    private void Add(IEnumerable<string> paragraph)
    {
        var start = _text.Length;
        foreach (var piece in paragraph.Append("\n"))
        {
            if (piece.Length > Room)
            {
                (_text.Length, IsCut) = (start, true);
                return;
            }

            _text.Append(piece);
        }
    }
}

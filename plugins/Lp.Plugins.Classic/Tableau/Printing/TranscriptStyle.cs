using System.Globalization;
using Lp.Common;

namespace Lp.Plugins.Classic;

/// <summary>How a transcript writes names, numbers and tables.</summary>
internal abstract class TranscriptStyle
{
    /// <summary>A user's name as text. A character that could break the line, or reorder it, becomes a question mark.</summary>
    public virtual string Name(string name) => string.Concat(name.Select(letter => char.GetUnicodeCategory(letter)
        is UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator
        ? "?"
        : Escaped(letter)));

    public virtual string Number(BigMNumber number)
    {
        string Signed(Rational part, string size) => part.Sign < 0 ? "-" + size : size;
        var constant = Signed(number.Constant, Size(number.Constant.Abs()));
        if (number.M.Sign == 0)
            return constant;

        var multiple = number.M.Abs() == 1 ? "M" : Size(number.M.Abs()) + " M";
        return number.Constant.Sign == 0 ? Signed(number.M, multiple) : $"{constant} {(number.M.Sign < 0 ? '-' : '+')} {multiple}";
    }

    /// <summary>The cell of the pivot.</summary>
    public abstract string Marked(string cell);

    /// <summary>The lines of a table whose rows are the headings, so many equations, and the costs.</summary>
    public abstract IEnumerable<string> Table(List<string[]> rows, int equations);

    protected virtual string Escaped(char letter) => letter.ToString();

    /// <summary>A fraction that is not negative.</summary>
    protected virtual string Size(Rational size) => size.ToString();
}

using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;

namespace Lp.Testing;

/// <summary>Damages a sample file in a way that a seed fixes: its lines and words first, and then perhaps its saved bytes.</summary>
/// <param name="seed">Fixes every choice.</param>
/// <param name="keywords">Words of the format that the sample lacks, to be spliced in.</param>
public sealed partial class Mutator(int seed, string[] keywords)
{
    private static readonly string[] Numbers =
    [
        "0", "-0", "1", "2", "-1", "0.5", "1,5", "1e19", "1e20", "-1e30", "1e200", "1e308", "-1.7e308", "1e999", "1e-200", "5e-324",
        "nan", "inf", "-inf", "1e", "1e+2147483648", "999999999", "2147483647", "-2147483648", "4294967296", "99999999999999999999",
    ];

    private static readonly string[] Marks =
        ["\n", "\r", " ", "\t", "\u00A0", "\uFEFF", "\u2028", "é", "😀", .. "-+:;,|=<>$*#\\[]{}^/\"'".Select(mark => mark.ToString())];

    private readonly Random _random = new(seed);

    /// <summary>The damaged file, and its text before it was saved.</summary>
    public (byte[] Bytes, string Text) Mutate(string sample)
    {
        var text = sample;
        var form = _random.Next(10);
        for (var edits = _random.Next(form < 7 ? 1 : 0, 4); edits > 0; edits--)
            text = _random.Next(3) == 0 ? EditLines(text) : EditWords(text);

        return (form switch
        {
            < 7 => Encoding.UTF8.GetBytes(text),
            7 => Mutate(Encoding.UTF8.GetBytes(text)),
            8 => Mutate(Pick(Encoding.Unicode, Encoding.BigEndianUnicode).GetBytes(Pick("\uFEFF", "") + text)),
            _ => Mutate(Gzip(Encoding.UTF8.GetBytes(text))),
        }, text);
    }

    /// <summary>A damaged copy of some bytes.</summary>
    public byte[] Mutate(byte[] bytes)
    {
        var list = bytes.ToList();
        for (var edits = _random.Next(1, 3); edits > 0 && list.Count > 0; edits--)
        {
            if (_random.Next(3) == 0)
                list[_random.Next(list.Count)] ^= (byte)(1 << _random.Next(8));
            else
                Edit(list, longestRun: 20, () => (byte)_random.Next(256));
        }

        return [.. list];
    }

    private static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
            gzip.Write(bytes);
        return packed.ToArray();
    }

    /// <summary>A number, a word, a run of blanks or one other character.</summary>
    [GeneratedRegex(@"-?[0-9][0-9.]*(e[-+]?[0-9]+)?|\w+| +|(?s:.)", RegexOptions.ExplicitCapture)]
    private static partial Regex Token();

    private string EditLines(string text)
    {
        var lines = text.Split('\n').ToList();
        Edit(lines, longestRun: 3, () => Pick(keywords));
        return string.Join('\n', lines);
    }

    private string EditWords(string text)
    {
        var tokens = Token().Matches(text).Select(match => match.Value).ToList();
        var numbers = Enumerable.Range(0, tokens.Count).Where(k => char.IsAsciiDigit(tokens[k][^1]) && tokens[k][0] <= '9').ToArray();
        var words = Enumerable.Range(0, tokens.Count).Where(k => char.IsLetter(tokens[k][0])).ToArray();

        // A word for a word and a number for a number leave most of the file sound, and so reach further into its reader.
        var kind = _random.Next(3);
        if (kind == 0 && numbers.Length > 0)
            tokens[Pick(numbers)] = Pick(Numbers);
        else if (kind == 1 && words.Length > 0)
            tokens[Pick(words)] = Pick(tokens[Pick(words)], Pick(keywords));
        else if (tokens.Count > 0)
            Edit(tokens, longestRun: 4, () => Pick(Pick(Pick(Numbers, Marks, keywords)), $" {Pick(keywords)} "));
        return string.Concat(tokens);
    }

    /// <summary>Deletes, repeats, swaps, replaces, cuts, inserts or copies, in a list that is not empty.</summary>
    private void Edit<T>(List<T> items, int longestRun, Func<T> foreign)
    {
        var (at, other) = (_random.Next(items.Count), _random.Next(items.Count));
        var run = items.GetRange(at, Math.Min(items.Count - at, _random.Next(1, longestRun + 1)));
        switch (_random.Next(7))
        {
            case 0:
                items.RemoveRange(at, run.Count);
                break;
            case 1:
                items.InsertRange(at, Enumerable.Repeat(run, Pick(1, 1, 2, 50)).SelectMany(copy => copy));
                break;
            case 2:
                (items[at], items[other]) = (items[other], items[at]);
                break;
            case 3:
                items[at] = foreign();
                break;
            case 4:
                items.RemoveRange(at, items.Count - at);
                break;
            case 5:
                items.Insert(at, foreign());
                break;
            default:
                items.InsertRange(other, run);
                break;
        }
    }

    private T Pick<T>(params ReadOnlySpan<T> choices) => choices[_random.Next(choices.Length)];
}

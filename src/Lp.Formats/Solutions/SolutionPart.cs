using System.Text;
using Lp.Formats.Models;
using Lp.Formats.Text;
using static Lp.Formats.Text.LineReader;

namespace Lp.Formats.Solutions;

/// <summary>What a solution file says of the columns, or of the rows, gathered by name into the model's order.</summary>
internal sealed class SolutionPart
{
    /// <summary>The words for <see cref="BasisStatus"/>, in its order.</summary>
    private static readonly string[] BasisWords = ["lower", "basic", "upper", "free"];

    private readonly string _file;
    private readonly IReadOnlyList<string> _names;
    private readonly Dictionary<string, int> _numbers = [];
    private readonly Dictionary<string, double?[]> _vectors = [];
    private int _next;

    public SolutionPart(string file, string noun, IReadOnlyList<string> names)
    {
        (_file, Noun, _names) = (file, noun, names);
        var blankless = Blankless(names);
        for (var k = 0; k < names.Count; k++)
            _numbers.TryAdd(names[k], k);
        for (var k = 0; k < names.Count; k++)
            _numbers.TryAdd(blankless[k], k);
    }

    public string Noun { get; }

    public int Count => _names.Count;

    /// <summary>The names as a <c>.sol</c> file has them, in which <c>#</c> starts a heading.</summary>
    public static WritableNames Blankless(IReadOnlyList<string> names) =>
        new(names.Count, k => names[k], "", name => name == "#", _ => { });

    public static string WordOf(BasisStatus status) => BasisWords[(int)status];

    public static double Parse(string text, string file, long line)
    {
        var bytes = Encoding.UTF8.GetBytes(text);
        return !Numbers.TryParse(bytes, out var value) ? throw new InputException(file, line, Numbers.Explain(bytes))
            : double.IsFinite(value) ? value
            : throw new InputException(file, line, $"{QuoteName(text)} is not a finite number.");
    }

    public bool Has(string name) => _numbers.ContainsKey(name);

    /// <summary>The number of a name. The one after the last is tried first, which tells equal names apart.</summary>
    public int Find(string name, long line)
    {
        var number = _next < Count && _names[_next] == name ? _next : _numbers.GetValueOrDefault(name, -1);
        _next = number + 1;
        return number >= 0
            ? number
            : throw new InputException(_file, line, $"the model has no {Noun} {QuoteName(name)}. Is this the solution of another model?");
    }

    public void Set(string field, int number, double value, long line)
    {
        if (!_vectors.TryGetValue(field, out var vector))
            _vectors[field] = vector = new double?[Count];
        vector[number] = vector[number] is null
            ? value
            : throw new InputException(_file, line, $"the {field} of {Noun} {QuoteName(_names[number])} is given twice.");
    }

    public void SetBasis(int number, string word, long line)
    {
        var status = Array.FindIndex(BasisWords, known => known.Equals(word, StringComparison.OrdinalIgnoreCase));
        if (status < 0)
            throw new InputException(_file, line, $"{QuoteName(word)} is no basis status. They are {string.Join(", ", BasisWords)}.");
        Set("basis", number, status, line);
    }

    /// <summary>Makes zero whatever has not been given.</summary>
    public void FillWithZeros(string field) =>
        _vectors[field] = Array.ConvertAll(_vectors.GetValueOrDefault(field) ?? new double?[Count], value => (double?)(value ?? 0));

    /// <summary>A field of every column or row, or nothing if none has it.</summary>
    public ImmutableArray<double> Vector(string field) => _vectors.TryGetValue(field, out var vector)
        ? [.. vector.Select((value, k) => value ?? throw new InputException(_file, null, $"{Noun} {QuoteName(_names[k])} has no {field}."))]
        : [];
}

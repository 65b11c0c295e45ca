using System.Diagnostics.CodeAnalysis;
using System.Globalization;

namespace Lp.Plugins;

/// <summary>An option that an algorithm declares. The static methods make typed ones, which also read their value.</summary>
public class AlgorithmOption
{
    internal AlgorithmOption(string name, string description) => (Name, Description) = (name, description);

    /// <summary>The option's name, as in <c>--option NAME=VALUE</c>.</summary>
    public string Name { get; }

    /// <summary>One line that says what it does.</summary>
    public string Description { get; }

    /// <summary>The kind of value, which the host checks before the algorithm sees it.</summary>
    public OptionKind Kind { get; internal init; }

    /// <summary>The values of a choice or a flag. It is empty for other kinds.</summary>
    public IReadOnlyList<string> Choices { get; internal init; } = [];

    /// <summary>The value that applies when none is given, as a user would write it.</summary>
    public string Default { get; internal init; } = "";

    /// <summary>The least value of an integer or a number, if it has one.</summary>
    public double? Minimum { get; internal init; }

    /// <summary>The greatest value of an integer or a number, if it has one.</summary>
    public double? Maximum { get; internal init; }

    /// <summary>The valid values, as words that follow "It takes".</summary>
    internal string Takes => Kind switch
    {
        OptionKind.Integer => "a whole number" + Range,
        OptionKind.Number => "a number" + Range,
        OptionKind.Text => "any text",
        _ => string.Join('|', Choices),
    };

    private string Range => (Minimum, Maximum) switch
    {
        ({ } least, { } greatest) => $" from {Write(least)} to {Write(greatest)}",
        ({ } least, null) => $" from {Write(least)}",
        (null, { } greatest) => $" up to {Write(greatest)}",
        _ => "",
    };

    /// <summary>An option that takes one of a list of words.</summary>
    public static AlgorithmOption<string> Choice(string name, string description, string defaultValue, IReadOnlyList<string> choices) =>
        new(name, description, text => text) { Kind = OptionKind.Choice, Default = defaultValue, Choices = [.. choices] };

    /// <summary>An option that is <c>on</c> or <c>off</c>.</summary>
    public static AlgorithmOption<bool> Flag(string name, string description, bool defaultValue) =>
        new(name, description, text => text == "on")
        {
            Kind = OptionKind.Flag,
            Default = defaultValue ? "on" : "off",
            Choices = ["on", "off"],
        };

    /// <summary>An option that takes a whole number. The range includes its ends.</summary>
    [SuppressMessage("Naming", "CA1720", Justification = "It is the word that users see.")]
    public static AlgorithmOption<int> Integer(
        string name, string description, int defaultValue, int? minimum = null, int? maximum = null) =>
        new(name, description, text => int.Parse(text, CultureInfo.InvariantCulture))
        {
            Kind = OptionKind.Integer,
            Default = Write(defaultValue),
            Minimum = minimum,
            Maximum = maximum,
        };

    /// <summary>An option that takes a finite number. The range includes its ends, and an infinite end is no limit.</summary>
    public static AlgorithmOption<double> Number(
        string name, string description, double defaultValue, double? minimum = null, double? maximum = null) =>
        new(name, description, text => double.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture))
        {
            Kind = OptionKind.Number,
            Default = Write(defaultValue),
            Minimum = minimum is double.NegativeInfinity ? null : minimum,
            Maximum = maximum is double.PositiveInfinity ? null : maximum,
        };

    /// <summary>An option that takes any text.</summary>
    public static AlgorithmOption<string> Text(string name, string description, string defaultValue) =>
        new(name, description, text => text) { Default = defaultValue };

    /// <summary>Null for a valid value, and otherwise the end of a sentence about the option, with the valid ones.</summary>
    internal string? Refusal(string value)
    {
        var isValid = Kind switch
        {
            OptionKind.Text => true,
            OptionKind.Integer => int.TryParse(value, CultureInfo.InvariantCulture, out var whole) && IsInRange(whole),
            OptionKind.Number =>
                double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && IsInRange(number),
            _ => Choices.Contains(value),
        };
        return isValid ? null
            : Choices.Count > 0 ? $"cannot be '{value}'.{Spelling.Hint(value, Choices)} The choices are: {string.Join(", ", Choices)}."
            : $"cannot be '{value}'. It takes {Takes}.";
    }

    private static string Write(double number) => number.ToString(CultureInfo.InvariantCulture).Replace("E-0", "E-").Replace('E', 'e');

    private bool IsInRange(double number) => double.IsFinite(number) && !(number < Minimum) && !(number > Maximum);
}

/// <summary>An option whose value is a <typeparamref name="T"/>.</summary>
public sealed class AlgorithmOption<T> : AlgorithmOption
{
    private readonly Func<string, T> _parse;

    internal AlgorithmOption(string name, string description, Func<string, T> parse)
        : base(name, description) => _parse = parse;

    /// <summary>The user's value, or else the default.</summary>
    /// <param name="options">The options that the algorithm was given.</param>
    /// <exception cref="InputException">The value is not valid, which a host never lets happen.</exception>
    public T Read(IReadOnlyDictionary<string, string> options)
    {
        ArgumentNullException.ThrowIfNull(options);
        var text = options.GetValueOrDefault(Name) ?? Default;
        return Refusal(text) is { } refusal ? throw new InputException($"The option '{Name}' {refusal}") : _parse(text);
    }
}

using System.CommandLine;

namespace Lp.Cli;

/// <summary>An option whose value is one of a few words.</summary>
internal sealed class ChoiceOption : Option<string?>
{
    /// <summary>Longer lists go in the description, since they would widen the first column of the whole help.</summary>
    private const int LongestList = 16;

    public ChoiceOption(string name, string description, params string[] choices)
        : base(name)
    {
        var list = string.Join('|', choices);
        Choices = choices;
        HelpName = list.Length <= LongestList ? list : "NAME";
        Description = list.Length <= LongestList ? description : $"{description} One of: {string.Join(", ", choices)}.";
        Arity = ArgumentArity.ExactlyOne;
        CustomParser = result =>
        {
            var word = result.Tokens[0].Value;
            if (Array.IndexOf(choices, word) < 0)
                result.AddError($"{name} cannot be '{word}'.{Spelling.Hint(word, choices)} The choices are: {string.Join(", ", choices)}.");
            return word;
        };
    }

    public IReadOnlyList<string> Choices { get; }
}

using System.Text;

namespace Lp.Cli;

/// <summary>Names as they are typed on a command line and printed.</summary>
internal static class Names
{
    /// <summary>A choice's name, such as <c>dantzig-wolfe</c>.</summary>
    public static string Of(Enum choice)
    {
        var name = new StringBuilder();
        foreach (var letter in choice.ToString())
            name.Append(char.IsUpper(letter) && name.Length > 0 ? "-" : "").Append(char.ToLowerInvariant(letter));
        return name.ToString();
    }

    /// <summary>The choice of a name that is known to be one.</summary>
    public static T Parse<T>(string name)
        where T : struct, Enum => Enum.Parse<T>(name.Replace("-", "", StringComparison.Ordinal), ignoreCase: true);

    /// <summary>A word for a command that the user is invited to copy, in quotes if a shell would split or expand it.</summary>
    public static string ForShell(string word)
    {
        var plain = OperatingSystem.IsWindows() ? @"._-/:+\" : "._-/:+";
        if (word.All(letter => char.IsLetterOrDigit(letter) || plain.Contains(letter)))
            return word;
        return OperatingSystem.IsWindows() ? $"\"{word}\"" : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";
    }
}

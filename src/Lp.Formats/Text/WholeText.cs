using System.Text;

namespace Lp.Formats.Text;

/// <summary>Reads a file as one string, for the formats that need more than one pass.</summary>
internal static class WholeText
{
    /// <summary>Half of what a string can hold.</summary>
    private const int MostCharacters = 500_000_000;

    /// <summary>The file's text with a line feed after each line, whatever its compression, encoding and line ends.</summary>
    /// <exception cref="InputException">The file cannot be read, or is too long.</exception>
    public static string Read(Stream stream, string fileName)
    {
        using var lines = new LineReader(stream, fileName, null);
        var text = new StringBuilder();
        while (lines.Next())
        {
            if ((long)text.Length + lines.Line.Count >= MostCharacters)
                throw lines.Error($"the file is longer than the limit of {MostCharacters / 1_000_000} million characters.");
            text.Append(Encoding.UTF8.GetString(lines.Line)).Append('\n');
        }

        return text.ToString();
    }
}

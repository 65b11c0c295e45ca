namespace Lp.Cli;

/// <summary>The two streams: results go to standard output, and everything else to standard error.</summary>
internal static class Terminal
{
    private static readonly Lock Gate = new();
    private static Action<string>? _diverted;

    public static TextWriter Results { get; } = new ResultWriter(Console.Out);

    /// <summary>Sends whatever else writes to the console, such as a plugin, to standard error.</summary>
    public static void ReserveOutput()
    {
        // This takes hold of standard output first.
        Results.Flush();
        Console.SetOut(Console.Error);
    }

    /// <summary>Hands notes to a live view, which would otherwise draw over them, until this is called with null.</summary>
    public static void Divert(Action<string>? notes)
    {
        lock (Gate)
            _diverted = notes;
    }

    public static void Note(string line)
    {
        lock (Gate)
        {
            try
            {
                (_diverted ?? Console.Error.WriteLine)(Printable(line));
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                // There is nowhere to say so, and a log that is full or closed must not cost the answer.
            }
        }
    }

    public static void Warn(string message) => Note($"warning: {message}");

    public static void Error(string message) => Note($"error: {message}");

    /// <summary>Names from files and servers stay text: no control character in them reaches the terminal.</summary>
    public static string Printable(string text) => string.Create(text.Length, text, static (copy, text) =>
    {
        for (var k = 0; k < text.Length; k++)
            copy[k] = char.IsControl(text[k]) && text[k] is not ('\n' or '\t') ? '?' : text[k];
    });
}

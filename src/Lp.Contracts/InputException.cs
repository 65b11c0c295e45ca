namespace Lp;

/// <summary>The user's input cannot be used: a file, a model or an option. The message is complete and fit to show as it is.</summary>
public sealed class InputException : Exception
{
    /// <summary>Reports a fault that belongs to no file.</summary>
    public InputException(string message)
        : base(message)
    {
    }

    /// <summary>Reports a fault in a file, as <c>file:line: cause</c>.</summary>
    /// <param name="file">The file as the user named it.</param>
    /// <param name="line">The line, counted from 1, or null when the fault is in no single line.</param>
    /// <param name="cause">What is wrong, and the way out.</param>
    public InputException(string file, long? line, string cause)
        : base(line is null ? $"{file}: {cause}" : $"{file}:{line}: {cause}") => (File, Line) = (file, line);

    /// <summary>The file at fault, if any.</summary>
    public string? File { get; }

    /// <summary>The line at fault, counted from 1, if any.</summary>
    public long? Line { get; }
}

namespace Lp.Cli;

/// <summary>The one line that a server prints to standard output, which tells a script or a parent process its port.</summary>
internal static class ListeningLine
{
    private const string Prefix = "Listening on ";

    public static void Write(Uri address) => Terminal.Results.WriteLine($"{Prefix}{address.Scheme}://{address.Host}:{address.Port}");

    public static Uri? Parse(string line) =>
        line.StartsWith(Prefix, StringComparison.Ordinal) && Uri.TryCreate(line[Prefix.Length..], UriKind.Absolute, out var address)
            ? address
            : null;
}

using System.CommandLine;

namespace Lp.Cli;

/// <summary>Where a server listens: on loopback, unless the user asks for more.</summary>
internal sealed class ListenFlags(int defaultPort)
{
    private readonly Option<Uri?> _listen =
        Flags.Url("--listen", $"The address to listen on (default http://127.0.0.1:{defaultPort}). Port 0 takes any free port.");

    private readonly Option<bool> _insecure = new("--insecure")
    {
        Description = "Allow an address beyond loopback, although callers are not authenticated and traffic is not encrypted.",
    };

    public void AddTo(Command command)
    {
        command.Add(_listen);
        command.Add(_insecure);
    }

    public Uri Address(ParseResult parsed) => parsed.GetValue(_listen) ?? new Uri($"http://127.0.0.1:{defaultPort}");

    public bool IsInsecure(ParseResult parsed) => parsed.GetValue(_insecure);
}

using System.CommandLine;
using Lp.Client;

namespace Lp.Cli;

/// <summary>The options of a command that calls a coordinator. None takes a token itself, which others could read in <c>ps</c>.</summary>
internal sealed class CredentialFlags
{
    private readonly Option<string?> _tokenFile = ClientTokenFile();
    private readonly Option<string?> _caFile = CaFile("the coordinator");

    public static Option<string?> ClientTokenFile() =>
        Flags.Text("--client-token-file", "FILE", "A file with the token that clients show the coordinator (default: LPF_CLIENT_TOKEN).");

    public static Option<string?> WorkerTokenFile() =>
        Flags.Text("--worker-token-file", "FILE", "A file with the token that coordinators show workers (default: LPF_WORKER_TOKEN).");

    public static Option<string?> CaFile(string peer) =>
        Flags.Text("--ca-file", "FILE", $"Trust the authorities in this PEM file, and not the system's, to vouch for {peer}.");

    public void AddTo(Command command)
    {
        command.Add(_tokenFile);
        command.Add(_caFile);
    }

    /// <exception cref="InputException">Either option is given.</exception>
    public void RefuseWithoutServer(ParseResult parsed)
    {
        if (Array.Find([_tokenFile, _caFile], option => Flags.IsGiven(parsed, option)) is { } given)
            throw new InputException($"{given.Name} needs --server.");
    }

    /// <exception cref="InputException">The token cannot be used.</exception>
    public ClientSettings Read(ParseResult parsed) =>
        ClientSettings.FromEnvironment(parsed.GetValue(_tokenFile), parsed.GetValue(_caFile)) with { OnOutage = Terminal.Warn };
}

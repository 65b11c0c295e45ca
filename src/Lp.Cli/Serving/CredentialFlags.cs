using System.CommandLine;
using Lp.Client;

namespace Lp.Cli;

/// <summary>The options of a command that calls a coordinator. No flag takes a token itself, which other users could read in <c>ps</c>.</summary>
internal sealed class CredentialFlags
{
    private readonly Option<string?> _tokenFile = ClientTokenFile();
    private readonly Option<string?> _caFile = CaFile("the coordinator");

    public IReadOnlyList<Option> Options => [_tokenFile, _caFile];

    public static Option<string?> ClientTokenFile() =>
        Flags.Text("--client-token-file", "FILE", "A file with the token that clients show the coordinator (default: LPF_CLIENT_TOKEN).");

    public static Option<string?> WorkerTokenFile() =>
        Flags.Text("--worker-token-file", "FILE", "A file with the token that coordinators show workers (default: LPF_WORKER_TOKEN).");

    public static Option<string?> CaFile(string peer) =>
        Flags.Text("--ca-file", "FILE", $"Trust the authorities in this PEM file, and not the system's, to vouch for {peer}.");

    public void AddTo(Command command)
    {
        foreach (var option in Options)
            command.Add(option);
    }

    /// <exception cref="InputException">The token cannot be used.</exception>
    public ClientSettings Read(ParseResult parsed) =>
        ClientSettings.FromEnvironment(parsed.GetValue(_tokenFile), parsed.GetValue(_caFile)) with { OnOutage = Terminal.Warn };
}

using System.CommandLine;
using System.Globalization;
using Lp.Coordinator;
using Lp.Protocol;

namespace Lp.Cli;

/// <summary>A coordinator's credentials for its workers, and its limits on uploads.</summary>
internal sealed class CoordinatorGuardFlags
{
    private readonly Option<string?> _workerTokenFile = CredentialFlags.WorkerTokenFile();
    private readonly Option<string?> _caFile = CredentialFlags.CaFile("workers");
    private readonly Option<long?> _upload = Limit("--max-upload-bytes", "The most bytes in one upload, as sent (default 2 GiB).");
    private readonly Option<long?> _unpacked = Limit("--max-unpacked-bytes", "The most bytes in one upload, unpacked (default 4 GiB).");
    private readonly Option<long?> _size = Limit("--max-model-size", "The most rows plus columns of all scenarios (default 200 million).");

    public void AddTo(Command command)
    {
        foreach (var option in (Option[])[_workerTokenFile, _caFile, _upload, _unpacked, _size])
            command.Add(option);
    }

    /// <exception cref="InputException">The token or the CA file cannot be used.</exception>
    public CoordinatorSettings Apply(CoordinatorSettings settings, ParseResult parsed) => settings with
    {
        WorkerCredentials = Credentials.Of(
            BearerToken.Find(parsed.GetValue(_workerTokenFile), Credentials.WorkerTokenVariable), parsed.GetValue(_caFile)),
        MaxUploadBytes = parsed.GetValue(_upload) ?? settings.MaxUploadBytes,
        MaxUnpackedBytes = parsed.GetValue(_unpacked) ?? settings.MaxUnpackedBytes,
        MaxModelSize = parsed.GetValue(_size) ?? settings.MaxModelSize,
    };

    private static Option<long?> Limit(string name, string description) => Flags.One(
        name,
        "N",
        description,
        "a whole number from 1",
        text => long.TryParse(text, CultureInfo.InvariantCulture, out var limit) && limit >= 1 ? limit : (long?)null);
}

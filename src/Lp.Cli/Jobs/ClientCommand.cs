using System.CommandLine;
using Lp.Client;

namespace Lp.Cli;

/// <summary>A command that calls a coordinator about its jobs. Ctrl+C ends the command, and leaves the jobs as they are.</summary>
internal abstract class ClientCommand : CommandWithExamples
{
    private readonly Option<Uri?> _server = Flags.Url("--server", "The coordinator's address.");
    private readonly CredentialFlags _credentials = new();

    protected ClientCommand(string name, string description, string example)
        : base(name, description, $"{example} --server http://127.0.0.1:5100")
    {
        _server.Required = true;
        Add(_server);
        _credentials.AddTo(this);
        SetAction(parsed => (int)Run(parsed));
    }

    protected static Argument<string> JobId() => new("ID") { Description = "The id that lpf submit printed." };

    protected Uri ServerOf(ParseResult parsed) => parsed.GetValue(_server)!;

    protected abstract Task<ExitCode> RunAsync(CoordinatorClient client, ParseResult parsed, CancellationToken cancellation);

    private ExitCode Run(ParseResult parsed)
    {
        using var interruption = new Interruption();
        using var client = new CoordinatorClient(ServerOf(parsed), _credentials.Read(parsed));
        try
        {
            return RunAsync(client, parsed, interruption.Token).GetAwaiter().GetResult();
        }
        catch (OperationCanceledException) when (interruption.Token.IsCancellationRequested)
        {
            Terminal.Note("Interrupted. The coordinator's jobs go on.");
            return ExitCode.Stopped;
        }
        catch (CoordinatorException error)
        {
            throw ServerVenue.FaultOf(error);
        }
    }
}

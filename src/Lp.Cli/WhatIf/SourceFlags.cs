using System.CommandLine;

namespace Lp.Cli;

/// <summary>The arguments that say what to solve: a model's files, or a coordinator's finished job and changes to it.</summary>
internal sealed class SourceFlags
{
    private readonly Argument<string?> _model = new("MODEL")
    {
        Description = SharedFlags.ModelDescription,
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<string?> _job = Flags.Text("--job", "ID", "In place of MODEL: start from this finished job of --server.");
    private readonly Option<string?> _dec = SharedFlags.Dec();
    private readonly Option<string?> _readBasis = SharedFlags.ReadBasis();
    private readonly SmpsFlags _smps = new();
    private readonly ChangeFlags _changes = new();

    /// <summary>Whether the command can make changes to a model that comes from files.</summary>
    public bool ChangesFiles { get; init; }

    public void AddTo(Command command)
    {
        command.Add(_model);
        command.Add(_dec);
        _smps.AddTo(command);
        command.Add(_readBasis);
        command.Add(_job);
        _changes.AddTo(command);
    }

    /// <exception cref="InputException">There is no source, or the flags are for the other kind.</exception>
    public Source Read(ParseResult parsed)
    {
        var (model, job, changes) = (parsed.GetValue(_model), parsed.GetValue(_job), _changes.Read(parsed));
        if ((model is null) == (job is null))
            throw new InputException(model is null ? "MODEL is missing. Name a file, or give --job ID." : "--job cannot go with a MODEL.");
        if (job is null && !changes.IsEmpty && !ChangesFiles)
            throw new InputException("Changes need --job here. To change a model's file, use lpf analyze what-if.");

        var (structure, start) = (parsed.GetValue(_dec), parsed.GetValue(_readBasis));
        var files = _smps.Read(parsed, model ?? "") with { StructurePath = structure, BasisPath = start };
        return job is null ? new(files, null, changes)
            : files == new ProblemFiles("") ? new(null, job, changes)
            : throw new InputException("A job has its own blocks, scenarios and basis, so --job takes no flag that gives them.");
    }
}

/// <summary>Either files or a finished job, and the changes to make.</summary>
internal sealed record Source(ProblemFiles? Files, string? Job, ModelChanges Changes)
{
    public IReadOnlyList<ProblemFiles> Models => Files is null ? [] : [Files];

    public Task<Answer> SolveAsync(IVenue venue, SolveRequest request, ISolveObserver progress, CancellationToken cancellation) =>
        Files is not null
            ? venue.SolveAsync(Files, request, progress, cancellation)
            : ServerOf(venue).SolveJobAsync(Job!, Changes, request.Options, progress, cancellation);

    public static ServerVenue ServerOf(IVenue venue) => venue as ServerVenue ?? throw new InputException("--job needs --server.");
}

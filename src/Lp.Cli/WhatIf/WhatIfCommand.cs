using System.CommandLine;

namespace Lp.Cli;

/// <summary><c>lpf analyze what-if</c>.</summary>
internal sealed class WhatIfCommand : CommandWithExamples
{
    private readonly SourceFlags _source = new() { ChangesFiles = true };
    private readonly SolveFlags _solve = new(hasJournal: false);
    private readonly VenueFlags _venue = new();
    private readonly Option<bool> _json = SharedFlags.Json("the comparison");

    public WhatIfCommand()
        : base(
            "what-if",
            "Change a model, re-solve it warm, and compare the answers.",
            "lpf analyze what-if plan.mps --change \"cost x1 5\"",
            "lpf analyze what-if --job ID --changes dearer.txt --server http://127.0.0.1:5100")
    {
        _source.AddTo(this);
        _solve.AddTo(this);
        _venue.AddTo(this);
        Add(_json);
        SetAction(parsed => (int)Run(parsed));
    }

    private ExitCode Run(ParseResult parsed)
    {
        Terminal.ReserveOutput();
        var (source, options) = (_source.Read(parsed), _solve.Read(parsed));
        if (source.Changes.IsEmpty)
            throw new InputException("There is nothing to change. Give --change or --changes.");
        new SolveRequest(source.Models, options).Check();

        using var interruption = new Interruption();
        using var venue = _venue.Open(parsed);
        Comparison comparison;
        try
        {
            using var progress = new Progress(interruption.Token);
            comparison = new WhatIfRun(source, options, progress, interruption.Token).CompareAsync(venue).GetAwaiter().GetResult();
        }
        catch (OperationCanceledException) when (interruption.Token.IsCancellationRequested)
        {
            Terminal.Note("Cancelled before the changed model was solved.");
            return ExitCode.Stopped;
        }

        SummaryText.TellMessage(comparison.After);
        Terminal.Results.WriteLine(parsed.GetValue(_json) ? comparison.ToJson() : comparison.ToTable());
        var code = ExitCodes.Of(comparison.After.Result.Solution.Status);
        return code is ExitCode.Infeasible or ExitCode.Unbounded ? ExitCode.Success : code;
    }
}

using System.CommandLine;
using Lp.Formats;

namespace Lp.Cli;

/// <summary><c>lpf inspect</c>: describes a model and its blocks without solving it.</summary>
internal sealed class InspectCommand : CommandWithExamples
{
    private readonly Argument<string> _model = SharedFlags.Model();
    private readonly Option<string?> _dec = SharedFlags.Dec();
    private readonly SmpsFlags _smps = new();
    private readonly Option<bool> _relax = SharedFlags.Relax();
    private readonly Option<string?> _writeDec = Flags.Text("--write-dec", "FILE", "Write the blocks to this .dec or .block file.");
    private readonly Option<bool> _json = SharedFlags.Json("the facts");

    public InspectCommand()
        : base("inspect", "Show a model's sizes, coefficient ranges and block structure.", "lpf inspect plan.mps --write-dec plan.dec")
    {
        Add(_model);
        Add(_dec);
        _smps.AddTo(this);
        AddOptions(_relax, _writeDec, _json);
        SetAction(Run);
    }

    private void Run(ParseResult parsed)
    {
        var path = parsed.GetRequiredValue(_model);
        var files = _smps.Read(parsed, path) with { StructurePath = parsed.GetValue(_dec) };
        var output = parsed.GetValue(_writeDec);
        if (output is not null)
            OutputPaths.Check(_writeDec.Name, "blocks", output, files);

        var problem = ProblemFile.Read(files, Terminal.Warn);
        var inspection = new Inspection(Path.GetFileName(path), problem, parsed.GetValue(_relax));
        if (parsed.GetValue(_json))
            Terminal.Results.WriteLine(InspectionJson.Format(inspection));
        else
            InspectionText.Write(Terminal.Results, inspection);

        if (output is not null)
            WriteBlocks(problem, inspection, output);
    }

    private static void WriteBlocks(Problem problem, Inspection inspection, string output)
    {
        var whole = problem.Whole(withNames: true);
        var structure = whole.Structure ?? inspection.Found
            ?? throw new InputException(output, null, "no block structure was found, so the file was not written.");
        StructureFile.Write(output, structure, whole.Model);
    }
}

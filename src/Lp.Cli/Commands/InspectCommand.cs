using System.CommandLine;
using Lp.Formats;

namespace Lp.Cli;

/// <summary><c>lpf inspect</c>: describes a model and its blocks without solving it.</summary>
internal sealed class InspectCommand : CommandWithExample
{
    private readonly Argument<string> _model = new("MODEL") { Description = "An MPS, CPLEX LP or SMPS core file, plain or gzip." };
    private readonly Option<string?> _dec = Flags.Text("--dec", "FILE", "Describe the blocks in this .dec or .block file.");
    private readonly SmpsFlags _smps = new();
    private readonly Option<string?> _writeDec = Flags.Text("--write-dec", "FILE", "Write the blocks to this .dec or .block file.");
    private readonly Option<bool> _json = new("--json") { Description = "Print the report as one line of JSON." };

    public InspectCommand()
        : base("inspect", "Show a model's sizes, coefficient ranges and block structure.", "lpf inspect plan.mps --write-dec plan.dec")
    {
        Add(_model);
        Add(_dec);
        _smps.AddTo(this);
        Add(_writeDec);
        Add(_json);
        SetAction(Run);
    }

    private void Run(ParseResult parsed)
    {
        var path = Flags.NotFlags([parsed.GetRequiredValue(_model)])[0];
        if (path.Length == 0)
            throw new InputException("The model's path is empty.");
        var files = (_smps.Read(parsed, path) with { StructurePath = parsed.GetValue(_dec) }).Locate();
        var output = parsed.GetValue(_writeDec);
        if (output is not null && Inputs.Include(files, output))
            throw new InputException(output, null, "--write-dec would overwrite this input. Name another file.");

        var problem = ProblemFile.Read(files, Terminal.Warn);
        var inspection = new Inspection(Path.GetFileName(path), problem);
        if (parsed.GetValue(_json))
            Terminal.Results.WriteLine(InspectionJson.Format(inspection));
        else
            InspectionText.Write(Terminal.Results, inspection);

        if (output is not null)
            WriteBlocks(problem, inspection, output);
    }

    private static void WriteBlocks(Problem problem, Inspection inspection, string output)
    {
        var whole = problem.Equivalent?.Build() ?? problem;
        var structure = whole.Structure ?? inspection.Found
            ?? throw new InputException(output, null, "no block structure was found, so the file was not written.");
        StructureFile.Write(output, structure, whole.Model);
    }
}

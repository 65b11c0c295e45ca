using System.CommandLine;
using Lp.Engine;

namespace Lp.Cli;

/// <summary><c>lpf convert</c>: writes a model in another format, and a stochastic program as its deterministic equivalent.</summary>
internal sealed class ConvertCommand : CommandWithExamples
{
    private readonly Argument<string> _input = new("IN") { Description = SharedFlags.ModelDescription };
    private readonly Argument<string> _output = new("OUT") { Description = $"The file to write: {ModelOutput.Extensions}." };
    private readonly SmpsFlags _smps = new();
    private readonly Option<bool> _relax = SharedFlags.Relax();
    private readonly Option<bool> _json = SharedFlags.Json("the size of what was written");

    private readonly Option<bool> _standardForm =
        Flags.Switch("--standard-form", "Write it as min c'x, Ax = b, x >= 0. A maximisation's objective is negated.");

    public ConvertCommand()
        : base(
            "convert",
            "Write a model in another format, or SMPS as one model.",
            "lpf convert plan.mps plan.lp",
            "lpf convert plan.cor plan.mps.gz --sample 100")
    {
        Add(_input);
        Add(_output);
        _smps.AddTo(this);
        AddOptions(_relax, _standardForm, _json);
        SetAction(Run);
    }

    private void Run(ParseResult parsed)
    {
        var (files, output) = (_smps.Read(parsed, parsed.GetRequiredValue(_input)), parsed.GetRequiredValue(_output));
        ModelOutput.Check(_output.Name, "model", output, files);

        var model = WholeModel.Read(files);
        if (parsed.GetValue(_relax))
            model = model.Relaxed();
        if (parsed.GetValue(_standardForm))
        {
            if (model.Sense == ObjectiveSense.Maximize)
                Terminal.Note("The standard form minimises, so its optimal value is minus the model's.");
            model = model.ToStandardForm();
        }

        ModelOutput.Write(output, model);
        if (parsed.GetValue(_json))
            Terminal.Results.WriteLine(ModelOutput.ToJson(Path.GetFileName(files.ModelPath), output, model));
    }
}

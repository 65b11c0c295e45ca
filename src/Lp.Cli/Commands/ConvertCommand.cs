using System.CommandLine;
using Lp.Formats;

namespace Lp.Cli;

/// <summary><c>lpf convert</c>: writes a model in another format, and a stochastic program as its deterministic equivalent.</summary>
internal sealed class ConvertCommand : CommandWithExample
{
    private readonly Argument<string> _input = new("IN") { Description = "An MPS, CPLEX LP or SMPS core file, plain or gzip." };
    private readonly Argument<string> _output = new("OUT") { Description = "The file to write: .mps, .lp, .mps.gz or .lp.gz." };
    private readonly Option<bool> _standardForm =
        new("--standard-form") { Description = "Write it as min c'x, Ax = b, x >= 0. A maximisation's objective is negated." };

    private readonly SmpsFlags _smps = new();

    public ConvertCommand()
        : base("convert", "Write a model in another format, or SMPS as one model.", "lpf convert plan.cor plan.mps.gz --sample 100")
    {
        Add(_input);
        Add(_output);
        Add(_standardForm);
        _smps.AddTo(this);
        SetAction(parsed => (int)Run(parsed));
    }

    private ExitCode Run(ParseResult parsed)
    {
        var paths = Flags.NotFlags([parsed.GetRequiredValue(_input), parsed.GetRequiredValue(_output)]);
        var (files, output) = (_smps.Read(parsed, paths[0]).Locate(), paths[1]);
        if (paths.Contains(""))
            throw new InputException("A file's path is empty.");
        if (Inputs.Include(files, output))
            throw new InputException(output, null, "the output would overwrite this input. Name another file.");

        var problem = ProblemFile.Read(files, Terminal.Warn);
        var model = (problem.Equivalent?.Build() ?? problem).Model;
        if (parsed.GetValue(_standardForm))
        {
            if (model.Sense == ObjectiveSense.Maximize)
                Terminal.Note("The standard form minimises, so its optimal value is minus the model's.");
            model = model.ToStandardForm();
        }

        ModelFile.Write(output, model, Terminal.Warn);
        Terminal.Note($"Wrote {output}: {model.RowCount} rows, {model.ColumnCount} columns, {model.Matrix.NonzeroCount} nonzeros.");
        return ExitCode.Success;
    }
}

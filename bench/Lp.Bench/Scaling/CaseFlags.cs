using System.CommandLine;
using Lp.Cli;

namespace Lp.Bench;

/// <summary>The arguments that name a published <c>lpf</c> and the models to give it.</summary>
internal sealed class CaseFlags
{
    private readonly Argument<string> _program = new("LPF") { Description = "A published lpf." };
    private readonly Argument<string[]> _paths =
        new("PATH") { Description = "Models, as for the comparison.", Arity = ArgumentArity.OneOrMore };
    private readonly Option<bool> _dec = new("--dec") { Description = "Use the .dec or .block file that has the model's stem." };
    private readonly SmpsFlags _smps = new();

    public void AddTo(Command command)
    {
        command.Add(_program);
        command.Add(_paths);
        command.Add(_dec);
        _smps.AddTo(command);
    }

    public string Program(ParseResult parsed) => parsed.GetRequiredValue(_program);

    /// <summary>The models, one at a time.</summary>
    public IEnumerable<ModelCase> Read(ParseResult parsed)
    {
        foreach (var path in ModelList.Find(parsed.GetRequiredValue(_paths), []))
        {
            using var model = ModelCase.Read(_smps.Read(parsed, path), parsed.GetValue(_dec));
            yield return model;
        }
    }
}

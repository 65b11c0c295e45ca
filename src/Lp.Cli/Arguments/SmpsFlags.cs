using System.CommandLine;
using System.Globalization;

namespace Lp.Cli;

/// <summary>The options that name a stochastic program's other files and draw its scenarios.</summary>
internal sealed class SmpsFlags
{
    private readonly Option<string?> _time = Flags.Text("--time", "FILE", "The SMPS time file (default: the one with the core's stem).");
    private readonly Option<string?> _stoch = Flags.Text("--stoch", "FILE", "The SMPS stoch file (default: the one with the core's stem).");

    private readonly Option<int?> _sample =
        Flags.Count("--sample", "Draw this many equally likely scenarios, in place of all.", most: int.MaxValue);

    private readonly Option<long?> _seed = Flags.One(
        "--seed",
        "S",
        "Which sample to draw (default 1).",
        "a whole number",
        text => long.TryParse(text, CultureInfo.InvariantCulture, out var seed) ? seed : (long?)null);

    public void AddTo(Command command)
    {
        foreach (var option in (Option[])[_time, _stoch, _sample, _seed])
            command.Add(option);
    }

    /// <summary>The files of one model, which are not yet looked for.</summary>
    /// <exception cref="InputException">There is a seed but no sample, or a number for the time file.</exception>
    public ProblemFiles Read(ParseResult parsed, string model) => new(model)
    {
        TimePath = parsed.GetValue(_time) is { } time ? NotSeconds(time) : null,
        StochPath = parsed.GetValue(_stoch),
        Sampling = (parsed.GetValue(_sample), parsed.GetValue(_seed)) switch
        {
            (null, null) => null,
            (null, _) => throw new InputException("--seed chooses a sample, so it needs --sample N."),
            ({ } count, null) => new Sampling(count),
            ({ } count, { } seed) => new Sampling(count, seed),
        },
    };

    private static string NotSeconds(string path) => double.TryParse(path, CultureInfo.InvariantCulture, out _) && !File.Exists(path)
        ? throw new InputException($"--time names an SMPS time file, and there is no file '{path}'. Did you mean '--time-limit'?")
        : path;
}

using Lp.Formats.Mps;
using Lp.Formats.Smps;
using Lp.Formats.Text;

namespace Lp.Formats;

/// <summary>Reads a stochastic program from SMPS streams. <see cref="ProblemFile"/> reads one from paths.</summary>
internal static class SmpsFile
{
    /// <summary>Reads the three files, each a stream with its name for messages. They need not be seekable, and are left open.</summary>
    /// <param name="core">The core file, which is MPS.</param>
    /// <param name="time">The time file.</param>
    /// <param name="stoch">The stoch file.</param>
    /// <param name="sampling">How to draw scenarios; null takes all of them.</param>
    /// <param name="warn">Is told, with the file and line, of each doubtful reading.</param>
    /// <returns>A core with its scenarios or, for a tree whose subtrees differ in shape, the whole model with each as a block.</returns>
    /// <exception cref="InputException">A file cannot be read, uses what is not supported, or has too many scenarios.</exception>
    public static Problem Read(
        (Stream Bytes, string Name) core,
        (Stream Bytes, string Name) time,
        (Stream Bytes, string Name) stoch,
        Sampling? sampling = null,
        Action<string>? warn = null)
    {
        if (sampling is { Count: < 1 })
            throw new InputException($"A sample needs at least 1 scenario, not {sampling.Count}.");

        using var coreLines = new LineReader(core.Bytes, core.Name, warn);
        using var timeLines = new LineReader(time.Bytes, time.Name, warn);
        using var stochLines = new LineReader(stoch.Bytes, stoch.Name, warn);
        var model = coreLines.Limits.WithinMemory(core.Name, () => ReadCore(coreLines));
        var periods = new TimeReader(timeLines, model).Read();
        return stochLines.Limits.WithinMemory(stoch.Name, () => ReadScenarios(stochLines, model, periods, sampling));
    }

    private static SmpsCore ReadCore(LineReader lines)
    {
        var reader = new MpsReader(lines);
        var model = reader.Read();
        return model.NonlinearParts is [var part, ..]
            ? throw new InputException(
                lines.FileName, null, $"{part.PlaceIn(model)} is quadratic, but a stochastic program must be linear.")
            : new SmpsCore(model, reader.Rows, reader.Columns);
    }

    private static Problem ReadScenarios(LineReader lines, SmpsCore core, Periods periods, Sampling? sampling)
    {
        var data = new RandomData(core, periods);
        var laws = new StochReader(lines, core, periods, data).Read();
        new TreeCheck(lines, core, periods, data).Check(laws, sampling);
        var tree = new TreeGrower(lines, periods, data).Grow(laws, sampling);
        return new TreeSplitter(lines.FileName, core, periods, data, tree).Split();
    }
}

using Lp.Formats.Text;

namespace Lp.Formats.Smps;

internal enum StochSection
{
    Independent,
    Blocks,
    Scenarios,
    End,
}

/// <summary>The line that opens a section of a stoch file, such as <c>INDEP DISCRETE ADD</c>.</summary>
internal sealed record StochHeader(StochSection Section, Law Law = Law.Discrete, Modification Modification = Modification.Replace)
{
    /// <summary>Reads the current line if it is a header. Files are indented in every way, so it is told by having no number.</summary>
    public static StochHeader? TryRead(LineReader lines, Fields fields)
    {
        var count = fields.CountBeforeComment(1);
        if (fields[0].Length <= 2 || count > 3 || (count > 1 && Numbers.TryParse(fields[count - 1], out _)))
            return null;

        var keyword = fields.Keyword(0);
        var header = keyword switch
        {
            "INDEP" => new StochHeader(StochSection.Independent),
            "BLOCKS" => new StochHeader(StochSection.Blocks),
            "SCENARIOS" => new StochHeader(StochSection.Scenarios),
            "ENDATA" => new StochHeader(StochSection.End),
            "NODES" or "DISTRIB" or "CHANCE" or "ICC" or "SIMPLE" or "ROBUST" or "PLINQUAD" => throw lines.Error(
                $"section {keyword} is not supported. Use INDEP, BLOCKS or SCENARIOS."),
            _ when count == 1 => throw lines.Error($"{fields.Quote(0)} is not a section of a stoch file."),
            _ => null,
        };
        for (var k = 1; header is { Section: not StochSection.End } && k < count; k++)
        {
            var isIndependent = header.Section == StochSection.Independent;
            header = fields.Keyword(k) switch
            {
                "DISCRETE" or "REPLACE" => header,
                "ADD" => header with { Modification = Modification.Add },
                "MULTIPLY" => header with { Modification = Modification.Multiply },
                "NORMAL" when isIndependent => header with { Law = Law.Normal },
                "UNIFORM" when isIndependent => header with { Law = Law.Uniform },
                _ => throw lines.Error(
                    $"{keyword} {fields.Quote(k)} is not supported. Use DISCRETE{(isIndependent ? ", NORMAL or UNIFORM" : "")}, "
                    + "and then REPLACE, ADD or MULTIPLY."),
            };
        }

        return header;
    }
}

using Lp.Formats.Text;

namespace Lp.Formats.Mps;

/// <summary>RHS, RANGES and BOUNDS may each hold several named sets. The first counts, and a blank name repeats the one before.</summary>
internal sealed class MpsSet(LineReader lines, string section)
{
    private byte[]? _first;
    private byte[] _current = [];
    private bool _counts = true;

    /// <summary>The name of the set that counts; empty if it has none.</summary>
    public ReadOnlySpan<byte> Name => _first;

    /// <summary>Whether a line that names this set is to be used.</summary>
    public bool Counts(ReadOnlySpan<byte> name)
    {
        if (name.IsEmpty || name.SequenceEqual(_current))
            return _counts;
        _current = name.ToArray();
        _first ??= _current;
        _counts = name.SequenceEqual(_first);
        if (!_counts)
            lines.Warn(
                "further sets", $"{section} set {LineReader.Quote(name)} is ignored: only the first, {LineReader.Quote(_first)}, counts.");
        return _counts;
    }
}

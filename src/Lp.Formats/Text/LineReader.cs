using System.Text;

namespace Lp.Formats.Text;

/// <summary>
/// Gives every reader its input as lines of valid UTF-8, whatever the compression, encoding and line ends, and words errors and
/// warnings with the file and line. A line is a view of the buffer, and holds until the next one is read.
/// </summary>
internal sealed class LineReader(Stream source, string fileName, Action<string>? warn) : IDisposable
{
    private const int WarningsOfAKind = 3;
    private const int QuotedLength = 80;

    private Stream? _decoded;
    private byte[] _buffer = new byte[1 << 16];
    private int _start;
    private int _end;
    private bool _ended;
    private bool _isAscii;
    private bool _afterReturn;
    private bool _repeat;
    private Dictionary<string, int>? _warnings;

    public string FileName => fileName;

    public InputLimits Limits { get; } = (source as LimitedInput)?.Limits ?? new();

    /// <summary>The number of the current line, from 1.</summary>
    public long Number { get; private set; }

    /// <summary>The current line, without its line end.</summary>
    public ArraySegment<byte> Line { get; private set; } = ArraySegment<byte>.Empty;

    /// <summary>A user's text in quotes, short and printable enough for a message.</summary>
    public static string Quote(ReadOnlySpan<byte> text)
    {
        var shown = Encoding.UTF8.GetString(text[..Math.Min(text.Length, QuotedLength)]).Select(c => char.IsControl(c) ? ' ' : c);
        return $"'{string.Concat(shown)}{(text.Length > QuotedLength ? "..." : "")}'";
    }

    /// <summary>A name in quotes, short and printable enough for a message.</summary>
    public static string QuoteName(string name) => Quote(Encoding.UTF8.GetBytes(name, 0, Math.Min(name.Length, QuotedLength + 1)));

    /// <summary>Moves to the next line, if there is one.</summary>
    public bool Next()
    {
        if (_repeat)
        {
            _repeat = false;
            return true;
        }

        for (var searched = 0; ; Fill())
        {
            if (_afterReturn && _start < _end)
            {
                _afterReturn = false;
                if (_buffer[_start] == '\n')
                    _start++;
            }

            var found = _buffer.AsSpan(_start + searched, _end - _start - searched).IndexOfAny((byte)'\n', (byte)'\r');
            if (found >= 0)
            {
                Take(searched + found);
                _afterReturn = _buffer[_start++] == '\r';
                return true;
            }

            searched = _end - _start;
            if (_ended)
            {
                if (searched > 0)
                    Take(searched);
                return searched > 0;
            }
        }
    }

    /// <summary>The file's first field, by which its format can be told. <see cref="Next"/> then gives that field's line.</summary>
    public ReadOnlySpan<byte> PeekFirstField()
    {
        while (Next())
        {
            var start = Line.AsSpan().IndexOfAnyExceptInRange((byte)0, (byte)' ');
            if (start < 0)
                continue;
            _repeat = true;
            var rest = Line.AsSpan(start);
            return rest.IndexOfAnyInRange((byte)0, (byte)' ') is >= 0 and var end ? rest[..end] : rest;
        }

        throw new InputException(fileName, null, "the file is empty.");
    }

    /// <summary>An error at the current line.</summary>
    public InputException Error(string cause) => new(fileName, Number == 0 ? null : Number, cause);

    /// <summary>Warns of the current line. After a few warnings of one kind, the rest are left out.</summary>
    public void Warn(string kind, string cause) => Warn(kind, Number, cause);

    /// <summary>Warns of some line, or of the whole file.</summary>
    public void Warn(string kind, long? line, string cause)
    {
        if (warn is null)
            return;
        _warnings ??= [];
        var count = _warnings[kind] = _warnings.GetValueOrDefault(kind) + 1;
        if (count <= WarningsOfAKind)
            warn(line is null ? $"{fileName}: {cause}" : $"{fileName}:{line}: {cause}");
        else if (count == WarningsOfAKind + 1)
            warn($"{fileName}: further warnings of {kind} are left out.");
    }

    /// <summary>Warns of the current line, if no warning of this kind has been given.</summary>
    public void WarnOnce(string kind, string cause)
    {
        if (_warnings?.ContainsKey(kind) != true)
            Warn(kind, cause);
    }

    /// <summary>Whether a warning of this kind would be heard. It saves wording one that a file may earn on every line.</summary>
    public bool WouldWarn(string kind) => warn is not null && (_warnings?.GetValueOrDefault(kind) ?? 0) <= WarningsOfAKind;

    public void Dispose() => _decoded?.Dispose();

    private void Take(int length)
    {
        Number++;
        if (length > Limits.LineBytes)
            throw Limits.LineTooLong(fileName, Number);
        Line = new ArraySegment<byte>(_buffer, _start, length);
        _start += length;
        if (_isAscii || IsAscii(Line))
            return;
        if (Line.AsSpan().Contains((byte)0))
            throw Error("the line holds a zero byte, so this is not a text file.");
        Line = InputDecoder.Recode(Line);
    }

    private void Fill()
    {
        var kept = _end - _start;
        if (kept > Limits.LineBytes)
            throw Limits.LineTooLong(fileName, Number + 1);

        var mustGrow = kept > _buffer.Length / 2 && _buffer.Length <= Limits.LineBytes;
        var target = mustGrow ? new byte[2L * _buffer.Length < Limits.LineBytes ? 2 * _buffer.Length : Limits.LineBytes + 1] : _buffer;
        Buffer.BlockCopy(_buffer, _start, target, 0, kept);
        (_buffer, _start) = (target, 0);
        try
        {
            _decoded ??= InputDecoder.Decode(source, fileName, Limits);
            _end = kept + _decoded.ReadAtLeast(_buffer.AsSpan(kept), _buffer.Length - kept, throwOnEndOfStream: false);
        }
        catch (Exception e) when (e is IOException or InvalidDataException or UnauthorizedAccessException)
        {
            throw new InputException(fileName, null, $"the file cannot be read: {e.Message}");
        }

        Limits.CountContent(fileName, _end - kept);
        _ended = _end < _buffer.Length;
        _isAscii = IsAscii(_buffer.AsSpan(0, _end));
    }

    private static bool IsAscii(ReadOnlySpan<byte> text) => !text.ContainsAnyExceptInRange((byte)1, (byte)127);
}

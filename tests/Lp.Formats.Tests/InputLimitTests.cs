using System.Text;
using Lp.Formats.Text;
using static Lp.Formats.Tests.Samples;

namespace Lp.Formats.Tests;

public sealed class InputLimitTests
{
    [Theory]
    [InlineData(100)]
    [InlineData(65_536)]
    [InlineData(200_000)]
    public void A_line_may_be_as_long_as_the_limit_and_no_longer(int limit)
    {
        Model ReadWithComment(int length) => ReadUnder(
            new() { LineBytes = limit }, new MemoryStream(Encoding.UTF8.GetBytes($"\n{new string('*', length)}\n{Samples.Mps}")));

        AssertSame(Farm, ReadWithComment(limit));
        AssertRefused(() => ReadWithComment(limit + 1), 2, $"limit of {limit} bytes. LPF_MAX_LINE_BYTES");
    }

    [Fact]
    public void An_endless_line_is_refused_at_the_stated_limit() =>
        AssertRefused(() => ReadUnder(new(), new Endless("ROWS\n", _ => new string('x', 1 << 14))), 2, "limit of 64 MiB");

    [Theory]
    [InlineData("ROWS\n N z\n", " E r#\n", 1003)]
    [InlineData("ROWS\n N z\n", " N r#\n", 1003)]
    [InlineData("ROWS\n N z\nCOLUMNS\n", " x# z 1\n", 1004)]
    [InlineData("min\n", " + x#\n", 1002)]
    [InlineData("min\n x\nst\n", " x <= #\n", 1003)]
    public void Endless_rows_or_columns_are_refused(string head, string line, long last)
    {
        var file = new Endless(head, k => line.Replace("#", $"{k}", StringComparison.Ordinal));
        AssertRefused(() => ReadUnder(new() { ModelSize = 1000 }, file), last, "limit of 1000 rows and columns. LPF_MAX_MODEL_SIZE");
    }

    [Fact]
    public void Endless_comments_are_refused() => AssertRefused(
        () => ReadUnder(new() { UnpackedBytes = 1 << 20 }, new Endless("", _ => "* and so on\n")), null, "1 MiB. LPF_MAX_UNPACKED_BYTES");

    [Fact]
    public void A_bomb_is_refused_long_before_its_end()
    {
        var comments = Encoding.ASCII.GetBytes($"{new string('*', (1 << 20) - 1)}\n");
        foreach (var part in (byte[][])[Gzip(comments), Bzip2(comments), Bzip2([])])
        {
            var bomb = new MemoryStream([.. Enumerable.Repeat(part, 10_000).SelectMany(bytes => bytes)]);
            AssertRefused(() => ReadUnder(new(), bomb), null, "500 times its size");
            Assert.InRange(bomb.Position, 0, 100_000);
        }
    }

    [Fact]
    public void Packed_data_is_not_unpacked_twice() =>
        AssertRefused(() => ReadUnder(new(), new MemoryStream(Gzip(Bzip2("ROWS"u8.ToArray())))), null, "compressed twice");

    private static Model ReadUnder(InputLimits limits, Stream file) => ModelFile.Read(new LimitedInput(file, limits), "m");

    private sealed class Endless(string head, Func<int, string> part) : ForwardStream
    {
        private ReadOnlyMemory<byte> _rest = Encoding.ASCII.GetBytes(head);
        private int _count;

        public override int Read(Span<byte> buffer)
        {
            if (_rest.IsEmpty)
                _rest = Encoding.ASCII.GetBytes(part(_count++));
            var length = Math.Min(buffer.Length, _rest.Length);
            _rest.Span[..length].CopyTo(buffer);
            _rest = _rest[length..];
            return length;
        }
    }
}

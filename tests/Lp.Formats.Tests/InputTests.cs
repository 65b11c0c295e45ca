using System.Globalization;
using System.Text;
using Lp.Formats.Text;
using static Lp.Formats.Tests.Samples;

namespace Lp.Formats.Tests;

public class InputTests
{
    [Fact]
    public void What_is_no_model_file_is_named()
    {
        using var folder = new ScratchFolder();
        AssertRefused(() => ModelFile.Read(folder["absent.mps"]), null, "no such file");
        AssertRefused(() => ModelFile.Read(folder.Root), null, "folder");
        AssertRefused(() => Read(" \n", "m.lp"), null, "empty");
        AssertRefused(() => Read("PK\u0003\u0004", "m.zip"), null, "compressed with zip");
        AssertRefused(() => Read("ROWS\n\0\0", "m.mps"), 2, "not a text file");
    }

    [Fact]
    public void Lines_are_counted_across_buffer_boundaries()
    {
        for (var shift = 0; shift < 3; shift++)
        {
            var comments = string.Concat(Enumerable.Repeat("*\r\n", 50_000));
            AssertRefused(() => Read($"ROWS{new string(' ', 70_000 + shift)}\r\n{comments} X r", "m.mps"), 50_002, "no row type");
        }
    }

    [Fact]
    public void Numbers_round_as_the_runtime_rounds_them()
    {
        var random = new Random(1);
        string Digits() => string.Concat(Enumerable.Range(0, random.Next(1, 13)).Select(_ => random.Next(10)));
        for (var k = 0; k < 100_000; k++)
        {
            var exponent = random.Next(3) switch { 0 => 0, 1 => random.Next(-30, 30), _ => random.Next(-340, 320) };
            var text = FormattableString.Invariant($"{(k % 2 == 0 ? "-" : "")}{Digits()}.{Digits()}e{exponent}");
            Assert.True(Numbers.TryParse(Encoding.ASCII.GetBytes(k % 3 == 0 ? text.Replace('e', 'D') : text), out var value));
            Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture), value);
        }
    }
}

namespace Lp.Formats.Text;

/// <summary>A file's bytes, with the limits under which a reader is to take them in place of the environment's.</summary>
internal sealed class LimitedInput(Stream bytes, InputLimits limits) : ForwardStream
{
    public InputLimits Limits => limits;

    public override int Read(Span<byte> buffer) => bytes.Read(buffer);
}

using System.Text;

namespace Lp.Cli;

/// <summary>Standard output, whose failure is told as such. A pipe that its reader has closed is no failure: .NET drops the text.</summary>
internal sealed class ResultWriter(TextWriter console) : TextWriter
{
    public override Encoding Encoding => console.Encoding;

    public override void Write(char value) => Write(value.ToString());

    public override void Write(char[] buffer, int index, int count) => Write(new string(buffer, index, count));

    public override void WriteLine(string? value) => Write(value + NewLine);

    public override void Write(string? value)
    {
        try
        {
            console.Write(value);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new IOException($"Standard output cannot be written: {error.GetBaseException().Message}", error);
        }
    }
}

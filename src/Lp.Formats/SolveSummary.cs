using System.Buffers;
using System.Text;
using System.Text.Json;
using Lp.Formats.Json;

namespace Lp.Formats;

/// <summary>What is reported of one solve, apart from its vectors.</summary>
/// <param name="modelName">The model as the user knows it, usually its file name.</param>
/// <param name="result">The outcome of the solve.</param>
/// <param name="readTime">The time taken to read the model, or null if it came from no file.</param>
public sealed class SolveSummary(string modelName, SolveResult result, TimeSpan? readTime)
{
    /// <summary>The model as the user knows it.</summary>
    public string ModelName { get; } = modelName ?? throw new ArgumentNullException(nameof(modelName));

    /// <summary>The outcome of the solve.</summary>
    public SolveResult Result { get; } = result ?? throw new ArgumentNullException(nameof(result));

    /// <summary>The time taken to read the model, or null if it came from no file.</summary>
    public TimeSpan? ReadTime { get; } = readTime;

    /// <summary>The summary as one line of JSON, with no line end.</summary>
    public string ToJson()
    {
        var bytes = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(bytes))
        {
            json.WriteStartObject();
            SolutionJson.WriteSummary(json, this);
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(bytes.WrittenSpan);
    }
}

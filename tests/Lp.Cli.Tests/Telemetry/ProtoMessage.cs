using System.Text;

namespace Lp.Cli.Tests;

/// <summary>A protobuf message that is read by its field numbers, with no schema.</summary>
internal sealed class ProtoMessage(byte[] bytes)
{
    public static ProtoMessage Empty { get; } = new([]);

    /// <summary>The messages, strings or bytes in a repeated field.</summary>
    public IEnumerable<ProtoMessage> All(int field)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        while (reader.BaseStream.Position < bytes.Length)
        {
            var tag = reader.Read7BitEncodedInt();
            var value = (tag & 7) switch
            {
                0 => BitConverter.GetBytes(reader.Read7BitEncodedInt64()),
                1 => reader.ReadBytes(8),
                2 => reader.ReadBytes(reader.Read7BitEncodedInt()),
                _ => reader.ReadBytes(4),
            };
            if (tag >> 3 == field)
                yield return new(value);
        }
    }

    public ProtoMessage One(int field) => All(field).LastOrDefault() ?? Empty;

    public string Text() => Encoding.UTF8.GetString(bytes);

    public string Hex() => Convert.ToHexStringLower(bytes);
}

using System.Runtime.InteropServices;
using System.Text;
using Lp.Workers;

namespace Lp.Engine.Tracing;

/// <summary>The journal's lines for cuts and nodes.</summary>
internal static class SearchLines
{
    public static void AddNode(ref LineBuffer lines, string span, in TraceRecord node, in BlockLabel block)
    {
        Begin(ref lines, "node"u8, span, block);
        lines.Add(",\"depth\":"u8);
        lines.Add(node.Phase);
        lines.Add(",\"open\":"u8);
        lines.Add(node.Entering);
        lines.Add(",\"objective\":"u8);
        lines.Add(node.First);
        lines.Add(",\"bound\":"u8);
        lines.Add(node.Second);
        lines.Add("}\n"u8);
    }

    /// <summary>Writes the cut with which the records begin.</summary>
    public static void AddCut(ref LineBuffer lines, string span, ReadOnlySpan<TraceRecord> records, in BlockLabel block)
    {
        if (records is not [var cut, { Kind: TraceRecordKind.Family }, .. var rest])
            return;

        Begin(ref lines, "cut"u8, span, block);
        lines.Add(",\"family\":\""u8);
        lines.AddEscaped(Encoding.UTF8.GetString(MemoryMarshal.AsBytes(records[1..2])[TraceRecord.NameOffset..].TrimEnd((byte)0)));
        lines.Add("\",\"size\":"u8);
        lines.Add(cut.Phase);
        lines.Add(",\"terms\":"u8);
        if (cut.Phase > TraceRecord.MostTerms)
            lines.Add("null"u8);
        else
            AddTerms(ref lines, rest, block);
        lines.Add(",\"upper\":"u8);
        lines.Add(cut.First);
        lines.Add(",\"objective\":"u8);
        lines.Add(cut.Second);
        lines.Add("}\n"u8);
    }

    private static void AddTerms(ref LineBuffer lines, ReadOnlySpan<TraceRecord> records, in BlockLabel block)
    {
        lines.Add("["u8);
        for (var k = 0; k < records.Length && records[k].Kind == TraceRecordKind.Terms; k++)
        {
            AddTerm(ref lines, k == 0 ? "["u8 : ",["u8, records[k].Entering, records[k].First, block);
            if (records[k].Leaving != TraceRecord.NoVariable)
                AddTerm(ref lines, ",["u8, records[k].Leaving, records[k].Second, block);
        }

        lines.Add("]"u8);
    }

    private static void AddTerm(ref LineBuffer lines, scoped ReadOnlySpan<byte> start, int column, double coefficient, in BlockLabel block)
    {
        lines.Add(start);
        CallJournal.AddVariable(ref lines, column, block);
        lines.Add(","u8);
        lines.Add(coefficient);
        lines.Add("]"u8);
    }

    private static void Begin(ref LineBuffer lines, scoped ReadOnlySpan<byte> kind, string span, in BlockLabel block)
    {
        lines.Add("{\"kind\":\""u8);
        lines.Add(kind);
        lines.Add("\",\"span\":\""u8);
        lines.AddEscaped(span);
        lines.Add("\",\"block\":"u8);
        if (block.Number is { } number)
            lines.Add(number);
        else
            lines.Add("null"u8);
    }
}

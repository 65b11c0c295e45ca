using System.Text;
using Lp.Formats;

namespace Lp.Engine.Tests;

/// <summary>Reads a test's model from LP text. A row named <c>b2_x</c> is in block 2, counted from 0; any other row links.</summary>
internal static class ModelText
{
    public static Problem Parse(string text)
    {
        using var stream = new MemoryStream(Encoding.UTF8.GetBytes(text + "\nEnd\n"));
        var model = ModelFile.Read(stream, "test.lp");
        var blocks = model.RowNames.Select(name => name is ['b', var digit, '_', ..] ? digit - '0' : BlockStructure.Master);
        return new Problem(model, new BlockStructure([.. blocks]));
    }

    /// <summary>Two plants share a supply. The optimum is 26, at x = 4 and v = 2 with u = 2, and the supply's price is 2.</summary>
    public static Problem TwoPlants => Parse("""
        Maximize
          3 x + 1 y + 2 u + 5 v
        Subject To
          supply: x + y + u + v <= 8
          b0_hours: x + y <= 4
          b1_hours: u + v <= 5
          b1_market: v <= 2
        """);
}

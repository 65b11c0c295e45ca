using System.Text;
using Lp.Formats;

namespace Lp.CuttingPlanes.Tests;

internal static class Models
{
    /// <summary>The model of an LP file, given without its last line.</summary>
    public static Model Parse(string text) => ModelFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(text + "\nEnd\n")), "test.lp");
}

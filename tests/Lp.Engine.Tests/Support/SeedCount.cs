using System.Globalization;

namespace Lp.Engine.Tests;

/// <summary>How many seeds a property test tries. The variable LP_SEEDS asks for a longer run.</summary>
internal static class SeedCount
{
    public static int Or(int usual) =>
        Environment.GetEnvironmentVariable("LP_SEEDS") is { } asked ? int.Parse(asked, CultureInfo.InvariantCulture) : usual;
}

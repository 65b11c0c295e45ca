namespace Lp.Engine.Benders;

internal static class Knob
{
    public static double Of(string name, double value) =>
        Environment.GetEnvironmentVariable("K_" + name) is { } text ? double.Parse(text, System.Globalization.CultureInfo.InvariantCulture) : value;
}

using System.Diagnostics;
using System.Diagnostics.Metrics;

namespace Lp;

/// <summary>The source of the product's spans and metrics. Neither is made until it is first used.</summary>
internal static class Instruments
{
    public const string Name = "Lp.Framework";

    private static readonly AsyncLocal<bool> Muted = new();

    /// <summary>
    /// Set by a program that knows that nobody listens, since loading the diagnostics library slows a small solve's start.
    /// </summary>
    public static bool IsOff { get => field || Muted.Value; set; }

    /// <summary>Turns the instruments off for the calling flow of work alone.</summary>
    public static void Mute() => Muted.Value = true;

    public static ActivitySource Source => Made.Source;

    public static Meter Meter => Made.Meter;

    private static class Made
    {
        public static readonly ActivitySource Source = new(Name);
        public static readonly Meter Meter = new(Name);
    }
}

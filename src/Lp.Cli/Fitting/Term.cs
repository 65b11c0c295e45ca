using System.Globalization;
using Lp.Formats.Csv;

namespace Lp.Cli;

/// <summary>What a coefficient multiplies: <c>(input - center)^power</c>, or 1 if there is no input.</summary>
internal sealed record Term(NamedValues? Input, int Power, double Center = 0)
{
    public static Term Intercept { get; } = new(null, 0);

    public string Name => Input is null ? "intercept" : Power == 1 ? Base : $"{Base}^{Power}";

    public Term Plain => this with { Center = 0 };

    private string Base => Center == 0
        ? Input!.Name
        : string.Create(CultureInfo.InvariantCulture, $"({Input!.Name} {(Center > 0 ? '-' : '+')} {Math.Abs(Center)})");

    public double At(int point) => Input is null ? 1 : Of(Input.Values[point]);

    public double Of(double input) => Power == 1 ? input - Center : Math.Pow(input - Center, Power);
}

using Lp.Testing;

namespace Lp.Cli.Tests;

public sealed class ManualSampleTests
{
    [Fact]
    public async Task Each_sample_of_the_manual_prints_its_answer()
    {
        var program = Path.Combine(BuildOutput.Of("examples/Lp.Examples.Topics"), "Lp.Examples.Topics.dll");

        var outcome = await Child.RunAsync("dotnet", program);

        string[] expected =
        [
            "Profit 62380.29, from 3 blocks",
            "Order 115 of dough, and expect 266.69",

            // The slope of e^x - 4x is zero at ln 4, where the disc lets y reach 3.
            "-4.545 at x = 1.4, y = 3",

            // At these prices a chair and a table use just what they earn. Each range ends where the workshop makes only one of them.
            "hours: 15.00 a unit, from 300 to 600",
            "timber: 3.75 a unit, from 1600 to 3200",

            // 120 chairs at 40 leave timber for 120 tables at 90.
            "From 15000 to 15600",

            // No timber, 400 chairs, and 200 tables.
            "t = -2400: 0",
            "t = -800: 12000",
            "t = 800: 18000",

            // 15 tables leave wood for 20 chairs, which is 5 short of the orders.
            "wood <= 100",
            "orders >= 40",
            "tables >= 15",
            "The least change is 5",

            "Optimal at exactly 436662/7",
            "span model",
            "span solve",
            "The algorithm conforms",
        ];
        Assert.Equal(expected, outcome.Exited(0).Output.TrimEnd().Split(Environment.NewLine).Select(line => line.Split(" took ")[0]));
    }
}

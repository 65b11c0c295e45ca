using Lp.Plugins;
using Lp.Workers;

namespace Lp.Runtime.Tests;

public class PluginOptionTests
{
    private static readonly AlgorithmOption<string> Rule = AlgorithmOption.Choice("rule", "", "first", ["first", "best"]);
    private static readonly AlgorithmOption<bool> Scale = AlgorithmOption.Flag("scale", "", true);
    private static readonly AlgorithmOption<int> Passes = AlgorithmOption.Integer("passes", "", 3, 1, 10);
    private static readonly AlgorithmOption<double> Step = AlgorithmOption.Number("step", "", 1e-9, minimum: 0);
    private static readonly AlgorithmOption<string> Label = AlgorithmOption.Text("label", "", "none");

    [Fact]
    public void An_option_reads_the_users_value_or_else_its_default()
    {
        static (string, bool, int, double, string) Read(Dictionary<string, string> given) =>
            (Rule.Read(given), Scale.Read(given), Passes.Read(given), Step.Read(given), Label.Read(given));

        Assert.Equal(("first", true, 3, 1e-9, "none"), Read([]));
        Assert.Equal(
            ("best", false, 10, 0.25, "a=b"),
            Read(new() { ["rule"] = "best", ["scale"] = "off", ["passes"] = "10", ["step"] = "2.5e-1", ["label"] = "a=b" }));
    }

    [Theory]
    [InlineData("rule", "last", "The choices are: first, best.")]
    [InlineData("scale", "yes", "The choices are: on, off.")]
    [InlineData("passes", "11", "It takes a whole number from 1 to 10.")]
    [InlineData("passes", "2.5", "It takes a whole number from 1 to 10.")]
    [InlineData("step", "-1", "It takes a number from 0.")]
    [InlineData("step", "0,5", "It takes a number from 0.")]
    [InlineData("step", "NaN", "It takes a number from 0.")]
    [InlineData("step", "1e999", "It takes a number from 0.")]
    public void The_host_refuses_a_value_with_the_valid_ones(string name, string value, string valid)
    {
        var catalog = new PluginCatalog([new Declares(Rule, Scale, Passes, Step, Label)]);
        var choice = new AlgorithmChoice("declares", new Dictionary<string, string> { [name] = value });

        var error = Assert.Throws<InputException>(() => catalog.Resolve(choice));
        Assert.Equal($"The option '{name}' of 'declares' cannot be '{value}'. {valid}", error.Message);
    }

    [Fact]
    public void A_plugin_with_a_repeated_option_or_an_impossible_default_cannot_be_loaded()
    {
        static string Refusal(params AlgorithmOption[] options) =>
            Assert.Throws<ArgumentException>(() => new Plugin(new Declares(options), "")).Message;

        Assert.Contains("'rule' is empty, repeated", Refusal(Rule, Rule));
        Assert.Contains("default of the option 'passes' cannot be '0'", Refusal(AlgorithmOption.Integer("passes", "", 0, minimum: 1)));
    }

    private sealed class Declares(params AlgorithmOption[] declared) : IAlgorithm
    {
        public string Name => "declares";

        public AlgorithmCapabilities Capabilities => AlgorithmCapabilities.None;

        public IReadOnlyList<AlgorithmOption> Options => declared;

        public Solution Solve(Model model, IReadOnlyDictionary<string, string> options, SolveContext context) =>
            throw new NotSupportedException();
    }
}

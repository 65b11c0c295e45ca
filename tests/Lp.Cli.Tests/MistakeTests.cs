using System.CommandLine.Parsing;

namespace Lp.Cli.Tests;

/// <summary>What the parser makes of a line. Nothing is run.</summary>
public sealed class MistakeTests
{
    private static readonly LpfCommand Root = new(isForSolve: false);

    [Theory]
    [InlineData("sovle m.lp", "Unknown command 'sovle'. Did you mean 'solve'?")]
    [InlineData("sovle --help", "Unknown command 'sovle'. Did you mean 'solve'?")]
    [InlineData("version", "Unknown command 'version'. Did you mean '--version'?")]
    [InlineData("ranging m.lp", "Unknown command 'ranging'. Did you mean 'lpf analyze ranging'?")]
    [InlineData("m.mps --json", "Unknown command 'm.mps'. To solve that file, run: lpf solve m.mps")]
    [InlineData("jobs lst", "Unknown command 'lst'. Did you mean 'list'?")]
    [InlineData("plugins remove", "Unknown command 'remove'. The commands are: list, test.")]
    [InlineData("--verison", "Unknown option '--verison' for lpf. Did you mean '--version'?")]
    [InlineData("solve m.lp --metod direct", "Unknown option '--metod' for lpf solve. Did you mean '--method'?")]
    [InlineData("solve m.lp --timelimit=5", "Unknown option '--timelimit' for lpf solve. Did you mean '--time-limit'?")]
    [InlineData("solve m.lp -o a.json", "Unknown option '-o' for lpf solve. Did you mean '--solution'?")]
    [InlineData("inspect --jsno m.lp", "Unknown option '--jsno' for lpf inspect. Did you mean '--json'?")]
    [InlineData("inspect m.lp --workers 2", "Unknown option '--workers' for lpf inspect.")]
    [InlineData("analyze ranging m.lp --trace-level rounds", "Unknown option '--trace-level' for lpf analyze ranging.")]
    [InlineData("jobs --server http://127.0.0.1:0 list", "--server must come after 'lpf jobs list'.")]
    [InlineData("solve", "MODEL is missing.")]
    [InlineData("convert a.lp", "OUT is missing.")]
    [InlineData("inspect a.lp b.lp", "'b.lp' is one argument too many for lpf inspect.")]
    [InlineData("fit d.csv", "--target COLUMN is missing.")]
    [InlineData("solve m.lp --gap", "--gap needs a value: --gap G.")]
    [InlineData("solve m.lp --option", "--option needs a value: --option KEY=VALUE.")]
    [InlineData("solve m.lp --gap 1 --gap 2", "--gap is given more than once.")]
    [InlineData("solve m.lp --json=false", "--json takes no value.")]
    [InlineData("solve m.lp --solution --json", "--solution takes a value (FILE), not '--json'.")]
    [InlineData("solve m.lp --workers 0", "--workers takes a whole number from 1 to 4096, not '0'.")]
    [InlineData("solve m.lp --gap 0,1", "--gap takes a number, zero or more, with a point for decimals, not '0,1'.")]
    [InlineData("solve m.lp --server 127.0.0.1:0", "--server takes an address such as http://127.0.0.1:5100, not '127.0.0.1:0'.")]
    [InlineData("fit d.csv --target y --decimal coma", "--decimal cannot be 'coma'. Did you mean 'comma'? The choices are: point, comma.")]
    public void A_mistake_is_named_in_one_line(string line, string expected) =>
        Assert.Equal(expected, MistakeIn([.. CommandLineParser.SplitCommandLine(line)]));

    [Fact]
    public void An_empty_path_is_named() => Assert.Equal("SOLUTION is empty.", MistakeIn(["check", "m.lp", ""]));

    [Fact]
    public void A_hidden_command_is_never_offered() => Assert.DoesNotContain("isolated-job", MistakeIn(["isolated"]));

    [Theory]
    [InlineData("solve - --seed -3 --sample 2 --relax --json")]
    [InlineData("solve --json a.lp --relax b.lp --gap=0.1")]
    [InlineData("solve -- --odd.lp")]
    [InlineData("solve --unknown --help")]
    [InlineData("jobs list --help")]
    public void A_line_that_only_looks_odd_passes(string line) =>
        Assert.True(LineCheck.Passes(Root.Read(line.Split(' ')), line.Split(' ')));

    [Fact]
    public void The_choices_are_those_of_the_library()
    {
        var choices = Listing.Commands().SelectMany(Listing.OptionsOf).OfType<ChoiceOption>().DistinctBy(option => option.Name)
            .ToDictionary(option => option.Name, option => option.Choices);

        Assert.Equal(Enum.GetValues<SolveMethod>(), choices["--method"].Select(Names.Parse<SolveMethod>));
        Assert.Equal(Enum.GetValues<LagrangianStart>(), choices["--lagrangian-start"].Select(Names.Parse<LagrangianStart>));
    }

    private static string? MistakeIn(string[] args)
    {
        var parsed = Root.Read(args);
        Assert.False(LineCheck.Passes(parsed, args));
        return Mistakes.Describe(parsed, args);
    }
}

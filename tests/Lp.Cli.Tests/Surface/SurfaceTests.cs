using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text.RegularExpressions;
using Lp.Testing;

namespace Lp.Cli.Tests;

/// <summary>The commands as a whole, against their listing, their examples and the manual.</summary>
public sealed class SurfaceTests
{
    [Fact]
    public void The_program_has_just_the_listed_commands_options_and_exit_codes()
    {
        string[] listed = Listing.Read("commands.txt"), actual =
        [
            .. Listing.Commands().SelectMany(LinesOf),
            .. Enum.GetValues<ExitCode>().Select(code => $"exit {(int)code} {Names.Of(code)}"),
        ];

        var (gone, added) = (string.Join('\n', listed.Except(actual)), string.Join('\n', actual.Except(listed)));

        Assert.True(gone.Length == 0, $"{Listing.Broken}:\n{gone}");
        Assert.True(added.Length == 0, $"These are new. Add them to Surface/commands.txt, which promises them from now on:\n{added}");
    }

    [Fact]
    public void Every_command_that_prints_json_has_its_fields_listed() => Assert.All(
        Listing.Commands().Where(command => command.Options.Any(option => option.Name == "--json")),
        command => Assert.NotEmpty(JsonFields.Listed[string.Join(' ', LpfCommand.WordsOf(command))]));

    [Fact]
    public void The_help_of_every_command_ends_with_examples_that_parse()
    {
        var root = new LpfCommand(isForSolve: false);
        Assert.All(Listing.Commands(), command =>
        {
            using var help = new StringWriter();
            root.Read([.. LpfCommand.WordsOf(command), "--help"]).Invoke(new InvocationConfiguration { Output = help });
            var examples = Regex.Matches(Regex.Split(help.ToString(), "Examples?:")[1], "(?m)^  (lpf [^\r\n]*)");

            Assert.NotEmpty(examples);
            foreach (var example in examples.Select(match => match.Groups[1].Value))
            {
                string[] args = [.. CommandLineParser.SplitCommandLine(example).Skip(1)];
                Assert.StartsWith($"{LpfCommand.FullName(command)} ", $"{example} ");
                Assert.True(LineCheck.Passes(root.Read(args), args), example);
            }
        });
    }

    [Fact]
    public void An_option_has_one_kind_of_value_in_all_commands() => Assert.All(
        Listing.Commands().SelectMany(Listing.OptionsOf).GroupBy(option => option.Name),
        alike => Assert.Single(alike.Select(option => (option.ValueType, option.HelpName?.Split('.')[0])).Distinct()));

    [Fact]
    public void The_manual_names_every_command_option_and_choice()
    {
        var docs = Path.Combine(SharedData.RepositoryRoot, "docs");
        var page = File.ReadAllText(Path.Combine(docs, "command-line.md"));
        var linked = Regex.Matches(page, @"\]\(([\w-]+\.md)").Select(link => Path.Combine(docs, link.Groups[1].Value));
        var text = page + string.Concat(Directory.GetFiles(docs).Intersect(linked).Select(File.ReadAllText));
        var options = Listing.Commands().SelectMany(Listing.OptionsOf).ToList();

        var names = options.Select(option => option.Name).Concat(options.OfType<ChoiceOption>().SelectMany(option => option.Choices));

        Assert.Empty(names.Except(Regex.Matches(text, @"[\w-]+").Select(word => word.Value)));
        Assert.All(Listing.Commands(), command => Assert.Contains(LpfCommand.FullName(command), page));
    }

    private static IEnumerable<string> LinesOf(Command command)
    {
        static string Marked(string text, ArgumentArity arity, bool isNeeded) =>
            (isNeeded ? text : $"[{text}]") + (arity.MaximumNumberOfValues > 1 ? "..." : "");

        var name = LpfCommand.FullName(command);
        var arguments = command.Arguments.Select(word => Marked(word.Name, word.Arity, word.Arity.MinimumNumberOfValues > 0));
        yield return string.Join(' ', arguments.Prepend(name));
        foreach (var option in Listing.OptionsOf(command))
        {
            foreach (var value in option is ChoiceOption choice ? choice.Choices : [option.HelpName ?? ""])
                yield return $"{name} {Marked($"{option.Name} {value}".TrimEnd(), option.Arity, option.Required)}";
        }
    }
}

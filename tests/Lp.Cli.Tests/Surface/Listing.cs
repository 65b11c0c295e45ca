using System.CommandLine;
using Lp.Testing;

namespace Lp.Cli.Tests;

/// <summary>The program's public commands, and the committed files that record what it promises.</summary>
internal static class Listing
{
    public const string Broken = "Scripts depend on these, so removing or renaming one breaks a promise (docs/compatibility.md)";

    /// <summary><c>lpf</c> itself, and every command below it that is not hidden.</summary>
    public static IEnumerable<Command> Commands() => WithMembers(new LpfCommand(isForSolve: false));

    public static IEnumerable<Option> OptionsOf(Command command) => command.Options.Where(option => !option.Hidden);

    /// <summary>A listing's lines, without its comments.</summary>
    public static string[] Read(string name) =>
    [
        .. File.ReadLines(Path.Combine(SharedData.RepositoryRoot, "tests", "Lp.Cli.Tests", "Surface", name))
            .Where(line => line is not ("" or ['#', ..])),
    ];

    private static IEnumerable<Command> WithMembers(Command command) =>
        command.Subcommands.Where(member => !member.Hidden).SelectMany(WithMembers).Prepend(command);
}

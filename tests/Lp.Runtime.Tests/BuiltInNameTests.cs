using Lp.Testing;

namespace Lp.Runtime.Tests;

/// <summary>Holds the built-in plugins to <c>plugins/names.txt</c>.</summary>
public sealed class BuiltInNameTests
{
    private static readonly string[] Listed =
        [.. File.ReadLines(Path.Combine(SharedData.RepositoryRoot, "plugins", "names.txt")).Where(line => !line.StartsWith('#'))];

    private static readonly string[] Offered = [.. PluginCatalog.Load([], warning => Assert.Fail(warning)).Plugins.SelectMany(NamesOf)];

    [Fact]
    public void No_listed_algorithm_option_or_value_has_disappeared() => Assert.Empty(Listed.Except(Offered));

    [Fact]
    public void Every_algorithm_option_and_value_is_listed() => Assert.Empty(Offered.Except(Listed));

    [Fact]
    public void Names_are_lower_case_words_joined_by_hyphens() =>
        Assert.All(Offered, name => Assert.Matches("^[a-z0-9]+([- =][a-z0-9]+)*$", name));

    private static IEnumerable<string> NamesOf(Plugin plugin) => plugin.Options
        .SelectMany(option => option.Choices.Select(value => $"{option.Name}={value}").DefaultIfEmpty(option.Name))
        .Select(option => $"{plugin.Name} {option}")
        .Prepend(plugin.Name);
}

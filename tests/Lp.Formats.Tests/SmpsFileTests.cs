using System.Globalization;
using System.Text;
using Lp.Testing;
using static Lp.Formats.Tests.Samples;

namespace Lp.Formats.Tests;

public sealed class SmpsFileTests : IDisposable
{
    private const string Stoch = "STOCH\nINDEP DISCRETE\n RHS need 1 0.5\n RHS need 2 0.5\nENDATA";

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("my plan.COR")]
    [InlineData("my plan.Time")]
    [InlineData("MY PLAN.sto.gz")]
    [InlineData("my plan.sto.large")]
    [InlineData("my plan")]
    public void Any_of_the_files_or_their_stem_finds_the_others(string given)
    {
        File.WriteAllText(_folder["my plan.COR"], SmpsText.Core);
        File.WriteAllText(_folder["my plan.Time"], SmpsText.TwoPeriods, Encoding.Unicode);
        File.WriteAllText(_folder["my plan.sto.large"], Stoch);
        File.WriteAllBytes(_folder["MY PLAN.sto.gz"], Gzip(Encoding.UTF8.GetBytes(Stoch)));

        Assert.Equal([1, 2], ProblemFile.Read(new ProblemFiles(_folder[given])).Scenarios!.Values);
    }

    [Theory]
    [InlineData("İş planı.CORE.bz2", "İş planı.TIME.GZ", "İş planı.Stoch")]
    [InlineData("plan.cor.txt", "plan.tim.txt", "plan.sto.txt")]
    [InlineData("plan.cor.v2", "plan.tim.v2.gz", "plan.sto.v2")]
    [InlineData("plan.cor", "plan.TIM.txt", "plan.stoc.bz2")]
    public void The_files_find_each_other_however_they_are_named_and_packed(string core, string time, string stoch)
    {
        foreach (var (name, text) in new[] { (core, SmpsText.Core), (time, SmpsText.TwoPeriods), (stoch, Stoch) })
        {
            var bytes = Encoding.UTF8.GetBytes(text);
            var packing = Path.GetExtension(name).ToUpperInvariant();
            File.WriteAllBytes(_folder[name], packing switch { ".BZ2" => Bzip2(bytes), ".GZ" => Gzip(bytes), _ => bytes });
        }

        foreach (var given in new[] { core, time, stoch })
            Assert.Equal([1, 2], ProblemFile.Read(new ProblemFiles(_folder[given])).Scenarios!.Values);
    }

    [Fact]
    public void Files_of_any_name_are_read_in_the_roles_that_they_are_given()
    {
        File.WriteAllText(_folder["a.dat"], SmpsText.Core);
        File.WriteAllText(_folder["b"], SmpsText.TwoPeriods);
        File.WriteAllText(_folder["c.txt"], Stoch);

        Assert.Equal(2, ProblemFile.Read(new(_folder["a.dat"]) { TimePath = _folder["b"], StochPath = _folder["c.txt"] }).Scenarios!.Count);
        AssertRefused(() => ProblemFile.Read(new(_folder["c.txt"])), 1, "SMPS time or stoch file");
    }

    [Fact]
    public void An_mps_file_is_a_core_only_when_asked()
    {
        File.WriteAllText(_folder["plan.mps"], SmpsText.Core);
        File.WriteAllText(_folder["plan.tim"], SmpsText.TwoPeriods);
        File.WriteAllText(_folder["plan.sto"], Stoch);
        var files = new ProblemFiles(_folder["plan.mps"]);

        Assert.Null(ProblemFile.Read(files).Scenarios);
        Assert.Equal(2, ProblemFile.Read(files with { StochPath = _folder["plan.sto"] }).Scenarios!.Count);
    }

    [Fact]
    public void A_core_without_its_other_files_is_not_solved_alone()
    {
        File.WriteAllText(_folder["plan.cor"], SmpsText.Core);

        Assert.Contains("--time", Assert.Throws<InputException>(() => ProblemFile.Read(new ProblemFiles(_folder["plan.cor"]))).Message);
    }

    [Fact]
    public void Every_reference_program_has_its_published_size()
    {
        foreach (var row in SharedData.Expected("smps"))
        {
            var files = new ProblemFiles(SharedData.Require("smps", row["core"]))
            {
                TimePath = SharedData.Require("smps", row["time"]),
                StochPath = SharedData.Require("smps", row["stoch"]),
            };
            if (row["rows"].EndsWith("*S", StringComparison.Ordinal))
            {
                Assert.Contains("--sample", Assert.Throws<InputException>(() => ProblemFile.Read(files)).Message);
                files = files with { Sampling = new Sampling(10) };
            }

            var problem = ProblemFile.Read(files);
            Assert.Equal(
                (row["name"], Size(row["rows"]), Size(row["cols"]), row["integer"] == "yes"),
                (row["name"], problem.RowNames.Count, problem.ColumnNames.Count, problem.Model.HasIntegers));
            if (row["stages"] == "2" && files.Sampling is null)
                Assert.Equal(Size(row["scenarios"]), problem.Scenarios!.Count);
        }
    }

    /// <summary>A number, or a formula such as <c>3+124*S</c> at ten scenarios.</summary>
    private static int Size(string cell) => cell.Split('+', '*') is [var first, var each, _]
        ? Size(first) + (10 * Size(each))
        : int.Parse(cell, CultureInfo.InvariantCulture);
}

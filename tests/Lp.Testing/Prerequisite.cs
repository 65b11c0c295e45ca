using Xunit;

namespace Lp.Testing;

/// <summary>What a test needs of the machine. Where it is absent the test is skipped, or fails under CI.</summary>
public static class Prerequisite
{
    public static void Require(bool isPresent, string reason)
    {
        Assert.True(isPresent || Environment.GetEnvironmentVariable("CI") != "true", reason);
        Assert.SkipUnless(isPresent, reason);
    }

    public static void Program(string name) => Require(
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Any(folder => File.Exists(Path.Combine(folder, OperatingSystem.IsWindows() ? $"{name}.exe" : name))),
        $"'{name}' is not on the PATH.");
}

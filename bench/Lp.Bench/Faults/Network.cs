using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Lp.Bench;

/// <summary>
/// Two network namespaces joined by a veth pair. The benchmark runs itself again in the near one, so the machine's own network is never
/// touched. A worker in the far one can be cut off with nftables.
/// </summary>
internal sealed class Network(string name)
{
    public const string Flag = "--inside";

    private const string NearHost = "10.0.0.1";
    private const string FarHost = "10.0.0.2";

    private string Near => $"{name}-near";

    private string Far => $"{name}-far";

    /// <summary>
    /// Runs this command again inside new namespaces, and removes them. Returns its exit code, or why it could not be done.
    /// </summary>
    public static (int? ExitCode, string? Obstacle) RunInside()
    {
        if (!OperatingSystem.IsLinux() || !Environment.IsPrivilegedProcess)
            return (null, "it needs root on Linux");

        // Ctrl+C also reaches the inner run. This one stays to clear up after it.
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal => signal.Cancel = true);
        var name = $"lp-faults-{Environment.ProcessId}";
        var (network, made) = (new Network(name), new List<string>());
        try
        {
            network.Make(made);
            var arguments = Environment.GetCommandLineArgs()[(Path.GetFileName(Environment.ProcessPath) == "dotnet" ? 0 : 1)..];
            using var inner = Process.Start("ip", ["netns", "exec", network.Near, Environment.ProcessPath!, .. arguments, Flag, name]);
            inner.WaitForExit();
            return (inner.ExitCode, null);
        }
        catch (InputException error)
        {
            return (null, error.Message);
        }
        finally
        {
            made.ForEach(space => Tool.Run("ip", "netns", "delete", space));
        }
    }

    /// <summary>A server in the far namespace. Nothing else can reach it, so it needs no token.</summary>
    public Server FarServer(string[] command) => new(["ip", "netns", "exec", Far, .. command, "--insecure"], $"http://{FarHost}:0");

    /// <summary>Drops every packet to and from the far namespace, without a word to either end.</summary>
    public void Cut() => Filter(
        "add table inet cut; add chain inet cut inward { type filter hook input priority 0; policy drop; }; "
        + "add chain inet cut outward { type filter hook output priority 0; policy drop; }");

    public void Heal() => Filter("add table inet cut; delete table inet cut");

    private void Filter(string rules) => Tool.Run("ip", "netns", "exec", Far, "nft", rules);

    private void Make(List<string> made)
    {
        foreach (var space in (string[])[Near, Far])
        {
            Tool.Run("ip", "netns", "add", space);
            made.Add(space);
        }

        Tool.Run("ip", "-n", Near, "link", "add", "wire", "type", "veth", "peer", "name", "wire", "netns", Far);
        foreach (var (space, host) in new[] { (Near, NearHost), (Far, FarHost) })
        {
            Tool.Run("ip", "-n", space, "address", "add", $"{host}/30", "dev", "wire");
            Tool.Run("ip", "-n", space, "link", "set", "wire", "up");
            Tool.Run("ip", "-n", space, "link", "set", "lo", "up");
        }

        // This finds a missing nft before any scenario needs it.
        Heal();
    }
}

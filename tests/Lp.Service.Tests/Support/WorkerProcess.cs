using Lp.Testing.Processes;

namespace Lp.Service.Tests;

internal static class WorkerProcess
{
    /// <summary>A real <c>lpf worker</c> on a free loopback port.</summary>
    public static Task<ServerProcess> StartAsync(params string[] flags) => ServerProcess.StartLpfAsync(
        Path.Combine(AppContext.BaseDirectory, "lpf.dll"), ["worker", "--listen", "http://127.0.0.1:0", "--threads", "1", .. flags]);
}

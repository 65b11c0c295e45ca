using System.Runtime.CompilerServices;

namespace Lp.Testing;

/// <summary>
/// Tunes the runtime of every process that a test starts. <c>lpf</c> recompiles warm code early, which pays in a long solve.
/// A test's process ends within seconds, and would spend much of its time compiling code that it never runs again.
/// </summary>
internal static class ChildRuntime
{
    [ModuleInitializer]
    internal static void Tune()
    {
        // The runtime reads these as hexadecimal: 8,192 calls, counted after a quiet 100 ms.
        Environment.SetEnvironmentVariable("DOTNET_TC_CallCountThreshold", "2000");
        Environment.SetEnvironmentVariable("DOTNET_TC_CallCountingDelayMs", "64");
        Environment.SetEnvironmentVariable("DOTNET_ThreadPool_UnfairSemaphoreSpinLimit", "0");
    }
}

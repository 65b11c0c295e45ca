using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Lp.Service.Tests;

/// <summary>A real <c>lpf worker</c> on a free loopback port.</summary>
internal sealed partial class WorkerProcess(Process process, Uri address) : IDisposable
{
    public Uri Address => address;

    public static async Task<WorkerProcess> StartAsync(params string[] flags)
    {
        var program = Path.Combine(AppContext.BaseDirectory, "lpf.dll");
        var host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        string[] arguments = [program, "worker", "--listen", "http://127.0.0.1:0", "--threads", "1", .. flags];
        var process = Process.Start(new ProcessStartInfo(host, arguments)
        {
            RedirectStandardOutput = true,
        })!;
        try
        {
            var line = process.StandardOutput.ReadLineAsync(Token).AsTask();
            await line.Soon();
            return new(process, new(Url().Match(await line ?? "").Value));
        }
        catch
        {
            process.Kill();
            process.Dispose();
            throw;
        }
    }

    public void Kill()
    {
        process.Kill();
        process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        process.Dispose();
    }

    [GeneratedRegex(@"http://127\.0\.0\.1:\d+")]
    private static partial Regex Url();
}

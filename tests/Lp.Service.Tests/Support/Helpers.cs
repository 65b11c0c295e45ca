global using static Lp.Service.Tests.Helpers;
using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Lp.Service.Tests;

internal static class Helpers
{
    private static readonly JsonSerializerOptions Json = new() { NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals };

    public static CancellationToken Token => TestContext.Current.CancellationToken;

    /// <summary>Turns a hang into a failure. It is far too long to be a test of speed.</summary>
    public static Task Soon(this Task task) => task.WaitAsync(TimeSpan.FromMinutes(1), Token);

    /// <summary>Waits for a condition that nothing announces.</summary>
    public static async Task UntilAsync(Func<Task<bool>> condition)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(Token);
        deadline.CancelAfter(TimeSpan.FromMinutes(1));
        while (!await condition())
            await Task.Delay(20, deadline.Token);
    }

    /// <summary>Compares every property, however deep, so that one that a mapping forgets is noticed.</summary>
    public static void AssertSame(object? expected, object? actual) => Assert.Equal(Digest(expected), Digest(actual));

    /// <summary>Holds a loopback port without listening on it, so that a connection is refused.</summary>
    public static Socket DeadPort(out Uri address)
    {
        var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        address = new($"http://{socket.LocalEndPoint}");
        return socket;
    }

    private static string Digest(object? value)
    {
        var json = JsonSerializer.SerializeToUtf8Bytes(value, Json);
        return json.Length < 4096 ? System.Text.Encoding.UTF8.GetString(json) : Convert.ToHexString(SHA256.HashData(json));
    }
}

using System.Net;
using System.Net.Sockets;
using Lp.Protocol;

namespace Lp.Coordinator;

/// <summary>
/// What one <c>--worker</c> names: a single server, or with <c>dns://</c> every address that a host name has at the time.
/// </summary>
internal sealed class WorkerNames(Uri url, Func<string, CancellationToken, Task<IPAddress[]>> resolve)
{
    private const string Plain = "dns";
    private const string Secure = "dns+https";

    public bool MayChange => url.Scheme is Plain or Secure;

    /// <exception cref="InputException">The URL cannot name workers.</exception>
    public static void Check(Uri url)
    {
        if (url is not { IsAbsoluteUri: true, Scheme: Plain or Secure })
            Connections.Check(url);
        else if (url is not { HostNameType: UriHostNameType.Dns, IdnHost.Length: < 255, Port: > 0, PathAndQuery: "/", UserInfo: "" })
            throw new InputException($"'{url.OriginalString}' does not name workers. Write it as dns://NAME:PORT.");
    }

    /// <summary>The workers' addresses now, or why there are none.</summary>
    public async Task<(WorkerAddress[] Addresses, string? Trouble)> FindAsync(CancellationToken cancellation)
    {
        if (!MayChange)
            return ([new(url)], null);
        try
        {
            // A worker with an address of each family must not count twice.
            var all = await resolve(url.IdnHost, cancellation).WaitAsync(cancellation);
            var hosts = Array.FindAll(all, host => host.AddressFamily == AddressFamily.InterNetwork) is { Length: > 0 } v4 ? v4 : all;
            var server = new UriBuilder(url.Scheme == Secure ? Uri.UriSchemeHttps : Uri.UriSchemeHttp, url.IdnHost, url.Port).Uri;
            return ([.. hosts.Select(host => new WorkerAddress(server, host))], hosts.Length == 0 ? $"{url.Host} has no address." : null);
        }
        catch (SocketException error)
        {
            return ([], $"{url.Host} cannot be resolved: {Errors.Cause(error)}.");
        }
    }
}

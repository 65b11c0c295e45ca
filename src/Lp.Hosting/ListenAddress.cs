using System.Net;

namespace Lp.Hosting;

/// <summary>Decides whether and where a server may listen.</summary>
internal static class ListenAddress
{
    /// <exception cref="InputException">The address is malformed, or beyond loopback without leave.</exception>
    public static IPEndPoint Of(ServerSettings settings)
    {
        var url = settings.Listen;
        if (!url.IsAbsoluteUri || url.Scheme != Uri.UriSchemeHttp || url.PathAndQuery != "/" || url.UserInfo != "")
            throw Refusal(url, "write the address as http://IP:PORT");

        var address = url.Host == "localhost" ? IPAddress.Loopback
            : IPAddress.TryParse(url.DnsSafeHost, out var parsed) ? parsed
            : throw Refusal(url, "give an IP address or localhost, not a host name");
        if (!IPAddress.IsLoopback(address) && !settings.Insecure)
            throw Refusal(url, "the server has no authentication, so listening beyond loopback needs --insecure");
        return new(address, url.Port);
    }

    public static InputException Refusal(Uri url, string cause) => new($"Cannot listen on {url.OriginalString}: {cause}.");
}

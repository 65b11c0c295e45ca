using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Lp.Testing;

/// <summary>A certificate authority that lasts for one test, with its files in a temporary folder.</summary>
public sealed class PrivateAuthority : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("lp-ca-");
    private readonly X509Certificate2 _root = Authority(null);

    public PrivateAuthority() => CaFile = Write(_root.ExportCertificatePem());

    public string CaFile { get; }

    /// <summary>
    /// Issues a server's certificate for a host name or IP address, and returns the Kestrel settings that name its files.
    /// </summary>
    public Dictionary<string, string?> Issue(string host = "127.0.0.1", bool expired = false, bool viaIntermediate = false)
    {
        using var intermediate = viaIntermediate ? Authority(_root) : null;
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=server", key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        if (IPAddress.TryParse(host, out var address))
            names.AddIpAddress(address);
        else
            names.AddDnsName(host);
        request.CertificateExtensions.Add(names.Build());
        using var certificate = request.Create(intermediate ?? _root, Days(-2), Days(expired ? -1 : 1), [2]);
        return new()
        {
            ["Kestrel:Certificates:Default:Path"] = Write($"{certificate.ExportCertificatePem()}\n{intermediate?.ExportCertificatePem()}"),
            ["Kestrel:Certificates:Default:KeyPath"] = Write(key.ExportPkcs8PrivateKeyPem()),
        };
    }

    public void Dispose()
    {
        _root.Dispose();
        _folder.Delete(recursive: true);
    }

    private static DateTimeOffset Days(int days) => DateTimeOffset.UtcNow.AddDays(days);

    private static X509Certificate2 Authority(X509Certificate2? parent)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN=Test authority {Guid.NewGuid():N}", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(new X509BasicConstraintsExtension(true, false, 0, true));
        if (parent is null)
            return request.CreateSelfSigned(Days(-4), Days(3));
        using var signed = request.Create(parent, Days(-3), Days(2), [1]);
        return signed.CopyWithPrivateKey(key);
    }

    private string Write(string pem)
    {
        var path = Path.Combine(_folder.FullName, $"{Guid.NewGuid():N}.pem");
        File.WriteAllText(path, pem);
        return path;
    }
}

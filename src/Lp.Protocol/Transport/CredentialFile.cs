using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Lp.Protocol;

/// <summary>Reads the small files that hold tokens and certificates. No error quotes their content.</summary>
internal static class CredentialFile
{
    /// <exception cref="InputException">The file cannot be read.</exception>
    public static string Read(string path, string kind)
    {
        try
        {
            return File.ReadAllText(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = error is FileNotFoundException or DirectoryNotFoundException or ArgumentException ? "there is no such file"
                : Directory.Exists(path) ? "it is a folder"
                : error is UnauthorizedAccessException ? "permission is denied"
                : Errors.Cause(error);
            throw new InputException(path, null, $"the {kind} file cannot be read: {cause}.");
        }
    }

    /// <summary>The certificates in a PEM file.</summary>
    /// <exception cref="InputException">The file cannot be read, or has none.</exception>
    public static X509Certificate2Collection ReadAuthorities(string path)
    {
        var authorities = new X509Certificate2Collection();
        try
        {
            authorities.ImportFromPem(Read(path, "CA"));
        }
        catch (CryptographicException)
        {
            throw new InputException(path, null, "a certificate in the CA file is damaged.");
        }

        return authorities.Count > 0 ? authorities : throw new InputException(path, null, "the CA file has no certificate in PEM form.");
    }
}

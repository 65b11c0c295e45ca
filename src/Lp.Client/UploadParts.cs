using Google.Protobuf;
using Lp.Protocol;
using V1 = Lp.Protocol.V1;

namespace Lp.Client;

/// <summary>The messages of an upload, made as they are sent.</summary>
internal static class UploadParts
{
    // The small files go first, so that a wrong path to one is found before the model has been sent.
    public static IEnumerable<V1.SubmitRequest> Of(ProblemFiles files, Action readOnlyOnce) =>
        Chunks(V1.FileRole.Structure, files.StructurePath, readOnlyOnce)
            .Concat(Chunks(V1.FileRole.Basis, files.BasisPath, readOnlyOnce))
            .Concat(Chunks(V1.FileRole.Time, files.TimePath, readOnlyOnce))
            .Concat(Chunks(V1.FileRole.Stoch, files.StochPath, readOnlyOnce))
            .Concat(Chunks(V1.FileRole.Model, files.ModelPath, readOnlyOnce))
            .Concat(files.Sampling is var (count, seed) ? [new() { Sampling = new() { Count = count, Seed = seed } }] : []);

    private static IEnumerable<V1.SubmitRequest> Chunks(V1.FileRole role, string? path, Action readOnlyOnce)
    {
        if (path is null)
            yield break;

        using var file = Reading(path, () => InputPath.Open(path));
        if (!file.CanSeek)
            readOnlyOnce();
        yield return new() { File = new() { Role = role, Name = path } };

        var buffer = new byte[Connections.ChunkBytes];
        while (Reading(path, () => file.Read(buffer)) is > 0 and var count)
            yield return new() { File = new() { Role = role, Data = ByteString.CopyFrom(buffer, 0, count) } };
    }

    private static T Reading<T>(string path, Func<T> step)
    {
        try
        {
            return step();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = Directory.Exists(path) ? "this is a folder, not a file."
                : error is FileNotFoundException or DirectoryNotFoundException ? "there is no such file."
                : $"the file cannot be read: {error.Message}";
            throw new InputException(path, null, cause);
        }
    }
}

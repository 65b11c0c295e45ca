using Google.Protobuf;
using Lp.Protocol;
using V1 = Lp.Protocol.V1;

namespace Lp.Client;

/// <summary>The messages of an upload, made as they are sent.</summary>
internal static class UploadParts
{
    public static IEnumerable<V1.SubmitRequest> Of(Problem problem) =>
        problem.Model.ToPieces().Select(piece => new V1.SubmitRequest { Model = piece })
            .Concat((problem.Structure?.ToPieces() ?? []).Select(piece => new V1.SubmitRequest { Structure = piece }))
            .Concat((problem.Scenarios?.ToPieces() ?? []).Select(piece => new V1.SubmitRequest { Scenarios = piece }))
            .Concat((problem.Start?.ToPieces() ?? []).Select(piece => new V1.SubmitRequest { Start = piece }));

    // The small files go first, so that a wrong path to one is found before the model has been sent.
    public static IEnumerable<V1.SubmitRequest> Of(ProblemFiles files) =>
        Chunks(V1.FileRole.Structure, files.StructurePath)
            .Concat(Chunks(V1.FileRole.Basis, files.BasisPath))
            .Concat(Chunks(V1.FileRole.Time, files.TimePath))
            .Concat(Chunks(V1.FileRole.Stoch, files.StochPath))
            .Concat(Chunks(V1.FileRole.Model, files.ModelPath))
            .Concat(files.Sampling is var (count, seed) ? [new() { Sampling = new() { Count = count, Seed = seed } }] : []);

    private static IEnumerable<V1.SubmitRequest> Chunks(V1.FileRole role, string? path)
    {
        if (path is null)
            yield break;

        using var file = Reading(path, () => File.OpenRead(path));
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

using System.Buffers.Binary;
using Lp.Engine.Benders;
using Lp.Engine.Pricing;

namespace Lp.Engine.Checkpoints;

/// <summary>
/// The bytes of a checkpoint: a signature, the version, and <see cref="Frames"/>. Every release must read every earlier version,
/// so a change to anything that is written here, or to its meaning, needs a new version and a reader for the old one.
/// </summary>
internal static class CheckpointFormat
{
    private const int Version = 1;

    private static ReadOnlySpan<byte> Signature => "LPFSTATE"u8;

    public static void Write(Stream stream, Checkpoint checkpoint)
    {
        Span<byte> head = [.. Signature, 0, 0, 0, 0];
        BinaryPrimitives.WriteInt32LittleEndian(head[Signature.Length..], Version);
        stream.Write(head);

        var (writer, progress) = (new FrameWriter(stream), checkpoint.Progress);
        writer.Number(checkpoint.Problem);
        writer.Number((int)checkpoint.Method);
        writer.Optional(checkpoint.Division, division =>
        {
            writer.Numbers<int>(division.BlockOfRow);
            writer.Numbers<int>(division.LinkingColumns);
            writer.Numbers<int>(division.MovedBlocks);
            writer.Number(division.Form);
        });
        writer.Number(progress.Rounds);
        writer.Number(progress.Iterations);
        writer.Number(progress.Lower);
        writer.Number(progress.Upper);
        if (progress.State is BendersState cuts)
            BendersFormat.Write(writer, cuts);
        else
            PricingFormat.Write(writer, (PricingState)progress.State);
        writer.EndFrame();
    }

    /// <summary>Reads a checkpoint of the problem with a given fingerprint.</summary>
    /// <exception cref="InvalidDataException">It is damaged, of an unknown version or for another problem.</exception>
    public static Checkpoint Read(Stream stream, ulong problem)
    {
        Span<byte> head = stackalloc byte[Signature.Length + sizeof(int)];
        FrameReader.Require(stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false) == head.Length && head.StartsWith(Signature));
        if (BinaryPrimitives.ReadInt32LittleEndian(head[Signature.Length..]) is not Version and var version)
            throw new InvalidDataException($"it has format version {version}, and this release reads only version {Version}");

        var reader = new FrameReader(stream);
        if (reader.Number<ulong>() != problem)
            throw new InvalidDataException("it is for another problem");

        var method = (SolveMethod)reader.Number<int>();
        FrameReader.Require(method is SolveMethod.DantzigWolfe or SolveMethod.Lagrangian or SolveMethod.Benders);
        var division = reader.Optional(
            () => new Division(reader.Numbers<int>(), reader.Numbers<int>(), reader.Numbers<int>(), reader.Number<ulong>()));
        var progress = new Progress(
            reader.Number<int>(),
            reader.Number<long>(),
            reader.Number<double>(),
            reader.Number<double>(),
            method == SolveMethod.Benders ? BendersFormat.Read(reader) : PricingFormat.Read(reader));
        reader.End();
        return new Checkpoint(problem, method, division, progress);
    }
}

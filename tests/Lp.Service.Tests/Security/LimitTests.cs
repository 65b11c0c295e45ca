using System.IO.Compression;
using Google.Protobuf;
using Grpc.Core;
using ICSharpCode.SharpZipLib.BZip2;
using Lp.Coordinator.Uploads;
using Lp.Protocol;
using V1 = Lp.Protocol.V1;

namespace Lp.Service.Tests;

public sealed class LimitTests
{
    [Fact]
    public async Task Uploads_that_stand_for_far_more_than_they_hold_are_refused()
    {
        using var port = DeadPort(out var worker);
        await using var cluster = await Cluster.StartAsync(new() { Workers = [worker], MaxUnpackedBytes = 1_000_000 });
        using var channel = Connections.Open(cluster.Address);
        var jobs = new V1.JobService.JobServiceClient(channel);

        // This upload is never finished, so the refusal cannot have waited for its end.
        using var packed = jobs.Submit(cancellationToken: Token);
        var data = ByteString.CopyFrom(Gzip(new byte[2_000_000]));
        await packed.RequestStream.WriteAsync(new() { File = new() { Role = V1.FileRole.Model, Name = "a.mps", Data = data } }, Token);
        await AssertRefusedAsync(packed.ResponseAsync, "unpack to more than the limit of 1000000 bytes");

        using var multiplied = jobs.Submit(cancellationToken: Token);
        var zeros = new double[20_000];
        var core = new V1.Model { Matrix = new() { Starts = { 0, new int[zeros.Length] } }, Costs = { zeros } };
        core.ColumnLower.Add(zeros);
        core.ColumnUpper.Add(zeros);
        await multiplied.RequestStream.WriteAsync(new() { Model = core }, Token);
        await multiplied.RequestStream.WriteAsync(new() { Scenarios = new() { Probabilities = { new double[100_000] } } }, Token);
        await multiplied.RequestStream.CompleteAsync();
        await AssertRefusedAsync(multiplied.ResponseAsync, "has 2000000000 rows and columns");
    }

    [Theory]
    [InlineData(2000, 100, null)]
    [InlineData(1000, 100, "over the limit of 1000 bytes")]
    [InlineData(2000, 1, "limit of 1 rows and columns")]
    public void The_limits_hold_for_bzip2_files_together(long unpacked, long size, string? cause)
    {
        using var upload = new Upload(new() { Workers = [], MaxUnpackedBytes = unpacked, MaxModelSize = size });
        foreach (var (role, text) in new[] { (V1.FileRole.Model, "min x\nst\n x >= 1\nend"), (V1.FileRole.Structure, "0 0") })
        {
            using var packed = new MemoryStream();
            using (var bzip2 = new BZip2OutputStream(packed))
                bzip2.Write(System.Text.Encoding.ASCII.GetBytes(text.PadRight(600)));
            upload.Add(new() { File = new() { Role = role, Name = "a.bz2", Data = ByteString.CopyFrom(packed.ToArray()) } });
        }

        if (cause is null)
        {
            Assert.Equal(1, upload.Read(Assert.Fail).Problem.Model.RowCount);
            return;
        }

        var error = Assert.Throws<RpcException>(() => upload.Read(Assert.Fail));
        Assert.Equal(StatusCode.ResourceExhausted, error.StatusCode);
        Assert.Contains(cause, error.Status.Detail);
    }

    [Fact]
    public void A_matrix_cannot_claim_more_rows_than_a_message_could_price() =>
        Assert.Throws<ArgumentException>(() => new V1.SparseMatrix { RowCount = 2_000_000_000, Starts = { 0 } }.FromWire());

    [Fact]
    public void The_unpacked_size_is_exact_however_the_file_is_cut_into_chunks()
    {
        byte[] members = [.. Gzip(new byte[70_000]), .. Gzip([]), .. Gzip("the last member is short"u8.ToArray())];
        foreach (var (file, size) in new[] { (members, 70_024), ([0x1F, .. new byte[99]], 100) })
        {
            for (var length = 1; length <= file.Length; length++)
            {
                using var meter = new UnpackedSize();
                Assert.Equal((length, size), (length, file.Chunk(length).Sum(chunk => meter.Add(chunk, long.MaxValue))));
            }
        }
    }

    private static async Task AssertRefusedAsync(Task response, string cause)
    {
        var error = await Assert.ThrowsAsync<RpcException>(response.Soon);
        Assert.Equal(StatusCode.ResourceExhausted, error.StatusCode);
        Assert.Contains(cause, error.Status.Detail);
    }

    private static byte[] Gzip(byte[] content)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
            gzip.Write(content);
        return packed.ToArray();
    }
}

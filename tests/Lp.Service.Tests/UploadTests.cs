using Google.Protobuf;
using Grpc.Core;
using Lp.Client;
using Lp.Protocol;
using V1 = Lp.Protocol.V1;

namespace Lp.Service.Tests;

public sealed class UploadTests(SharedCoordinator shared) : IClassFixture<SharedCoordinator>
{
    private const string Empty = "{'model':{'matrix':{'starts':[0]}}}";

    // Three parts that merge into a sound model of one row and one column.
    private const string Named = "{'model':{'matrix':{'rowCount':1,'starts':[0,1],'rows':[0]},'rowNames':['r'],'columnNames':['x'],"
        + "'columnLower':[0],'columnUpper':[1],'rowLower':[0]}}";

    private const string Entry = "{'model':{'matrix':{'values':[1]}}}";
    private const string Rest = "{'model':{'costs':[1],'rowUpper':[1]}}";

    [Theory]
    [InlineData("no model")]
    [InlineData("is empty", "{}")]
    [InlineData("twice", "{'options':{}}", "{'options':{}}")]
    [InlineData("SolveMethod", Empty, "{'options':{'method':99}}")]
    [InlineData("'moves' is missing", Empty, "{'options':{'analysis':{'parametric':{}}}}")]
    [InlineData("'matrix' is missing", "{'model':{}}")]
    [InlineData("row_count", "{'model':{'matrix':{'rowCount':2000000000,'starts':[0]}}}")]
    [InlineData("in row 5", "{'model':{'matrix':{'starts':[0,1],'rows':[5],'values':[1]}}}")]
    [InlineData("NaN", "{'model':{'matrix':{'starts':[0,0]},'costs':['NaN']}}")]
    [InlineData("cost of column 0 ('x') cannot be NaN", Named, Entry, "{'model':{'costs':['NaN']}}")]
    [InlineData("column 0 ('x') in row 0 ('r') is not a finite", Named, "{'model':{'matrix':{'values':['Infinity']}}}")]
    [InlineData("upper bound of row 0 ('r') cannot be NaN", Named, Entry, "{'model':{'costs':[1],'rowUpper':['NaN']}}")]
    [InlineData("block of row 0 ('r') cannot be 7", Named, Entry, Rest, "{'structure':{'blockOfRow':[7]}}")]
    [InlineData(
        "times column 0 ('x') in row 0 ('r') is not a finite",
        Named,
        Entry,
        Rest,
        "{'model':{'quadraticRows':[0],'quadraticFirst':[0],'quadraticSecond':[0],'quadraticValues':['NaN']}}")]
    [InlineData(
        "In scenario 1, the lower bound of row 'r' cannot be NaN",
        Named,
        Entry,
        Rest,
        "{'scenarios':{'placeKinds':[0],'placeRows':[0],'placeColumns':[-1],'probabilities':[1],'values':['NaN']}}")]
    [InlineData("ObjectiveSense", Empty, "{'model':{'sense':7}}")]
    [InlineData("structure has 1 rows", Empty, "{'structure':{'blockOfRow':[0]}}")]
    [InlineData("scenarios are malformed", Empty, "{'scenarios':{}}")]
    [InlineData("larger than the core", Empty, "{'scenarios':{'firstStageRows':1,'probabilities':[1]}}")]
    [InlineData("no stoch file", Empty, "{'sampling':{'count':5}}")]
    [InlineData("both a time file and", "{'file':{'role':1,'name':'a.cor'}}", "{'file':{'role':4,'name':'a.sto'}}")]
    [InlineData("no role", "{'file':{'name':'a.mps'}}")]
    [InlineData("needs its name", "{'file':{'role':1}}")]
    [InlineData("same role", "{'file':{'role':1,'name':'a.mps'}}", "{'file':{'role':1,'name':'b.mps'}}")]
    [InlineData("one or the other", Empty, "{'file':{'role':2,'name':'a.dec'}}")]
    public async Task A_malformed_upload_is_an_invalid_argument(string cause, params string[] parts)
    {
        var error = await RefusalAsync(parts.Select(json => JsonParser.Default.Parse<V1.SubmitRequest>(json.Replace('\'', '"'))));

        Assert.Equal(StatusCode.InvalidArgument, error.StatusCode);
        Assert.Contains(cause, error.Status.Detail);
    }

    [Theory]
    [InlineData("Submit", MethodType.ClientStreaming)]
    [InlineData("Watch", MethodType.ServerStreaming)]
    [InlineData("GetResult", MethodType.ServerStreaming)]
    [InlineData("Cancel", MethodType.Unary)]
    public async Task Bytes_that_are_no_message_are_an_invalid_argument(string name, MethodType type)
    {
        using var channel = Connections.Open(shared.Address);
        var raw = Marshallers.Create(bytes => bytes, bytes => bytes);
        var method = new Method<byte[], byte[]>(type, "lp.v1.JobService", name, raw, raw);

        using var call = channel.CreateCallInvoker().AsyncUnaryCall(method, null, new(cancellationToken: Token), [0xFF, 0xFF, 0xFF]);

        Assert.Equal(StatusCode.InvalidArgument, (await Assert.ThrowsAsync<RpcException>(() => call.ResponseAsync)).StatusCode);
    }

    [Fact]
    public async Task A_field_of_a_later_version_is_refused_and_not_ignored()
    {
        // Field 99, with the value 1.
        byte[] later = [0x98, 0x06, 0x01];
        V1.SubmitRequest[] parts =
        [
            V1.SubmitRequest.Parser.ParseFrom(later),
            new() { Options = V1.SolveOptions.Parser.ParseFrom(later) },
            new() { Model = new() { Matrix = V1.SparseMatrix.Parser.ParseFrom(later) } },
        ];
        foreach (var part in parts)
        {
            var error = await RefusalAsync([part]);

            Assert.Equal(StatusCode.InvalidArgument, error.StatusCode);
            Assert.Contains("a field that this coordinator's version does not know", error.Status.Detail);
        }
    }

    [Fact]
    public async Task Crossed_bounds_are_named_in_the_result()
    {
        var model = Knapsacks.Whole().Model;
        model = model with { ColumnLower = model.ColumnLower.SetItem(1, 7), ColumnUpper = model.ColumnUpper.SetItem(1, 6) };
        await using var cluster = await Cluster.StartAsync();

        var result = await cluster.Client.SolveAsync(new Problem(model), null, null, Token);

        Assert.Equal($"The lower bound 7 of column '{model.ColumnName(1)}' is above its upper bound 6.", result.Result.Solution.Message);
    }

    [Fact]
    public async Task A_file_name_is_never_opened_on_the_server()
    {
        using var folder = new TempFolder();
        var path = folder.Write("good.mps", "NAME\nROWS\n N cost\nCOLUMNS\n x cost 1\nENDATA\n");
        Assert.Equal(1, Formats.ModelFile.Read(path).ColumnCount);

        var error = await RefusalAsync([new() { File = new() { Role = V1.FileRole.Model, Name = path } }]);

        Assert.Equal(StatusCode.InvalidArgument, error.StatusCode);
    }

    [Fact]
    public async Task An_upload_over_the_limit_is_refused_and_gives_up_its_place()
    {
        await using var worker = await new ScriptedWorker().ServeAsync();
        await using var cluster = await Cluster.StartAsync(new() { Workers = [worker.Address], MaxUploadBytes = 100_000, MaxOpenJobs = 1 });

        var error = await Assert.ThrowsAsync<CoordinatorException>(
            () => cluster.Client.SubmitAsync(Knapsacks.Generate(40, 1000, 50).Problem, null, null, Token));

        Assert.Equal(StatusCode.ResourceExhausted, error.StatusCode);
        Assert.Contains("limit of 100000 bytes", error.Message);
        Assert.NotEmpty(await cluster.Client.SubmitAsync(Knapsacks.Whole(), null, null, Token));
    }

    private async Task<RpcException> RefusalAsync(IEnumerable<V1.SubmitRequest> parts)
    {
        using var channel = Connections.Open(shared.Address);
        using var call = new V1.JobService.JobServiceClient(channel).Submit(cancellationToken: Token);
        foreach (var part in parts)
            await call.RequestStream.WriteAsync(part, Token);
        await call.RequestStream.CompleteAsync();
        return await Assert.ThrowsAsync<RpcException>(() => call.ResponseAsync);
    }
}

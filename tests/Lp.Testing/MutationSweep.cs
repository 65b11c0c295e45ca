using Xunit;

namespace Lp.Testing;

/// <summary>
/// Gives a reader one damaged file for each seed. It must return, or throw an <see cref="InputException"/> that names the file, within a
/// bounded time and memory. A failure shows its seed and its file.
/// </summary>
/// <param name="read">Reads a file, and uses the result as the product would.</param>
/// <param name="fileNames">The files that an error may name.</param>
public sealed class MutationSweep(Action<Stream> read, params string[] fileNames)
{
    /// <summary>Several times the buffers of any decoder, and far less than a count in a file could ask for.</summary>
    private const long MostBytes = 64 << 20;

    /// <summary>Thousands of times what a file needs, so that a busy machine does not pass for a hang.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    private static readonly int Seeds = SeedCount.Or(1500);

    private volatile Trial? _current;

    /// <summary>Damages a text, and checks that the sweep reached both outcomes and that most errors have a line.</summary>
    public async Task RunAsync(string sample, params string[] keywords)
    {
        read(new MemoryStream(System.Text.Encoding.UTF8.GetBytes(sample)));
        var (accepted, located) = await WatchAsync(Seeds, seed => new Mutator(seed, keywords).Mutate(sample));

        Assert.InRange(accepted, Seeds / 100, Seeds - (Seeds / 10));
        Assert.InRange(located, (Seeds - accepted) / 2, Seeds);
    }

    /// <summary>Damages the bytes of a packed file.</summary>
    public async Task RunAsync(byte[] packed)
    {
        read(new MemoryStream(packed));
        var (accepted, _) = await WatchAsync(Seeds / 5, seed => (new Mutator(seed, []).Mutate(packed), ""));

        Assert.InRange(accepted, 0, Seeds / 10);
    }

    private async Task<(int Accepted, int Located)> WatchAsync(int count, Func<int, (byte[] Bytes, string Text)> mutate)
    {
        var sweep = Task.Factory.StartNew(() => Sweep(count, mutate), default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        for (Trial? seen = null; await Task.WhenAny(sweep, Task.Delay(Patience)) != sweep; seen = _current)
            Assert.True(_current != seen, $"The reader hangs. {seen}");
        return await sweep;
    }

    private (int Accepted, int Located) Sweep(int count, Func<int, (byte[] Bytes, string Text)> mutate)
    {
        var (accepted, located) = (0, 0);
        for (var seed = 0; seed < count; seed++)
        {
            var (bytes, text) = mutate(seed);
            var trial = _current = new Trial(seed, bytes, text);
            var before = GC.GetAllocatedBytesForCurrentThread();
            try
            {
                read(new MemoryStream(bytes));
                accepted++;
            }
            catch (InputException error) when (fileNames.Contains(error.File) && error.Line is null or > 0)
            {
                located += error.Line is null ? 0 : 1;
            }
            catch (Exception error)
            {
                Assert.Fail($"{error}\n{trial}");
            }

            if (GC.GetAllocatedBytesForCurrentThread() - before is > MostBytes and var taken)
                Assert.Fail($"The reader took {taken} bytes. {trial}");
        }

        return (accepted, located);
    }

    private sealed record Trial(int Seed, byte[] Bytes, string Text)
    {
        public override string ToString() => $"Seed {Seed}:\n{Text}\nSaved, in Base64: {Convert.ToBase64String(Bytes)}";
    }
}

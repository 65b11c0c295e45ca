using Lp.Workers;

namespace Lp.Engine.Rounds;

/// <summary>Work for a single worker, such as a master or a whole model. It stays where it is until that worker is lost.</summary>
/// <param name="crew">The solve's workers.</param>
/// <param name="algorithm">The plugin that the worker must have.</param>
/// <param name="name">The work, as a message names it.</param>
/// <param name="choose">Picks a worker. The default is the first of those with the most threads.</param>
internal sealed class Errand(Crew crew, string algorithm, string name, Func<Member[], Member>? choose = null)
{
    private Member? _member;
    private Suspicion _suspicion;

    /// <summary>Makes a call, and makes it again on another hold whenever one is lost.</summary>
    /// <exception cref="WorkerException">The plugin failed, the work keeps killing workers, or no worker is left.</exception>
    public async Task<T> RunAsync<T>(Func<IWorker, Task<T>> call, CancellationToken cancellation)
    {
        while (true)
        {
            var members = await crew.MusterAsync(algorithm, cancellation).ConfigureAwait(false);
            if (_member is not { Loss: null })
            {
                _suspicion.WasOn(_member);
                _member = choose?.Invoke(members) ?? members.MaxBy(member => member.Threads)!;
            }

            try
            {
                var hold = await _member.HoldAsync(_suspicion.IsIsolated, cancellation).ConfigureAwait(false);
                var answer = await call(hold).ConfigureAwait(false);
                _suspicion.Answered();
                return answer;
            }
            catch (WorkerLostException loss)
            {
                if (_suspicion.Interrupted(loss))
                    throw Suspicion.Verdict(name, algorithm, loss);
            }
        }
    }
}

using System.Collections.Concurrent;
using Lp.Workers;

namespace Lp.Runtime;

/// <summary>A family on a worker. It opens a session only when all that it has are busy, so it has at most one for each thread.</summary>
internal sealed class HeldFamily(RecourseFamily family, Plugin plugin, IReadOnlyDictionary<string, string> options)
{
    private readonly ConcurrentStack<ParcelSolver> _idle = new();

    public Plugin Plugin => plugin;

    public RecourseAnswer Solve(HeldParcel held, RecourseRequest request, CancellationToken cancellation)
    {
        if (Array.Exists(family.Links, link => link >= request.Point.Length))
            throw new WorkerException($"Parcel {held.Parcel.Id} needs more than {request.Point.Length} first-stage values.");

        var point = Array.ConvertAll(family.Links, link => request.Point[link]);
        if (!_idle.TryPop(out var solver))
            solver = new ParcelSolver(family, () => new RecourseSession(family, plugin, plugin.OpenSession(family.Model, options)));
        try
        {
            return solver.Solve(held.Parcel, held.Bases, point, request.IsDirection, cancellation);
        }
        finally
        {
            _idle.Push(solver);
        }
    }

    /// <summary>Frees the sessions that no thread is using.</summary>
    public void Close()
    {
        while (_idle.TryPop(out var solver))
            solver.Close();
    }
}

/// <summary>A parcel on a worker, with the only thing that the worker alone knows: where each block's last solve ended.</summary>
internal sealed record HeldParcel(HeldFamily Family, Parcel Parcel)
{
    public Basis?[] Bases { get; } = new Basis?[Parcel.Weights.Length];
}

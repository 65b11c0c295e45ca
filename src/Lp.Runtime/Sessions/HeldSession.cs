using Lp.Plugins;

namespace Lp.Runtime;

/// <summary>A plugin's session that a job holds. It keeps threads apart, and checks the shape of what the plugin answers.</summary>
internal abstract class HeldSession(Plugin plugin, ISession session)
{
    public Plugin Plugin { get; } = plugin;

    /// <summary>The gap at which a model with integers counts as solved, or null for the algorithm's own.</summary>
    public double? Gap { get; init; }

    protected ISession Session { get; } = session;

    /// <summary>Held while the session is in use.</summary>
    protected Lock Gate { get; } = new();

    /// <summary>Frees the session.</summary>
    public void Close()
    {
        lock (Gate)
        {
            try
            {
                Session.Dispose();
            }
            catch (Exception)
            {
                // The answers have been given, and a plugin that cannot clean up must not keep the job's other sessions alive.
            }
        }
    }

    /// <summary>A result that the status calls for, which must have one finite number for each row or column.</summary>
    protected static ReadOnlySpan<double> Checked(ReadOnlySpan<double> result, int count, string what)
    {
        if (result.Length != count)
            throw new InvalidOperationException($"It gave {result.Length} {what} where {count} are needed.");
        foreach (var value in result)
        {
            if (!double.IsFinite(value))
                throw new InvalidOperationException($"Its {what} are not all finite numbers.");
        }

        return result;
    }

    /// <summary>Solves the session, and turns a cancellation that was asked for into an exception.</summary>
    /// <param name="cancellation">Stops the solve.</param>
    /// <param name="unit">The block or parcel that the session stands for, if any.</param>
    /// <param name="member">The block's place in its parcel.</param>
    protected SolveStatus Solve(CancellationToken cancellation, int unit = -1, int member = 0)
    {
        var context = new SolveContext { Cancellation = cancellation, Gap = Gap };
        var status = Recorder.Current is { } recorder ? recorder.Solve(Session, context, unit, member) : Session.Solve(context);
        if (status == SolveStatus.Cancelled)
            cancellation.ThrowIfCancellationRequested();
        return status;
    }
}

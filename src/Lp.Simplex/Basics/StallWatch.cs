namespace Lp.Simplex;

/// <summary>Notices when degenerate steps call for a perturbation, and when a run has gone on for longer than any sound one does.</summary>
internal sealed class StallWatch
{
    /// <summary>
    /// Degenerate steps count up and others down. A warm start of a few pivots never gets here, and so needs no clean-up.
    /// </summary>
    private const int FirstPatience = 30;

    private int _patience;
    private int _degenerate;
    private long _stepsLeft;

    public bool IsHopeless => _stepsLeft < 0;

    public void Start(SimplexState state) =>
        (_patience, _degenerate, _stepsLeft) = (FirstPatience, 0, 10_000 + (200L * state.VariableCount));

    public void Record(bool isDegenerate)
    {
        _degenerate = isDegenerate ? _degenerate + 1 : Math.Max(0, _degenerate - 1);
        _stepsLeft--;
    }

    /// <summary>True once for each stall. Each perturbation adds to the last, so the next stall has to be longer.</summary>
    public bool NeedsPerturbation()
    {
        if (_degenerate < _patience)
            return false;
        (_degenerate, _patience) = (0, Math.Min(4 * _patience, 2000));
        return true;
    }
}

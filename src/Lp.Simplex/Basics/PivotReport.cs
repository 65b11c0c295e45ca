using System.Runtime.CompilerServices;

namespace Lp.Simplex;

/// <summary>
/// Describes iterations in the user's units and sense, by the problem's own costs and bounds. The objective and the infeasibility follow
/// only the variables that moved, and are summed afresh whenever the basic values are, which clears their rounding too.
/// </summary>
internal sealed class PivotReport(SimplexState state)
{
    private (double Value, double Violation)[] _seen = [];
    private double _objective;
    private double _infeasibility;
    private bool _isCurrent;
    private bool _hasStarted;

    /// <summary>A solve begins.</summary>
    public void Start() => (_isCurrent, _hasStarted) = (false, false);

    /// <summary>Any value may have changed.</summary>
    public void Invalidate() => _isCurrent = false;

    /// <summary>Tells an observer that draws the path where it begins, unless it has been told.</summary>
    public void ShowStart(IPivotObserver observer)
    {
        if (!_hasStarted && observer.WantsPoints)
            ShowPoint(observer);
    }

    /// <summary>Takes in the new values at some basis positions.</summary>
    public void Follow(ReadOnlySpan<int> positions)
    {
        if (!_isCurrent)
            return;
        var variables = state.Problem.Variables;
        var (variableAt, basics, seen, objective, infeasibility) = (state.VariableAt, state.Basics, _seen, _objective, _infeasibility);
        foreach (var position in positions)
        {
            var variable = variableAt[position];
            Take(in variables[variable], basics[position].Value, ref seen[variable], ref objective, ref infeasibility);
        }

        (_objective, _infeasibility) = (objective, infeasibility);
    }

    /// <summary>Takes in one variable's new value.</summary>
    public void Follow(int variable)
    {
        if (_isCurrent)
            Take(in state.Problem.Variables[variable], state.ValueOf(variable), ref _seen[variable], ref _objective, ref _infeasibility);
    }

    /// <summary>Reports a step along the state's column.</summary>
    public void Pivoted(IPivotObserver observer, int phase, int entering, int leaving, double step)
    {
        var problem = state.Problem;
        if (!_isCurrent)
            SumAfresh();
        else if (step != 0)
            Follow(state.Column.Indices);
        Follow(entering);
        Follow(leaving);
        observer.Pivoted(new PivotEvent
        {
            Phase = phase,
            Entering = entering,
            Leaving = leaving,
            Step = (entering < problem.ColumnCount ? step : -step) * problem.Variables[entering].Scale,
            Objective = (problem.Sign * _objective) + problem.Constant,
            Infeasibility = Math.Max(0, _infeasibility),
        });
        if (observer.WantsPoints)
            ShowPoint(observer);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Take(
        in ProblemVariable variable,
        double scaled,
        ref (double Value, double Violation) seen,
        ref double objective,
        ref double infeasibility)
    {
        var value = scaled * variable.Scale;
        var violation = double.MaxNative(0, double.MaxNative(variable.Lower - value, value - variable.Upper));
        objective += variable.Cost * (value - seen.Value);
        infeasibility += violation - seen.Violation;
        seen = (value, violation);
    }

    private void SumAfresh()
    {
        Buffers.Ensure(ref _seen, state.VariableCount);
        var variables = state.Problem.Variables;
        var (seen, objective, infeasibility) = (_seen, 0.0, 0.0);
        for (var v = 0; v < variables.Length; v++)
        {
            seen[v] = default;
            Take(in variables[v], state.ValueOf(v), ref seen[v], ref objective, ref infeasibility);
        }

        (_objective, _infeasibility, _isCurrent) = (objective, infeasibility, true);
    }

    private void ShowPoint(IPivotObserver observer)
    {
        var values = new double[state.Problem.ColumnCount];
        for (var j = 0; j < values.Length; j++)
            values[j] = state.ValueOf(j) * state.Problem.Variables[j].Scale;
        _hasStarted = true;
        observer.Moved(values);
    }
}

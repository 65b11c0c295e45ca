namespace Lp.Plugins.Classic;

/// <summary>
/// SUBOPT 1, SUBOPT 2 and the dual method. Each takes the optimum over n active rows, adds the row that it violates most, solves that
/// auxiliary problem, and drops the row on which its optimum does not depend.
/// </summary>
internal sealed class Suboptimisation
{
    private readonly RowPartition _partition;
    private readonly OptimalCorner _corner;
    private readonly AuxiliaryProblem _auxiliary;
    private readonly AuxiliaryMethod _method;
    private readonly Run _run;
    private readonly double[] _column;

    private Suboptimisation(Model model, AuxiliaryMethod method, Run run)
    {
        (_partition, _method, _run, _column) = (new RowPartition(model, run), method, run, new double[model.RowCount]);
        _corner = new OptimalCorner(_partition);
        _auxiliary = new AuxiliaryProblem(_partition, _corner, method);
    }

    public static Solution Solve(Model model, AuxiliaryMethod method, Run run)
    {
        var search = new Suboptimisation(model, method, run);
        search._partition.ReportPoint(search._corner.Point());
        while (!search._partition.IsCycling)
        {
            if (search.Iterate() is { } answer)
                return answer;
        }

        return RowPartition.Lost;
    }

    private Solution? Iterate()
    {
        if (_corner.MostViolated() is not var (added, side))
            return Judge(_corner.Answer());

        if (_auxiliary.Solve(added, side) is not { } dropped)
            return Judge(_partition.Form.Infeasible(_auxiliary.Farkas));

        _partition.Basis.Column(dropped, _column);
        var pivot = Math.Abs(_column[_partition.Basis.RowOf(added)]);
        if (pivot < RowPartition.SafePivot && _partition.Basis.Refresh())
        {
            _corner.Find();
            return null;
        }

        if (pivot < RowPartition.LeastEntry / 2)
            return RowPartition.Lost;

        var phase = _corner.IsFinite ? 2 : 1;
        if (_method == AuxiliaryMethod.Dual)
            CrossOneByOne(phase);
        if (_run.MustStop)
            return new Solution { Status = _run.StopStatus };

        _auxiliary.KeepHeldRows(dropped);
        _corner.Exchange(added, side, dropped, _column);
        Report(phase, added, dropped);
        return null;
    }

    /// <summary>The dual method takes a step of its own for each active row that reaches its other bound (Arenales VI, 5.3).</summary>
    private void CrossOneByOne(int phase)
    {
        foreach (var (row, side) in _auxiliary.Crossed())
        {
            if (_run.MustStop)
                return;
            _corner.Put(row, side);
            if (_run.IsWatched)
                _corner.Follow();
            Report(phase, row, row);
        }
    }

    private void Report(int phase, int added, int dropped) =>
        _partition.Report(phase, added, dropped, _run.IsWatched ? _corner.Point() : []);

    private Solution? Judge(Solution answer)
    {
        if (_partition.Judge(answer, _corner.Point()) is { } final)
            return final;
        _corner.RestoreCosts();
        _corner.Find();
        return null;
    }
}

using System.Runtime.InteropServices;
using Lp.Common;

namespace Lp.Plugins.Classic;

/// <summary>Takes a method's pivots: it stops at the limits, counts, reports and prints them, and watches for a cycle.</summary>
internal sealed class TableauWalk
{
    private readonly Run _run;

    /// <summary>The bases since the objective last moved, each with its pivot's number. Only Dantzig's rule can return to one.</summary>
    private readonly Dictionary<string, long>? _stalled;

    public TableauWalk(TextbookForm form, TableauSettings settings, Run run, TableauTranscript? transcript)
    {
        (Form, _run, Transcript) = (form, run, transcript);
        Rule = new TableauRule(form.Tableau, settings.Rule, settings.IsReversed);
        _stalled = settings.Rule == TableauRuleKind.Dantzig ? [] : null;
        if (transcript is not null)
            form.Explain(transcript);
        if (run.WantsPoints)
            run.Moved(Point());
    }

    public TextbookForm Form { get; }

    public ExactTableau Tableau => Form.Tableau;

    public TableauRule Rule { get; }

    public TableauTranscript? Transcript { get; }

    /// <summary>The objective in the model's own sense, with any cost of M.</summary>
    public BigMNumber Objective
    {
        get
        {
            var value = Tableau.IsBigM
                ? new(Tableau.Costs[ExactRow.Value], Tableau.Penalty![ExactRow.Value])
                : Tableau.ValueOf(Tableau.Costs);
            return Form.Model.Sign() < 0 ? value : -value;
        }
    }

    public double[] Point() => PointOf(Tableau.Values());

    public void Show((int Row, int Column)? pivot = null) => Transcript?.Show(Tableau, Form.Model.Sense, pivot);

    /// <summary>Starts on another objective.</summary>
    public void Begin(FormattableString heading)
    {
        Transcript?.Say(heading);
        Remember(hasMoved: true);
    }

    /// <summary>Takes one iteration. The ratio is that of the primal or dual test which chose it, if one did.</summary>
    public void Pivot(int phase, int row, int column, Rational? ratio = null)
    {
        if (_run.MustStop)
            throw new TableauStop(_run.StopStatus);

        var (entering, leaving) = (Tableau.Variables[column], Tableau.Variables[Tableau.Basis[row]]);
        Show((row, column));
        Tableau.Pivot(row, column);
        Report(phase, column, leaving);
        if (Transcript is { IsCut: false })
        {
            FormattableString none = $"";
            var test = ratio is null ? none : $", at the ratio {ratio}";
            var w = Tableau is { Penalty: { } penalty, IsBigM: false } ? $" and w = {-penalty[ExactRow.Value]}" : none;
            Transcript.Say($"Pivot {_run.Iterations}: {entering.Name} enters and {leaving.Name} leaves{test}. Then z = {Objective}{w}.");
        }

        Remember(hasMoved: ratio is not { Sign: 0 });
    }

    /// <summary>
    /// Pivots each basic artificial out, on the least ratio of reduced cost to entry, which keeps a dual feasible basis so. One whose
    /// row has no entry stays, and the row is redundant or else returned as a contradiction.
    /// </summary>
    public ExactRow? ExpelArtificials()
    {
        foreach (var i in Tableau.RowsOfArtificials.ToList())
        {
            var row = Tableau.Rows[i];
            var entries = Tableau.Eligible.Where(j => row.Sign(j) != 0);
            if (TiedRatios.Least(entries, j => (Tableau.Costs[j] / row[j]).Abs()) is { } least)
                Pivot(phase: 1, i, least.Indices[0]);
            else if (row.Sign(ExactRow.Value) != 0)
                return row.Sign(ExactRow.Value) < 0 ? row : row.Negated();
            else
                Transcript?.Say($"The row of {Tableau.Variables[Tableau.Basis[i]].Name} is redundant.");
        }

        return null;
    }

    private double[] PointOf(Rational[] values) => Array.ConvertAll(Form.PointOf(values), value => value.ToDouble());

    private void Report(int phase, int column, TableauVariable leaving)
    {
        if (!_run.IsWatched)
        {
            _run.Pivoted(default);
            return;
        }

        var (values, entering) = (Tableau.Values(), Tableau.Variables[column]);
        var point = PointOf(values);
        _run.Pivoted(new PivotEvent
        {
            Phase = phase,
            Entering = entering.Number,
            Leaving = leaving.Number,
            Step = entering.Sign * values[column].ToDouble(),
            Objective = Form.Model.ObjectiveAt(point),
            Infeasibility = Tableau.Basis.Where(j => values[j].Sign < 0 || Tableau.Variables[j].IsArtificial)
                .Sum(j => values[j].Abs().ToDouble()),
        });
        if (_run.WantsPoints)
            _run.Moved(point);
    }

    /// <summary>The rule's choices depend only on the basis and the order of its rows, so a return to those repeats for ever.</summary>
    private void Remember(bool hasMoved)
    {
        if (_stalled is null)
            return;
        if (hasMoved)
            _stalled.Clear();

        var basis = new string(MemoryMarshal.Cast<int, char>(Tableau.Basis.ToArray()));
        if (_stalled.TryAdd(basis, _run.Iterations))
            return;

        var length = _run.Iterations - _stalled[basis];
        Transcript?.Say($"The basis of {length} pivots ago has returned, so the rule cycles.");
        throw new TableauStop(SolveStatus.Failed, FormattableString.Invariant(
            $"Dantzig's rule cycles: the last {length} pivots returned to the same basis. Use --option rule=lexicographic or rule=bland."));
    }
}

namespace Lp.Plugins.Classic;

/// <summary>
/// Finds the fit that a linear program states. A point is an equation <c>a'x + u - v = y</c>, or two inequalities that say
/// <c>t &gt;= |y - a'x|</c>. A coefficient is a free column, or the difference of two nonnegative ones. Order, scale and sense are free.
/// </summary>
internal sealed class FitRecogniser
{
    private readonly Model _model;
    private readonly FitPoint[] _rows;
    private readonly List<FitCoefficient> _coefficients = [];
    private readonly List<MirrorRow> _mirrors = [];
    private readonly List<int> _halves = [];
    private SparseMatrix? _byRows;

    private FitRecogniser(Model model)
    {
        (_model, _rows) = (model, new FitPoint[model.RowCount]);
        for (var i = 0; i < _rows.Length; i++)
            _rows[i] = new FitPoint(i, default, default);
    }

    /// <exception cref="InputException">The model is no fit. The message names a row or column that shows it.</exception>
    public static FitForm Recognise(Model model)
    {
        var recogniser = new FitRecogniser(model);
        for (var j = 0; j < model.ColumnCount; j++)
            recogniser.Classify(j);
        recogniser.JoinHalves();
        return new FitForm(model, recogniser.Points(), recogniser._coefficients, recogniser._mirrors);
    }

    private static InputException Refusal(string reason) =>
        new($"The algorithm 'l1' takes only fits by least absolute deviations, but {reason}. "
            + "Use --algorithm dual, or --method direct if a fit was split into blocks.");

    /// <summary>How many times one column is another, apart from one row: 0 if both are empty, and NaN if it is no multiple.</summary>
    private static double Ratio(SparseMatrix matrix, int multiple, int of, int exceptRow = -1)
    {
        var rows = matrix.RowsOf(of);
        if (!rows.SequenceEqual(matrix.RowsOf(multiple)))
            return double.NaN;
        var ratio = 0.0;
        for (var k = 0; k < rows.Length && !double.IsNaN(ratio); k++)
            ratio = rows[k] == exceptRow ? ratio : Ratio(ratio, matrix.ValuesOf(multiple)[k], matrix.ValuesOf(of)[k]);
        return ratio;
    }

    /// <summary>The ratio so far, after one more pair of entries.</summary>
    private static double Ratio(double ratio, double multiple, double of) =>
        multiple == 0 || of == 0 ? (multiple == of ? ratio : double.NaN)
        : ratio == 0 ? multiple / of
        : Math.Abs(multiple - (ratio * of)) <= FitTolerances.Proportion * Math.Abs(multiple) ? ratio
        : double.NaN;

    private void Classify(int column)
    {
        var (cost, isFree) = (_model.Sign() * _model.Costs[column], double.IsInfinity(_model.ColumnLower[column]));
        if (double.IsFinite(_model.ColumnUpper[column]) || !(isFree || _model.ColumnLower[column] == 0))
            throw Refusal($"column '{_model.ColumnName(column)}' is neither free nor just nonnegative");
        if (cost < 0)
            throw Refusal($"the objective rewards column '{_model.ColumnName(column)}'");

        var rows = _model.Matrix.RowsOf(column);
        var entries = _model.Matrix.ValuesOf(column);
        if (rows.Length == 2 && Eases(rows[0], entries[0]) && Eases(rows[1], entries[1]))
            AddPair(rows[0], rows[1], new Deviation(column, entries[0], cost), entries[1]);
        else if (isFree && cost == 0)
            _coefficients.Add(new FitCoefficient(column));
        else if (!isFree && rows.Length == 1 && _model.RowLower[rows[0]] == _model.RowUpper[rows[0]])
            Offer(rows[0], new Deviation(column, entries[0], cost));
        else if (!isFree && rows.Length > 0 && cost == 0)
            _halves.Add(column);
        else if (isFree || rows.Length > 0)
            throw Refusal($"column '{_model.ColumnName(column)}' has a cost, and is not the deviation of one point");
    }

    /// <summary>Whether a row has one bound, from which a rising column with this entry moves it away.</summary>
    private bool Eases(int row, double entry) => double.IsFinite(_model.RowLower[row])
        ? entry > 0 && double.IsInfinity(_model.RowUpper[row])
        : entry < 0 && double.IsFinite(_model.RowUpper[row]);

    /// <summary>Of several deviations on one side of a row, an optimum needs only the cheapest.</summary>
    private void Offer(int row, Deviation offer)
    {
        ref var point = ref _rows[row];
        var held = offer.Entry > 0 ? point.Above : point.Below;
        if (offer.Entry != 0 && (held.Entry == 0 || offer.Weight < held.Weight))
            point = offer.Entry > 0 ? point with { Above = offer } : point with { Below = offer };
    }

    private void AddPair(int row, int mirror, Deviation bound, double mirrorEntry)
    {
        var ratio = Ratio(_byRows ??= _model.Matrix.Transpose(), mirror, row, bound.Column);
        ratio = Ratio(ratio, FitForm.SideOf(_model, mirror), FitForm.SideOf(_model, row));
        if (ratio == 0)
            ratio = -mirrorEntry / bound.Entry;
        if (!(mirrorEntry / ratio / bound.Entry < 0))
            throw Refusal($"rows '{_model.RowName(row)}' and '{_model.RowName(mirror)}' do not bound one residual from both sides");

        Offer(row, bound);
        Offer(row, bound with { Entry = mirrorEntry / ratio });
        _mirrors.Add(new MirrorRow(mirror, row, ratio, bound, mirrorEntry));
    }

    private void JoinHalves()
    {
        while (_halves is [var plus, ..])
        {
            var place = _halves.FindIndex(1, other => Ratio(_model.Matrix, other, plus) < 0);
            if (place < 0)
                throw Refusal($"column '{_model.ColumnName(plus)}' is a coefficient that cannot be negative");
            _coefficients.Add(new FitCoefficient(plus, _halves[place], Ratio(_model.Matrix, _halves[place], plus)));
            _halves.RemoveAt(place);
            _halves.RemoveAt(0);
        }
    }

    private FitPoint[] Points()
    {
        var mirrored = _mirrors.Select(mirror => mirror.Row).ToHashSet();
        var points = mirrored.Count == 0 ? _rows : Array.FindAll(_rows, point => !mirrored.Contains(point.Row));
        return Array.FindIndex(points, point => point.Above.Entry == 0 || point.Below.Entry == 0) is >= 0 and var bare
            ? throw Refusal($"row '{_model.RowName(points[bare].Row)}' lacks a deviation column for each side")
            : points;
    }
}

using Lp.Workers;

namespace Lp.Engine.Benders;

/// <summary>Turns a core and its scenarios into two stages, whose blocks are one family.</summary>
internal static class ScenarioStages
{
    public static TwoStageModel Of(Model core, ScenarioSet scenarios)
    {
        var (rows, columns, sign) = (scenarios.FirstStageRows, scenarios.FirstStageColumns, core.Sign());
        var random = scenarios.Places.Where(place => place.Kind == RandomPlaceKind.Entry)
            .ToLookup(place => place.Column, place => place.Row);
        SparseMatrix Entries(IEnumerable<int> of, int top, int bottom) => Slice(core.Matrix, of, top, bottom, random);
        Model Stage(int top, int bottom, int left, int right) => new(Entries(Enumerable.Range(left, right - left), top, bottom))
        {
            Costs = [.. core.Costs[left..right].Select(cost => sign * cost)],
            ColumnLower = core.ColumnLower[left..right],
            ColumnUpper = core.ColumnUpper[left..right],
            RowLower = core.RowLower[top..bottom],
            RowUpper = core.RowUpper[top..bottom],
        };

        bool IsLink(int j) => random.Contains(j) || core.Matrix.RowsOf(j).ContainsAnyInRange(rows, int.MaxValue);
        int[] links = [.. Enumerable.Range(0, columns).Where(IsLink)];
        var second = Stage(rows, core.RowCount, columns, core.ColumnCount);
        var family = new RecourseFamily(second, Entries(links, rows, core.RowCount), links, [], []);
        var data = new RecourseData(family);
        int Entry(SparseMatrix matrix, int row, int column) => matrix.Starts[column] + matrix.RowsOf(column).IndexOf(row - rows);
        int Slot(RandomPlace place) => place.Kind switch
        {
            RandomPlaceKind.RowLower => data.Slot(RecoursePart.RowLower, place.Row - rows),
            RandomPlaceKind.RowUpper => data.Slot(RecoursePart.RowUpper, place.Row - rows),
            RandomPlaceKind.Cost => data.Slot(RecoursePart.Costs, place.Column - columns),
            RandomPlaceKind.ColumnLower => data.Slot(RecoursePart.ColumnLower, place.Column - columns),
            RandomPlaceKind.ColumnUpper => data.Slot(RecoursePart.ColumnUpper, place.Column - columns),
            _ when place.Column >= columns => data.Slot(RecoursePart.Recourse, Entry(second.Matrix, place.Row, place.Column - columns)),
            _ => data.Slot(RecoursePart.Technology, Entry(family.Technology, place.Row, Array.BinarySearch(links, place.Column))),
        };

        var all = new Parcel(0, [.. scenarios.Probabilities], Values(scenarios, sign));
        var part = new Structure.Part([.. Enumerable.Range(rows, second.RowCount)], [.. Enumerable.Range(columns, second.ColumnCount)]);
        return new TwoStageModel(
            Stage(0, rows, 0, columns),
            [family with { Slots = [.. scenarios.Places.Select(Slot)], Parcels = [all] }],
            scenario => new(scenario, core, part));
    }

    /// <summary>Whether a lower bound is above its own upper bound, in the first stage or in any scenario.</summary>
    public static bool HasCrossedBounds(TwoStageModel model)
    {
        var family = model.Families[0];
        var data = new RecourseData(family);
        bool IsCrossed(RecoursePart lower, RecoursePart upper)
        {
            int[] varying = [.. data.Varying(lower), .. data.Varying(upper)];
            for (var member = 0; member < model.BlockCount; member++)
            {
                data.Become(family.Parcels[0], member);
                ReadOnlySpan<double> least = data[lower], most = data[upper];
                foreach (var k in member == 0 ? [.. Enumerable.Range(0, least.Length)] : varying)
                {
                    if (least[k] > most[k])
                        return true;
                }
            }

            return false;
        }

        return model.First.HasCrossedBounds()
            || IsCrossed(RecoursePart.RowLower, RecoursePart.RowUpper)
            || IsCrossed(RecoursePart.ColumnLower, RecoursePart.ColumnUpper);
    }

    /// <summary>The scenarios' values with their costs as those of a minimisation. Unless that changes them, they are not copied.</summary>
    private static double[] Values(ScenarioSet scenarios, double sign)
    {
        if (sign > 0)
            return System.Runtime.InteropServices.ImmutableCollectionsMarshal.AsArray(scenarios.Values)!;
        var places = scenarios.Places;
        return [.. scenarios.Values.Select((value, k) => places[k % places.Length].Kind == RandomPlaceKind.Cost ? -value : value)];
    }

    /// <summary>The entries of some columns in a run of rows, with a stored zero at each random entry that the core lacks.</summary>
    private static SparseMatrix Slice(SparseMatrix matrix, IEnumerable<int> columns, int top, int bottom, ILookup<int, int> random)
    {
        var (starts, rows, values) = (new List<int> { 0 }, new List<int>(), new List<double>());
        void Add(int row, double value)
        {
            if (row < top || row >= bottom)
                return;
            rows.Add(row - top);
            values.Add(value);
        }

        foreach (var j in columns)
        {
            for (var k = matrix.Starts[j]; k < matrix.Starts[j + 1]; k++)
                Add(matrix.Rows[k], matrix.Values[k]);
            foreach (var row in random[j].Where(row => !matrix.RowsOf(j).Contains(row)))
                Add(row, 0);
            starts.Add(rows.Count);
        }

        return new SparseMatrix(bottom - top, [.. starts], [.. rows], [.. values]);
    }
}

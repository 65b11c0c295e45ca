namespace Lp.Engine.DantzigWolfe;

/// <summary>
/// Tightens the blocks' integer columns by what the linking rows leave for them, so that pricing proposes fewer points that no
/// solution can use. A column can move from the bound that favours a row by at most the row's slack over its entry.
/// </summary>
internal static class LinkPropagation
{
    private const int Passes = 3;

    /// <summary>A slack is widened by this share of the numbers behind it, which covers the final check's tolerance.</summary>
    private const double Allowance = 1e-6;

    /// <summary>The node with tighter boxes, or null if it holds no point.</summary>
    public static PriceNode? Tighten(PriceNode node, Model master)
    {
        for (var pass = 0; pass < Passes && !IsEmpty(node); pass++)
        {
            var (least, most) = (new double[master.RowCount], new double[master.RowCount]);
            AddActivities(master.Matrix, node.Own, 1, least, most);
            foreach (var cohort in node.Cohorts)
                AddActivities(cohort.Class.Linking, cohort.Box, cohort.Count, least, most);

            double[] above = [.. least.Select((activity, i) => Slack(activity, master.RowUpper[i]))];
            double[] below = [.. most.Select((activity, i) => Slack(master.RowLower[i], activity))];
            if (above.Concat(below).Any(slack => slack < 0))
                return null;

            var cohorts = Array.ConvertAll(node.Cohorts, cohort => Tighten(cohort, above, below));
            if (cohorts.SequenceEqual(node.Cohorts))
                break;
            node = node with { Cohorts = cohorts };
        }

        return IsEmpty(node) ? null : node;
    }

    private static bool IsEmpty(PriceNode node) => node.Own.IsEmpty() || Array.Exists(node.Cohorts, cohort => cohort.Box.IsEmpty());

    private static double Slack(double from, double to) => to - from + (Allowance * Math.Max(1, Math.Max(Math.Abs(from), Math.Abs(to))));

    private static void AddActivities(SparseMatrix entries, Box box, int count, double[] least, double[] most)
    {
        for (var j = 0; j < entries.ColumnCount; j++)
        {
            for (var k = entries.Starts[j]; k < entries.Starts[j + 1]; k++)
            {
                var entry = count * entries.Values[k];
                least[entries.Rows[k]] += entry * (entry > 0 ? box.Lower[j] : box.Upper[j]);
                most[entries.Rows[k]] += entry * (entry > 0 ? box.Upper[j] : box.Lower[j]);
            }
        }
    }

    private static Cohort Tighten(Cohort cohort, double[] above, double[] below)
    {
        var (entries, box, tighter) = (cohort.Class.Linking, cohort.Box, default(Box));
        foreach (var j in cohort.Class.Integers)
        {
            var (lower, upper) = (box.Lower[j], box.Upper[j]);
            for (var k = entries.Starts[j]; k < entries.Starts[j + 1]; k++)
            {
                var (i, entry) = (entries.Rows[k], entries.Values[k]);
                var (rise, fall) = entry > 0 ? (above[i], below[i]) : (below[i], above[i]);
                if (double.IsFinite(rise))
                    upper = Math.Min(upper, box.Lower[j] + Math.Floor(rise / Math.Abs(entry)));
                if (double.IsFinite(fall))
                    lower = Math.Max(lower, box.Upper[j] - Math.Floor(fall / Math.Abs(entry)));
            }

            if (lower == box.Lower[j] && upper == box.Upper[j])
                continue;
            tighter ??= box.Copy();
            (tighter.Lower[j], tighter.Upper[j]) = (lower, upper);
        }

        return tighter is null ? cohort : cohort with { Box = tighter };
    }
}

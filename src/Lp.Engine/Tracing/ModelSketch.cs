using System.Text.Json;
using Lp.Engine.Structure;

namespace Lp.Engine.Tracing;

/// <summary>
/// The journal's <c>matrix</c> and <c>plane</c> lines: enough of a model to draw it, in a size that does not grow with it.
/// </summary>
internal static class ModelSketch
{
    /// <summary>The most rows that a <c>plane</c> line holds.</summary>
    private const int PlaneRows = 200;

    /// <summary>Sketches a problem.</summary>
    /// <param name="problem">The problem. If it has scenarios, they are its blocks.</param>
    /// <param name="layout">The blocks of the problem's model, or null to follow the problem's own structure, if it has one.</param>
    /// <param name="line">Writes one line, whose whole object the action gives.</param>
    public static void Write(Problem problem, BlockLayout? layout, Action<Action<Utf8JsonWriter>> line)
    {
        var model = problem.Model;
        if (problem.Scenarios is { } scenarios)
        {
            line(MatrixSketch.Of(model, scenarios).Write);
            return;
        }

        line(MatrixSketch.Of(model, layout ?? (problem.Structure is { } given ? new BlockLayout(model, given) : null)).Write);
        if (model is { ColumnCount: 2, IsLinear: true })
            line(json => WritePlane(json, model));
    }

    private static void WritePlane(Utf8JsonWriter json, Model model)
    {
        var (a, b) = (model.Matrix.Multiply([1, 0]), model.Matrix.Multiply([0, 1]));
        var (rows, isExact) = model.RowCount <= PlaneRows ? (Enumerable.Range(0, model.RowCount), true) : ShapingRows(model, a, b);
        json.WriteStartObject();
        json.WriteString("kind", "plane");
        json.WriteBoolean("exact", isExact);
        json.WriteStartArray("columns");
        for (var j = 0; j < 2; j++)
        {
            Open(model.ColumnName(j), model.ColumnLower[j], model.ColumnUpper[j]);
            json.WriteNumber("cost", model.Costs[j]);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteStartArray("rows");
        foreach (var i in rows)
        {
            Open(model.RowName(i), model.RowLower[i], model.RowUpper[i]);
            json.WriteNumber("a", a[i]);
            json.WriteNumber("b", b[i]);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteEndObject();

        void Open(string name, double lower, double upper)
        {
            json.WriteStartObject();
            json.WriteString("name", name);
            json.Number("lower", lower);
            json.Number("upper", upper);
        }
    }

    /// <summary>The rows that bound the region, or that leave nothing of it. It is not exact if it has too many sides to keep.</summary>
    private static (IEnumerable<int> Rows, bool IsExact) ShapingRows(Model model, double[] a, double[] b)
    {
        var sides = Enumerable.Range(0, 2)
            .SelectMany(j => HalfPlane.Between(model.ColumnLower[j], 1 - j, j, model.ColumnUpper[j], ConvexRegion.Bound))
            .Concat(Scattered(model.RowCount).SelectMany(i => HalfPlane.Between(model.RowLower[i], a[i], b[i], model.RowUpper[i], i)));
        var (region, isExact) = (ConvexRegion.Plane, true);
        foreach (var side in sides)
        {
            var rest = region.Cut(side);
            if (rest.Corners.Count == 0)
                return (Sources(region.Corners.Select(corner => corner.Edge).Append(side)), true);
            if (rest.Corners.Count < PlaneRows)
                region = rest;
            else
                isExact = false;
        }

        return (Sources(region.Corners.Select(corner => corner.Edge)), isExact);

        static IEnumerable<int> Sources(IEnumerable<HalfPlane> edges) =>
            edges.Select(edge => edge.Source).Where(i => i >= 0).Distinct().Order();
    }

    /// <summary>Rows are often listed around the region. In a shuffled order, those that are kept lie on every side of it.</summary>
    private static int[] Scattered(int count)
    {
        var order = Enumerable.Range(0, count).ToArray();
        new Random(1).Shuffle(order);
        return order;
    }
}

using System.Numerics;
using Lp.Common;

namespace Lp.Plugins.CuttingPlanes;

/// <summary>
/// An immutable simplex tableau in the space of the columns: <c>x = point + sum t_k edge_k</c>, where the t are the nonbasic slacks, one
/// for each column. Along an edge its own slack grows and the others stay at zero. Any other slack's row of the tableau is worked out
/// when it is needed, so a cut takes no room here.
/// </summary>
internal sealed record Corner(WholeVector Point, Slack[] Nonbasic, WholeVector[] Edges)
{
    /// <summary>Each column at the bound that its cost favours, or else at any, or else at zero.</summary>
    public static Corner First(ExactModel model)
    {
        var count = model.Source.ColumnCount;
        var (nonbasic, edges, point) = (new Slack[count], new WholeVector[count], new List<(int, Rational)> { (Slack.One, 1) });
        for (var j = 0; j < count; j++)
        {
            var bound = model.Objective.Terms[j].Sign < 0 ? model.Upper[j] ?? model.Lower[j] : model.Lower[j] ?? model.Upper[j];
            nonbasic[j] = bound ?? new Slack(WholeVector.Unit(j, 1), model.IsInteger(j)) { Variable = j, IsFree = true };
            edges[j] = WholeVector.Unit(j, nonbasic[j].Scale.Sign);
            point.Add((j, new Rational(-nonbasic[j].Terms[Slack.One], nonbasic[j].Terms[j])));
        }

        return new Corner(WholeVector.Along(point), nonbasic, edges);
    }

    public Rational ValueOf(Slack slack) => new(slack.Terms.Dot(Point), Point[Slack.One]);

    public Rational ValueOf(int column) => new(Point[column], Point[Slack.One]);

    /// <summary>The change in a slack for a unit of the nonbasic slack k.</summary>
    public Rational Rate(Slack slack, int k) =>
        slack.Terms.Dot(Edges[k]) is { IsZero: false } change ? new(change, Nonbasic[k].Terms.Dot(Edges[k])) : default;

    public double[] Values() => [.. Enumerable.Range(0, Edges.Length).Select(j => ValueOf(j).ToDouble())];

    /// <summary>Whether the first of the ranked slacks that changes along an edge falls.</summary>
    public bool Descends(int k, Slack[] ranking) =>
        ranking.Select(slack => slack.Terms.Dot(Edges[k]).Sign).FirstOrDefault(sign => sign != 0) < 0;

    /// <summary>Follows edge k to where a slack is zero, and makes that one nonbasic.</summary>
    /// <param name="k">The place of the slack that becomes basic.</param>
    /// <param name="leaving">A slack that changes along the edge.</param>
    /// <param name="checkRoom">Is told the bytes taken so far, and may throw.</param>
    public Corner Pivot(int k, Slack leaving, Action<long> checkRoom)
    {
        var pivot = leaving.Terms.Dot(Edges[k]);
        var (edge, size) = (pivot.Sign > 0 ? Edges[k] : Edges[k].Negated(), BigInteger.Abs(pivot));
        WholeVector Project(WholeVector vector) =>
            leaving.Terms.Dot(vector) is { IsZero: false } change ? WholeVector.Combine(size, vector, -change, edge) : vector;

        var (edges, bytes) = (new WholeVector[Edges.Length], 0L);
        for (var other = 0; other < edges.Length; other++)
        {
            edges[other] = other == k ? edge : Project(Edges[other]);
            checkRoom(bytes += edges[other].Bytes + Nonbasic[other].Terms.Bytes);
        }

        Slack[] nonbasic = [.. Nonbasic];
        nonbasic[k] = leaving;
        return new Corner(Project(Point), nonbasic, edges);
    }
}

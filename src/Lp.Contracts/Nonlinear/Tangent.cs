namespace Lp;

/// <summary>
/// A tangent of a nonlinear part, on which a proof rests. The weighted mean of a part's tangents stands in for its function.
/// </summary>
/// <param name="Row">The part's <see cref="NonlinearPart.Row"/>.</param>
/// <param name="Weight">Its positive weight among the tangents of that part.</param>
/// <param name="Point">Where it touches: a value for each of the function's <see cref="NonlinearFunction.Columns"/>.</param>
public sealed record Tangent(int Row, double Weight, ImmutableArray<double> Point);

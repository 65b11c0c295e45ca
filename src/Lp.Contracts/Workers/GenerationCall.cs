namespace Lp.Workers;

/// <summary>A question for a job's pricer or separator.</summary>
/// <param name="Source">The plugin.</param>
/// <param name="Start">The model as written, with the first call to a hold, which opens the plugin on it.</param>
/// <param name="Vector">The prices, the point or the ray.</param>
/// <param name="Weight">That of the costs for a pricer. For a separator, 1 with a point and 0 with a ray.</param>
internal sealed record GenerationCall(Generation Source, Model? Start, ImmutableArray<double> Vector, double Weight);

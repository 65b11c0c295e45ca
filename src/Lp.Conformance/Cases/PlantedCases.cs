namespace Lp.Conformance;

/// <summary>Seeded models that mix all the features of the model form.</summary>
internal static class PlantedCases
{
    private const int Seeds = 8;

    public static Case[] All =>
    [
        Seeded("planted/optimal", 100, seed => Planted.Optimal(seed)),
        Seeded("planted/tall", 110, seed => Planted.Optimal(seed, rows: 12, columns: 4)),
        Seeded("planted/wide", 120, seed => Planted.Optimal(seed, rows: 3, columns: 16)),
        Seeded("planted/degenerate", 130, seed => Planted.Optimal(seed, rows: 8, columns: 6, degenerate: true)),
        Seeded("planted/low-rank", 140, Planted.Dependent),
        Seeded("planted/infeasible", 150, Planted.Infeasible),
        Seeded("planted/unbounded", 160, Planted.Unbounded),

        // Declared proofs are checked in every case. These show in a report whether there were any.
        Seeded("proofs/duals", 170, seed => Planted.Optimal(seed, rows: 4, columns: 5), AlgorithmCapabilities.Duals),
        Seeded("proofs/farkas", 180, Planted.Infeasible, AlgorithmCapabilities.Certificates),
        Seeded("proofs/rays", 190, Planted.Unbounded, AlgorithmCapabilities.Certificates),
    ];

    public static Case Seeded(string name, int firstSeed, Func<int, Known> make, AlgorithmCapabilities needed = default)
    {
        var models = new Lazy<Known[]>(() => [.. Enumerable.Range(firstSeed, Seeds).Select(make)]);
        return new(name, trial =>
        {
            trial.Needs(needed);
            trial.ForEach(models.Value, known => trial.Solve(known));
        });
    }
}

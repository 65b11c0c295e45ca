namespace Lp.Bench;

/// <summary>A solver in the comparison.</summary>
internal interface IContender
{
    string Name { get; }

    /// <summary>Solves the model from the start. The time leaves out reading it.</summary>
    Measurement Solve(ModelCase model);
}

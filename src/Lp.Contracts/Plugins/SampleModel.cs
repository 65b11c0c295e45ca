namespace Lp.Plugins;

/// <summary>A model whose answer is known without the algorithm that is tested on it.</summary>
/// <param name="model">The model.</param>
/// <param name="status">Optimal, infeasible or unbounded.</param>
/// <param name="objective">The optimum with its constant, which an optimal model must have.</param>
public sealed class SampleModel(Model model, SolveStatus status, double? objective = null)
{
    /// <summary>The model.</summary>
    public Model Model { get; } = model;

    /// <summary>Optimal, infeasible or unbounded.</summary>
    public SolveStatus Status { get; } = status is SolveStatus.Optimal or SolveStatus.Infeasible or SolveStatus.Unbounded
        ? status
        : throw new ArgumentException("A sample is optimal, infeasible or unbounded.", nameof(status));

    /// <summary>The optimum with its constant, or null when there is none.</summary>
    public double? Objective { get; } = (status == SolveStatus.Optimal) == objective.HasValue
        ? objective
        : throw new ArgumentException("An optimal sample needs its objective, and no other has one.", nameof(objective));
}

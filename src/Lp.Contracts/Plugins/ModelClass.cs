namespace Lp.Plugins;

/// <summary>The models that a specialised algorithm takes.</summary>
/// <param name="description">A phrase that names them, such as "models of full row rank".</param>
/// <param name="samples">Small models of the class, on which the conformance kit tests the algorithm.</param>
public sealed class ModelClass(string description, IEnumerable<SampleModel> samples)
{
    /// <summary>A phrase that names the models, such as "models of full row rank".</summary>
    public string Description { get; } = description;

    /// <summary>Small models of the class, on which the conformance kit tests the algorithm.</summary>
    public IEnumerable<SampleModel> Samples { get; } = samples;
}

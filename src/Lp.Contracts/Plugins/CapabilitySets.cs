namespace Lp.Plugins;

/// <summary>The capabilities that a kind of work needs.</summary>
internal static class CapabilitySets
{
    /// <summary>The prices and rays of a master and its blocks come from duals and certificates.</summary>
    public const AlgorithmCapabilities ToDecompose = AlgorithmCapabilities.Duals | AlgorithmCapabilities.Certificates;
}

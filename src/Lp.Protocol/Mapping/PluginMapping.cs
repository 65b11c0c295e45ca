using Lp.Plugins;

namespace Lp.Protocol;

/// <summary>What plugins declare, on the wire.</summary>
internal static class PluginMapping
{
    public static V1.AlgorithmList ToWire(this AlgorithmList list) =>
        new() { Algorithms = { list.Algorithms.Select(ToWire) }, Warnings = { list.Warnings } };

    public static AlgorithmList FromWire(this V1.AlgorithmList wire) =>
        new() { Algorithms = [.. wire.Algorithms.Select(FromWire)], Warnings = [.. wire.Warnings] };

    public static V1.AlgorithmInfo ToWire(this AlgorithmInfo algorithm) => new()
    {
        Name = algorithm.Name,
        Description = algorithm.Description,
        Capabilities = (int)algorithm.Capabilities,
        IsWarm = algorithm.IsWarm,
        Options = { algorithm.Options.Select(ToWire) },
        Workers = { algorithm.Workers },
    };

    private static AlgorithmInfo FromWire(V1.AlgorithmInfo wire) => new()
    {
        Name = wire.Name,
        Description = wire.Description,
        Capabilities = (AlgorithmCapabilities)wire.Capabilities,
        IsWarm = wire.IsWarm,
        Options = [.. wire.Options.Select(FromWire)],
        Workers = [.. wire.Workers],
    };

    private static V1.AlgorithmOption ToWire(AlgorithmOption option)
    {
        var wire = new V1.AlgorithmOption
        {
            Name = option.Name,
            Description = option.Description,
            Kind = (V1.OptionKind)option.Kind,
            Choices = { option.Choices },
            DefaultValue = option.Default,
        };
        if (option.Minimum is { } minimum)
            wire.Minimum = minimum;
        if (option.Maximum is { } maximum)
            wire.Maximum = maximum;
        return wire;
    }

    // A kind from a later version is shown as text, and its worker still checks the value.
    private static AlgorithmOption FromWire(V1.AlgorithmOption wire) => new(wire.Name, wire.Description)
    {
        Kind = Enum.IsDefined(wire.Kind) ? (OptionKind)wire.Kind : OptionKind.Text,
        Choices = [.. wire.Choices],
        Default = wire.DefaultValue,
        Minimum = wire.HasMinimum ? wire.Minimum : null,
        Maximum = wire.HasMaximum ? wire.Maximum : null,
    };
}

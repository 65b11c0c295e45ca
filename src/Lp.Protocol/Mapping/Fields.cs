using System.Runtime.InteropServices;
using Google.Protobuf.Collections;
using Google.Protobuf.WellKnownTypes;
using Enum = System.Enum;

namespace Lp.Protocol;

/// <summary>
/// What the mappings share. Each has <c>ToWire</c> and <c>FromWire</c>, and the latter throws <see cref="ArgumentException"/>
/// for a malformed message, as the constructors in Contracts do.
/// </summary>
internal static class Fields
{
    /// <summary>The array behind an immutable one, which a repeated field copies in one move.</summary>
    public static T[] Raw<T>(this ImmutableArray<T> values) => ImmutableCollectionsMarshal.AsArray(values) ?? [];

    public static ImmutableArray<T> Freeze<T>(this IEnumerable<T> values) => ImmutableCollectionsMarshal.AsImmutableArray(values.ToArray());

    public static T Required<T>(T? message, string name)
        where T : class => message ?? throw new ArgumentException($"The field '{name}' is missing.");

    public static T[] Sized<T>(RepeatedField<T> values, int count, string name) => values.Count == count
        ? values.ToArray()
        : throw new ArgumentException($"The field '{name}' needs {count} values, not {values.Count}.");

    /// <summary>Refuses a number that the enumeration lacks. The protos number their values as Contracts does.</summary>
    public static T Known<T>(T value)
        where T : struct, Enum =>
        Enum.IsDefined(value) ? value : throw new ArgumentException($"{value} is not a known {typeof(T).Name}.");

    public static TimeSpan? FromWire(this Duration? time)
    {
        try
        {
            return time?.ToTimeSpan();
        }
        catch (InvalidOperationException)
        {
            throw new ArgumentException($"{time!.Seconds} seconds and {time.Nanos} nanoseconds are not a valid duration.");
        }
    }

    /// <summary>A time limit. One beyond a century, which a <see cref="Duration"/> may be too small to hold, is no limit.</summary>
    public static Duration? LimitToWire(TimeSpan? limit) => limit > TimeSpan.FromDays(36_500) ? null : limit?.ToDuration();
}

using System.Collections;

namespace Lp;

/// <summary>Names that are made when they are read, so that millions of them take no memory.</summary>
internal sealed class NameList(int count, Func<int, string> nameOf) : IReadOnlyList<string>
{
    public int Count => count;

    public string this[int index] => (uint)index < (uint)count ? nameOf(index) : throw new ArgumentOutOfRangeException(nameof(index));

    public IEnumerator<string> GetEnumerator() => Enumerable.Range(0, count).Select(nameOf).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}

using System.Runtime.CompilerServices;

namespace FastDufp.Linear.Factorization;

/// <summary>Rows or columns in linked lists by their number of entries, so that the shortest are found at once.</summary>
internal sealed class CountBuckets(int size)
{
    private readonly int[] _first = new int[size + 1];
    private readonly int[] _next = new int[size];

    // The first item of a bucket holds the complement of its count here.
    private readonly int[] _previous = new int[size];

    public void Clear() => _first.AsSpan().Fill(-1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int First(int count) => _first[count];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Next(int item) => _next[item];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int item, int count)
    {
        int next = _next[item] = _first[count];
        _previous[item] = ~count;
        _first[count] = item;
        if (next >= 0)
        {
            _previous[next] = item;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Remove(int item)
    {
        int previous = _previous[item], next = _next[item];
        if (previous >= 0)
        {
            _next[previous] = next;
        }
        else
        {
            _first[~previous] = next;
        }

        if (next >= 0)
        {
            _previous[next] = previous;
        }
    }
}

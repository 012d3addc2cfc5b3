using System.Runtime.CompilerServices;

namespace FastDufp.Linear.Factorization;

/// <summary>
/// Rows or columns in linked lists by their number of entries, so that the shortest are found at once.
/// </summary>
internal sealed class CountBuckets(int size)
{
    private readonly int[] first = new int[size + 1];
    private readonly int[] next = new int[size];

    // The first item of a bucket holds the complement of its count here.
    private readonly int[] previous = new int[size];

    public void Clear() => first.AsSpan().Fill(-1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int First(int count) => first[count];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Next(int item) => next[item];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int item, int count)
    {
        int next = this.next[item] = first[count];
        previous[item] = ~count;
        first[count] = item;
        if (next >= 0)
        {
            previous[next] = item;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Remove(int item)
    {
        int previous = this.previous[item],
            next = this.next[item];
        if (previous >= 0)
        {
            this.next[previous] = next;
        }
        else
        {
            first[~previous] = next;
        }

        if (next >= 0)
        {
            this.previous[next] = previous;
        }
    }
}

using System.Runtime.CompilerServices;

namespace FastDufp.Paths;

/// <summary>A binary heap of labels, by cost and then by length.</summary>
internal sealed class LabelHeap
{
    private Entry[] entries = new Entry[4];
    private int count;

    public void Clear() => count = 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Push(double cost, double length, int label)
    {
        if (++count + 1 >= entries.Length)
        {
            Array.Resize(ref entries, 2 * entries.Length);
        }

        Entry[] heap = entries;
        var entry = new Entry(cost, length, label);
        int hole = count;
        for (; hole > 1 && entry.Precedes(heap[hole >> 1]); hole >>= 1)
        {
            heap[hole] = heap[hole >> 1];
        }

        heap[hole] = entry;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryPop(out int label)
    {
        Entry[] heap = entries;
        label = heap[1].Label;
        if (count == 0)
        {
            return false;
        }

        // The last entry stays in place while it sinks, so a missing right child needs no test.
        Entry last = heap[count--];
        int hole = 1;
        for (int child = 2; child <= count; child = 2 * hole)
        {
            child += heap[child + 1].Precedes(heap[child]) ? 1 : 0;
            if (!heap[child].Precedes(last))
            {
                break;
            }

            heap[hole] = heap[child];
            hole = child;
        }

        heap[hole] = last;
        return true;
    }

    private readonly record struct Entry(double Cost, double Length, int Label)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Precedes(in Entry other) => (Cost < other.Cost) | ((Cost == other.Cost) & (Length < other.Length));
    }
}

using System.Runtime.CompilerServices;

namespace FastDufp.Graphs;

/// <summary>
/// A binary heap of nodes by key. A node whose key falls is pushed again, and the caller skips the stale entry.
/// </summary>
internal sealed class NodeHeap(int capacity)
{
    private readonly (double Key, int Node)[] entries = new (double, int)[capacity + 2];
    private int count;

    public void Clear() => count = 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Push(double key, int node)
    {
        (double Key, int Node)[] heap = entries;
        int hole = ++count;
        for (; hole > 1 && heap[hole >> 1].Key > key; hole >>= 1)
        {
            heap[hole] = heap[hole >> 1];
        }

        heap[hole] = (key, node);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryPop(out double key, out int node)
    {
        (double Key, int Node)[] heap = entries;
        (key, node) = heap[1];
        if (count == 0)
        {
            return false;
        }

        // The last entry stays in place while it sinks, so a missing right child needs no test.
        (double Key, int Node) last = heap[count--];
        int hole = 1;
        for (int child = 2; child <= count; child = 2 * hole)
        {
            child += heap[child + 1].Key < heap[child].Key ? 1 : 0;
            if (heap[child].Key >= last.Key)
            {
                break;
            }

            heap[hole] = heap[child];
            hole = child;
        }

        heap[hole] = last;
        return true;
    }
}

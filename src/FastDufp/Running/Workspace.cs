using System.Buffers;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Microsoft.Extensions.ObjectPool;

namespace FastDufp.Running;

/// <summary>
/// The arrays of one solve, which the next solve of a like size gets again. They all come back at once, when it is
/// disposed, so nothing that outlives the solve may hold one. Safe to share between threads.
/// </summary>
internal sealed class Workspace : IDisposable
{
    // A solve that needs more is long enough for its garbage not to matter, and its memory should not be kept.
    private const long MostBytes = 4 << 20;
    private const int MostArrays = 1000;
    private const long LargestProblem = 200_000;

    private static readonly ObjectPool<Workspace> Idle = new DefaultObjectPool<Workspace>(
        new DefaultPooledObjectPolicy<Workspace>()
    );

    private readonly Lock gate = new();
    private List<Array> lent = [];
    private List<Array> spare = [];
    private long bytesLeft;

    public Workspace() => Integers = new IntegerPool(this);

    /// <summary>Keeps nothing: each of its arrays is new, and its taker's for good.</summary>
    public static Workspace None { get; } = new();

    /// <summary>For arrays that grow. One that is outgrown stays valid, since spans into it may be in use.</summary>
    public ArrayPool<int> Integers { get; }

    /// <param name="size">The problem's cells and steps of commodities together.</param>
    public static Workspace For(long size)
    {
        if (size > LargestProblem)
        {
            return None;
        }

        Workspace workspace = Idle.Get();
        workspace.bytesLeft = MostBytes;
        return workspace;
    }

    /// <summary>An array of zeros, of just that length.</summary>
    public T[] Take<T>(int length)
        where T : unmanaged
    {
        long bytes = (long)length * Unsafe.SizeOf<T>();
        if (bytes >= bytesLeft)
        {
            return new T[length];
        }

        lock (gate)
        {
            T[] array = TakeSpare<T>(length) ?? new T[length];
            lent.Add(array);
            bytesLeft = lent.Count < MostArrays ? bytesLeft - bytes : 0;
            return array;
        }
    }

    public T[] CopyOf<T>(ReadOnlySpan<T> values)
        where T : unmanaged
    {
        T[] copy = Take<T>(values.Length);
        values.CopyTo(copy);
        return copy;
    }

    /// <summary>The array's values, in an array that may outlive the solve.</summary>
    [return: NotNullIfNotNull(nameof(array))]
    public T[]? Keep<T>(T[]? array) => this == None || array is null ? array : [.. array];

    /// <summary>The spare arrays that this solve did not want are kept too, as far as there is room.</summary>
    public void Dispose()
    {
        if (this == None)
        {
            return;
        }

        foreach (Array array in spare)
        {
            if (lent.Count < MostArrays && (bytesLeft -= SizeOf(array)) > 0)
            {
                lent.Add(array);
            }
        }

        (spare, lent, bytesLeft) = (lent, spare, 0);
        lent.Clear();
        Idle.Return(this);
    }

    private static long SizeOf(Array array) =>
        array.LongLength * RuntimeHelpers.SizeOf(array.GetType().GetElementType()!.TypeHandle);

    // Solves ask in much the same order each time, so the search is short.
    private T[]? TakeSpare<T>(int length)
    {
        for (int i = 0; i < spare.Count; i++)
        {
            if (spare[i].Length == length && spare[i].GetType() == typeof(T[]))
            {
                var array = (T[])spare[i];
                spare.RemoveAt(i);
                Array.Clear(array);
                return array;
            }
        }

        return null;
    }

    private sealed class IntegerPool(Workspace workspace) : ArrayPool<int>
    {
        public override int[] Rent(int minimumLength) => workspace.Take<int>(minimumLength);

        public override void Return(int[] array, bool clearArray = false) { }
    }
}

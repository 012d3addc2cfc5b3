using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FastDufp.Graphs.Lanes;

/// <summary>
/// An array of vectors that begins on a cache line, since a vector across two lines takes twice as long to load or
/// store.
/// </summary>
internal readonly struct LaneArray<TLanes, T>
    where TLanes : struct, ILanes<TLanes, T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private const int CacheLine = 64;

    // Pinning is what keeps an array aligned, but it is slow to allocate, and a small array is soon done with.
    private const int PinnedBytes = 2048;

    private readonly T[] numbers;
    private readonly int start;

    public LaneArray(int length)
    {
        int size = Unsafe.SizeOf<T>();
        Length = length;
        numbers = GC.AllocateArray<T>(
            checked((length * TLanes.Count) + (CacheLine / size)),
            pinned: (long)length * TLanes.Count * size >= PinnedBytes
        );
        start = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(numbers, 0) & (CacheLine - 1)) / size;
    }

    public int Length { get; }

    /// <summary>Lane <c>l</c> of vector <c>v</c> is at <c>v * TLanes.Count + l</c>.</summary>
    public Span<T> Numbers => numbers.AsSpan(start, Length * TLanes.Count);

    public Span<TLanes> Vectors
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get =>
            MemoryMarshal.CreateSpan(
                ref Unsafe.As<T, TLanes>(ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(numbers), start)),
                Length
            );
    }
}

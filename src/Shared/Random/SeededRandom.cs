using System.Runtime.CompilerServices;

namespace FastDufp.Model;

/// <summary>
/// SplitMix64. Unlike <see cref="Random"/>, a seed gives the same numbers on every machine and runtime.
/// </summary>
#if HIDE_SEEDED_RANDOM
// Tests see the internals of both the library and the command, so only one of their copies may show.
[Microsoft.CodeAnalysis.Embedded]
#endif
internal sealed class SeededRandom
{
    private const ulong Increment = 0x9e3779b97f4a7c15;

    private ulong state;

    /// <param name="seed">The user's seed.</param>
    /// <param name="stream">Tells apart generators that share a seed, such as those of different threads.</param>
    public SeededRandom(long seed, int stream = 0) => state = Mix(Mix((ulong)seed + Increment) + (ulong)stream);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong NextBits() => Mix(state += Increment);

    /// <summary>From 0 up to, but not including, <paramref name="count"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Next(int count) => (int)(((NextBits() >> 32) * (ulong)count) >> 32);

    /// <summary>In [0, 1).</summary>
    public double NextDouble() => (long)(NextBits() >> 11) * (1.0 / (1L << 53));

    /// <summary>In [0, 1).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float NextSingle() => (int)(NextBits() >> 40) * (1f / (1 << 24));

    public void Shuffle<T>(Span<T> items)
    {
        for (int i = items.Length - 1; i > 0; i--)
        {
            int j = Next(i + 1);
            (items[i], items[j]) = (items[j], items[i]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
        bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
        return bits ^ (bits >> 31);
    }
}

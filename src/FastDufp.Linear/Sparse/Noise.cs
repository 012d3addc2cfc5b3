namespace FastDufp.Linear.Sparse;

/// <summary>A small xorshift generator, so that runs repeat exactly on every runtime.</summary>
internal sealed class Noise(int seed = 0)
{
    private ulong state = 0x9E3779B97F4A7C15 * ((2 * (ulong)seed) + 1);

    /// <summary>A number from 0 up to, but not including, 1.</summary>
    public double Next()
    {
        state ^= state << 13;
        state ^= state >> 7;
        state ^= state << 17;
        return (long)(state >> 11) * (1.0 / (1L << 53));
    }

    public int Next(int count) => (int)(Next() * count);
}

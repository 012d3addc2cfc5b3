namespace FastDufp.Linear.Sparse;

/// <summary>A small xorshift generator, so that runs repeat exactly on every runtime.</summary>
internal sealed class Noise
{
    private ulong _state = 0x9E3779B97F4A7C15;

    /// <summary>A number from 0 up to, but not including, 1.</summary>
    public double Next()
    {
        _state ^= _state << 13;
        _state ^= _state >> 7;
        _state ^= _state << 17;
        return (long)(_state >> 11) * (1.0 / (1L << 53));
    }

    public int Next(int count) => (int)(Next() * count);
}

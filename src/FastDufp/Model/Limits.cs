namespace FastDufp.Model;

/// <summary>The largest input that is accepted, so that a wrong number is refused before it takes the memory.</summary>
internal static class Limits
{
    public const int Steps = 200_000;

    /// <summary>The vector kernels hold an arc's position in a single-precision lane, which is exact up to here.</summary>
    public const int Arcs = 1 << 24;

    /// <summary>Steps times nodes, steps times arcs, and steps times commodities, each.</summary>
    public const long ItemSteps = 200_000_000;

    /// <summary>Products and sums of numbers up to this stay finite.</summary>
    public const double Number = 1e100;
}

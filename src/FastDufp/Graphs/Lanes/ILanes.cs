using System.Numerics;

namespace FastDufp.Graphs.Lanes;

/// <summary>A vector of numbers, so that a kernel is written once and compiled for each width and precision.</summary>
internal interface ILanes<TSelf, T>
    where TSelf : struct, ILanes<TSelf, T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    static abstract int Count { get; }

    static abstract TSelf operator +(TSelf a, TSelf b);

    static abstract TSelf operator -(TSelf a, TSelf b);

    static abstract TSelf operator *(TSelf a, TSelf b);

    static abstract TSelf All(T value);

    /// <summary>Lanes must not hold NaN.</summary>
    static abstract TSelf Min(TSelf a, TSelf b);

    /// <summary>Lanes must not hold NaN.</summary>
    static abstract TSelf Max(TSelf a, TSelf b);

    /// <summary>One bit for each lane in which <paramref name="a"/> is less than <paramref name="b"/>.</summary>
    static abstract uint LessBits(TSelf a, TSelf b);

    /// <summary>In each lane: a &lt; b ? then : otherwise.</summary>
    static abstract TSelf IfLess(TSelf a, TSelf b, TSelf then, TSelf otherwise);

    static abstract T Sum(TSelf a);
}

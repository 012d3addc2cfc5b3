using System.Numerics;

namespace FastDufp.Graphs.Lanes;

/// <summary>Runs the kernels on a machine with no vector hardware.</summary>
internal readonly struct OneLane<T>(T lane) : ILanes<OneLane<T>, T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private readonly T lane = lane;

    public static int Count => 1;

    public static OneLane<T> operator +(OneLane<T> a, OneLane<T> b) => new(a.lane + b.lane);

    public static OneLane<T> operator -(OneLane<T> a, OneLane<T> b) => new(a.lane - b.lane);

    public static OneLane<T> operator *(OneLane<T> a, OneLane<T> b) => new(a.lane * b.lane);

    public static OneLane<T> All(T value) => new(value);

    public static OneLane<T> Min(OneLane<T> a, OneLane<T> b) => new(T.MinNative(a.lane, b.lane));

    public static OneLane<T> Max(OneLane<T> a, OneLane<T> b) => new(T.MaxNative(a.lane, b.lane));

    public static uint LessBits(OneLane<T> a, OneLane<T> b) => a.lane < b.lane ? 1u : 0u;

    public static OneLane<T> IfLess(OneLane<T> a, OneLane<T> b, OneLane<T> then, OneLane<T> otherwise) =>
        a.lane < b.lane ? then : otherwise;

    public static T Sum(OneLane<T> a) => a.lane;
}

using System.Numerics;
using System.Runtime.Intrinsics;

namespace FastDufp.Graphs.Lanes;

/// <summary>The bits in one vector.</summary>
internal enum VectorWidth
{
    Scalar = 0,
    Bits128 = 128,
    Bits256 = 256,
    Bits512 = 512,
}

/// <summary>Code that is generic in its lanes, waiting for the width that is chosen at run time.</summary>
internal interface ILanesUser<T, out TResult>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    TResult With<TLanes>()
        where TLanes : struct, ILanes<TLanes, T>;
}

internal static class VectorWidths
{
    /// <summary>The widest vectors that this machine runs in hardware.</summary>
    public static VectorWidth Widest =>
        Vector512.IsHardwareAccelerated ? VectorWidth.Bits512
        : Vector256.IsHardwareAccelerated ? VectorWidth.Bits256
        : Vector128.IsHardwareAccelerated ? VectorWidth.Bits128
        : VectorWidth.Scalar;

    public static TResult Run<T, TResult>(this VectorWidth width, ILanesUser<T, TResult> user)
        where T : unmanaged, IFloatingPointIeee754<T> =>
        width switch
        {
            VectorWidth.Bits512 => user.With<Lanes512<T>>(),
            VectorWidth.Bits256 => user.With<Lanes256<T>>(),
            VectorWidth.Bits128 => user.With<Lanes128<T>>(),
            _ => user.With<OneLane<T>>(),
        };
}

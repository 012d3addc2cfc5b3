using System.Runtime.CompilerServices;
using CommunityToolkit.HighPerformance;

namespace FastDufp.Paths;

/// <summary>A <em>cell</em> is an arc at a step. Arrays by cell hold each arc's steps side by side.</summary>
internal static class CellViews
{
    /// <summary>An array by cell as a table, with a row for each arc and a column for each step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span2D<T> ByArc<T>(this T[] cells, int steps) => cells.AsSpan().AsSpan2D(cells.Length / steps, steps);
}

using System.Runtime.CompilerServices;

namespace FastDufp.Paths;

/// <summary>
/// Which paths a leg may take, and when. Legs under the same rules share one class, and only those can share trees and
/// pools of paths. Solvers ask here and never test an arc's presence themselves. Immutable.
/// </summary>
internal sealed class RoutingClass
{
    private readonly int steps;
    private readonly bool[] isOpen;
    private readonly bool[] isAlwaysOpen;

    /// <param name="steps">Of the horizon.</param>
    /// <param name="isOpen">By cell: whether a path may use it.</param>
    public RoutingClass(int steps, bool[] isOpen)
    {
        (this.steps, this.isOpen) = (steps, isOpen);
        isAlwaysOpen = new bool[isOpen.Length / steps];
        for (int arc = 0; arc < isAlwaysOpen.Length; arc++)
        {
            isAlwaysOpen[arc] = !isOpen.AsSpan(arc * steps, steps).Contains(false);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Allows(int arc, int step) => isAlwaysOpen[arc] || isOpen[(arc * steps) + step];

    /// <summary>Whether a path may use the arc at every step of an interval.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Allows(int arc, int first, int end) =>
        isAlwaysOpen[arc] || (isOpen[(arc * steps) + first] && AllowedUntil(arc, first, end) == end);

    /// <summary>
    /// The first step from <paramref name="first"/> at which the arc is barred, or <paramref name="end"/>.
    /// </summary>
    public int AllowedUntil(int arc, int first, int end)
    {
        int open = isAlwaysOpen[arc] ? -1 : isOpen.AsSpan((arc * steps) + first, end - first).IndexOf(false);
        return open < 0 ? end : first + open;
    }

    /// <summary>
    /// The first step from <paramref name="first"/> at which the path is barred, or <paramref name="end"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int AllowedUntil(ReadOnlySpan<int> path, int first, int end)
    {
        end = Math.Max(first, end);
        foreach (int arc in path)
        {
            end = isAlwaysOpen[arc] ? end : AllowedUntil(arc, first, end);
        }

        return end;
    }

    /// <summary>
    /// Makes the path's cost infinite at the steps where it is barred. Index 0 is step <paramref name="first"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Bar(ReadOnlySpan<int> path, int first, Span<double> costs)
    {
        foreach (int arc in path)
        {
            ReadOnlySpan<bool> open = isOpen.AsSpan((arc * steps) + first, isAlwaysOpen[arc] ? 0 : costs.Length);
            for (int i = 0; i < open.Length; i++)
            {
                costs[i] = open[i] ? costs[i] : double.PositiveInfinity;
            }
        }
    }
}

using System.Runtime.CompilerServices;

namespace FastDufp.Paths;

/// <summary>
/// The limits on hops and delay that one search heeds, and how much of each its labels have used. An interval has a
/// delay limit at every step, but one or two mostly stand for all. So a search begins with none, and heeds a limit only
/// once a path has broken it. One thread at a time.
/// </summary>
internal sealed class PathLimits(Problem problem)
{
    private const int Hops = -1;

    // The least that is left was summed from the other end, and may be higher by rounding.
    private const double Rounding = 1 - 1e-13;

    private Limit[] limits = [];
    private double[] used = [];

    public int Count { get; private set; }

    public void Clear() => Count = 0;

    /// <summary>From now on heeds the limit that the path breaks the most. False when it breaks none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryAddBrokenBy(ReadOnlySpan<int> path, Leg leg, int first, int end)
    {
        RoutingClass rules = leg.Class;
        if (path.Length > rules.MaxHops)
        {
            Add(new Limit(Hops, rules.MaxHops, problem.Lengths.FewestHopsTo(leg.Destination)));
            return true;
        }

        if (rules.AllowedUntil(path, first, end) == end)
        {
            return false;
        }

        (int worst, double most) = (first, 0);
        for (int step = first; step < end; step++)
        {
            double excess = problem.Delays!.Of(path, step) - rules.MostDelayAt(step);
            (worst, most) = excess > most ? (step, excess) : (worst, most);
        }

        Add(new Limit(worst, rules.MostDelayAt(worst), problem.Delays!.LeastTo(leg.Destination, worst)));
        return true;
    }

    /// <summary>The first label has used nothing.</summary>
    public void Begin() => UseOf(0).Clear();

    /// <summary>
    /// Notes what a new label has used. False when it cannot reach the destination within the limits.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryExtend(int parent, int label, int arc, int node)
    {
        Span<double> own = UseOf(label);
        for (int i = 0; i < own.Length; i++)
        {
            Limit limit = limits[i];
            own[i] = used[(parent * Count) + i] + (limit.Step == Hops ? 1 : problem.Delays!.At(arc, limit.Step));
            if (own[i] > limit.Most || Rounding * (own[i] + limit.LeastLeft[node]) > limit.Most)
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HasUsedNoMore(int label, int other)
    {
        for (int i = 0; i < Count; i++)
        {
            if (used[(label * Count) + i] > used[(other * Count) + i])
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<double> UseOf(int label)
    {
        if ((label + 1) * Count > used.Length)
        {
            Array.Resize(ref used, 2 * (label + 16) * Count);
        }

        return used.AsSpan(label * Count, Count);
    }

    private void Add(Limit limit)
    {
        if (Count == limits.Length)
        {
            Array.Resize(ref limits, Count + 4);
        }

        limits[Count++] = limit;
    }

    /// <param name="Step">Whose delay counts, or <see cref="Hops"/>.</param>
    /// <param name="Most">The limit.</param>
    /// <param name="LeastLeft">By node: no way on to the destination uses less.</param>
    private readonly record struct Limit(int Step, double Most, double[] LeastLeft);
}

using System.Runtime.CompilerServices;

namespace FastDufp.Paths;

/// <summary>
/// What one leg pays to use each cell: the one description of costs that the path search and the recursion read,
/// whether they come from prices or from the loads of a plan. An arc's row is worked out when it is first wanted.
/// Indexes count from the leg's first step. One thread at a time.
/// </summary>
internal abstract class LegCosts(Problem problem)
{
    private const int Free = -1;

    private readonly (long Aim, int Start)[] rowOf = problem.Workspace.Take<(long, int)>(problem.ArcCount);
    private readonly double[] constantDemand = problem.Workspace.Take<double>(problem.Steps);
    private double[] rows = [];
    private int used;
    private long aim;
    private ServiceCosts? service;

    public Leg Leg { get; private set; } = null!;

    /// <summary>The work done so far.</summary>
    public long Ticks { get; set; }

    /// <summary>
    /// Whether a path costs the sum of its arcs' rows. Otherwise that sum goes through <see cref="Bend"/>.
    /// </summary>
    public bool IsAdditive { get; protected set; } = true;

    /// <summary>Whether a path also pays its <see cref="ServiceCosts"/>, which are in no row.</summary>
    public bool CountsService => service is not null;

    /// <summary>Zero unless delay is paid for.</summary>
    public double DelayPrice => service?.DelayPrice ?? 0;

    public ReadOnlySpan<double> Demands
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Leg.Demand.List is { } list ? list.AsSpan(Leg.First, Leg.Length) : constantDemand.AsSpan(0, Leg.Length);
    }

    /// <summary>The arc's row, valid until another is asked for; empty when the arc is free at every step.</summary>
    public ReadOnlySpan<double> this[int arc]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            int start = rowOf[arc].Aim == aim ? rowOf[arc].Start : MakeRow(arc);
            return start == Free ? default : rows.AsSpan(start, Leg.Length);
        }
    }

    /// <summary>
    /// Turns sums of rows into costs, by a rising function of each. The first sum has the given index.
    /// </summary>
    public virtual void Bend(Span<double> sums, int firstIndex) { }

    /// <summary>
    /// Writes what the path costs at each index from the given one, whether or not it is allowed there.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void WritePath(ReadOnlySpan<int> path, int firstIndex, Span<double> costs)
    {
        costs.Clear();
        foreach (int arc in path)
        {
            if (this[arc] is { IsEmpty: false } row)
            {
                StepRows.Add(row.Slice(firstIndex, costs.Length), costs);
                Ticks += 5 + (costs.Length / 4);
            }
        }

        Ticks += 10 + (3 * path.Length);
        if (!IsAdditive)
        {
            Bend(costs, firstIndex);
        }

        if (service is not null)
        {
            service.Add(Leg, path, Leg.First + firstIndex, costs);
            Ticks += 10 + path.Length + (costs.Length / 2);
        }
    }

    /// <summary>
    /// Writes what a sequence costs at each of the leg's steps, penalties aside, and returns the sum.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double WriteSequence(ReadOnlySpan<int> paths, PathStore store, Span<double> costs)
    {
        for (int start = 0, end; start < paths.Length; start = end)
        {
            end = Plan.SegmentEnd(paths, start);
            WritePath(store[paths[start]], start, costs[start..end]);
        }

        Ticks += 20 + paths.Length;
        return StepRows.Sum(costs[..paths.Length]);
    }

    /// <summary>Forgets the rows of the last leg.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void Reset(Leg leg, bool countsService = true)
    {
        (Leg, used, service) = (leg, 0, countsService ? problem.Service : null);
        aim++;
        leg.DemandsIn(constantDemand);
    }

    /// <summary>Writes an arc's row, or returns false when the arc is free at every step.</summary>
    protected abstract bool TryFill(int arc, Span<double> row);

    /// <summary>Adds to the cost of one cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected void Surcharge(int arc, int index, double cost)
    {
        if (this[arc].IsEmpty)
        {
            SpareRow().Clear();
            rowOf[arc].Start = used;
            used += Leg.Length;
        }

        rows[rowOf[arc].Start + index] += cost;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int MakeRow(int arc)
    {
        int start = TryFill(arc, SpareRow()) ? used : Free;
        used += start == Free ? 0 : Leg.Length;
        Ticks += start == Free ? 4 : 10 + (Leg.Length / 3);
        rowOf[arc] = (aim, start);
        return start;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<double> SpareRow()
    {
        if (used + Leg.Length > rows.Length)
        {
            Array.Resize(ref rows, 2 * (used + Leg.Length));
        }

        return rows.AsSpan(used, Leg.Length);
    }
}

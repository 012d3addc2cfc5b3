using System.Runtime.CompilerServices;
using FastDufp.Paths;

namespace FastDufp.Solvers.Descent;

/// <summary>
/// A plan and its loads in double precision, kept in step while legs are lifted and placed. One thread at a time.
/// </summary>
internal sealed class LoadedPlan(Problem problem)
{
    private readonly Scorer scorer = new(problem);
    private readonly double[] spills = problem.Workspace.Take<double>(problem.Steps);
    private readonly double[] demands = problem.Workspace.Take<double>(problem.Steps);

    // By arc: at no step is its excess higher. Lifting leaves it as it is.
    private readonly double[] highest = problem.Workspace.Take<double>(problem.ArcCount);

    // By arc: the number of the last move that was noted on it.
    private readonly long[] lastMove = problem.Workspace.Take<long>(problem.ArcCount);

    private long? paysAfterMoves;

    /// <summary>How many moves have been noted.</summary>
    public long Moves { get; private set; }

    public Plan Plan { get; private set; } = null!;

    /// <summary>By step, as the scorer counts it.</summary>
    public double[] Overflow { get; } = new double[problem.Steps];

    /// <summary>Whether the overflow of some step costs anything.</summary>
    public bool PaysForOverflow
    {
        get
        {
            if (paysAfterMoves != Moves)
            {
                (field, paysAfterMoves) = (false, Moves);
                for (int step = 0; step < Overflow.Length && !field; step++)
                {
                    field = problem.OverflowCosts[step].Of(Overflow[step]) > 0;
                }
            }

            return field;
        }
    }

    /// <summary>The work done so far.</summary>
    public long Ticks { get; set; }

    // By cell: the load less the capacity.
    private double[] Excess => scorer.Loads;

    /// <summary>Counts the loads afresh. The plan is changed in place from now on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(Plan plan)
    {
        Plan = plan;
        scorer.CountLoads(plan);
        StepRows.Add(problem.Capacity, Excess, -1 - problem.LoadRounding);
        Refresh();
        Ticks += Scorer.TicksFor(problem) / 4;
    }

    /// <summary>Works out again what follows from the loads, and has drifted or gone stale.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Refresh()
    {
        paysAfterMoves = null;
        Array.Clear(Overflow);
        for (int arc = 0; arc < highest.Length; arc++)
        {
            ReadOnlySpan<double> excess = ExcessOf(arc, 0, problem.Steps);
            highest[arc] = StepRows.Max(excess);
            for (int step = 0; step < excess.Length && highest[arc] > 0; step++)
            {
                Overflow[step] += double.MaxNative(0, excess[step]);
            }
        }

        Ticks += (10 * highest.Length) + (Excess.Length / 2);
    }

    /// <summary>The arc's load less its capacity, by step from <paramref name="first"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> ExcessOf(int arc, int first, int steps) => Excess.AsSpan((arc * problem.Steps) + first, steps);

    /// <summary>True only if the arc can take that much more at every step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HasRoom(int arc, double demand) => highest[arc] + demand <= 0;

    /// <summary>Whether the path crosses a cell that overflows, between two steps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool CrossesOverflow(ReadOnlySpan<int> path, int first, int end)
    {
        Ticks += 10 + path.Length;
        foreach (int arc in path)
        {
            if (highest[arc] > 0 && StepRows.Max(ExcessOf(arc, first, end - first)) > 0)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Notes that a leg has moved off or onto these paths.</summary>
    public void NoteMove(ReadOnlySpan<int> paths)
    {
        Moves++;
        for (int start = 0; start < paths.Length; start = Plan.SegmentEnd(paths, start))
        {
            foreach (int arc in Plan.Paths[paths[start]])
            {
                lastMove[arc] = Moves;
            }
        }
    }

    /// <summary>Whether any of the arcs has been noted since <see cref="Moves"/> was so many.</summary>
    public bool HasChangedSince(long moves, ReadOnlySpan<int> arcs)
    {
        Ticks += 10 + arcs.Length;
        foreach (int arc in arcs)
        {
            if (lastMove[arc] > moves)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Adds the cells that overflow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ListOverflowing(List<int> cells)
    {
        for (int arc = 0; arc < highest.Length; arc++)
        {
            for (int cell = arc * problem.Steps; cell < (arc + 1) * problem.Steps && highest[arc] > 0; cell++)
            {
                if (Excess[cell] > 0)
                {
                    cells.Add(cell);
                }
            }
        }
    }

    /// <summary>Takes the leg's load off the network.</summary>
    public void Lift(Leg leg) => Shift(leg, isAdded: false);

    /// <summary>Puts a lifted leg's load on the paths that the plan now gives it.</summary>
    public void Place(Leg leg) => Shift(leg, isAdded: true);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Shift(Leg leg, bool isAdded)
    {
        ReadOnlySpan<int> paths = Plan[leg];
        for (int start = 0, end; start < paths.Length; start = end)
        {
            end = Plan.SegmentEnd(paths, start);
            ReadOnlySpan<double> demand = leg.DemandsIn(demands)[start..end];
            Span<double> spill = spills.AsSpan(0, demand.Length);
            foreach (int arc in Plan.Paths[paths[start]])
            {
                Span<double> excess = ExcessOf(arc, leg.First + start, demand.Length);
                if (!isAdded)
                {
                    StepRows.Add(demand, excess, -1);
                }

                if (!HasRoom(arc, isAdded ? leg.PeakDemand : 0) && StepRows.Spill(excess, demand, spill))
                {
                    StepRows.Add(spill, Overflow.AsSpan(leg.First + start), isAdded ? 1 : -1);
                }

                if (isAdded)
                {
                    StepRows.Add(demand, excess);
                    highest[arc] = double.MaxNative(highest[arc], StepRows.Max(excess));
                }

                Ticks += 20 + (demand.Length / 2);
            }
        }
    }
}

using System.Runtime.CompilerServices;
using FastDufp.Model;
using FastDufp.Paths;
using FastDufp.Solvers.Descent;

namespace FastDufp.Solvers.Exchange;

/// <summary>
/// Draws the legs of a joint move and their second paths. It starts from one contested arc, and spreads to those that
/// the legs would move to or from. One thread at a time.
/// </summary>
internal sealed class Partners(Problem problem, LoadedPlan loaded, PathStore store, SeededRandom random)
{
    private const int PoolSize = 8;

    // The share of second paths that come from a search, though the pool has one.
    private const double FreshPaths = 0.03;

    // The share of legs that are drawn from those with changes to spare.
    private const double MoverShare = 0.5;

    // Each leg is the largest of up to so many, since small legs far outnumber the large ones that matter most.
    private const int MostDraws = 4;

    private const int TriesForOtherArcs = 20;

    private readonly bool hasAllowance = problem.HasAllowance;
    private readonly MarginalCosts costs = new(problem, loaded);
    private readonly PathSearch search = new(problem);
    private readonly List<int>?[] pools = new List<int>[problem.Legs.Length];

    // By contested arc: the legs that have a path over it, in their pool or in the plan; and those of them that have
    // changes to spare.
    private readonly List<int>?[] legsOf = new List<int>[problem.ArcCount];
    private readonly List<int>?[] moversOf = new List<int>[problem.ArcCount];
    private readonly List<int> arcs = [];
    private readonly HashSet<(int Leg, int Arc)> deadEnds = [];

    /// <summary>The work done so far.</summary>
    public long Ticks => costs.Ticks;

    /// <summary>Adds a path to the leg's pool, in place of a random one when that is full.</summary>
    public void Remember(int leg, int path)
    {
        List<int> pool = pools[leg] ??= [];
        if (pool.Count == PoolSize && !pool.Contains(path))
        {
            pool.RemoveAt(random.Next(PoolSize));
        }

        if (!pool.Contains(path))
        {
            pool.Add(path);
        }
    }

    /// <summary>Lists the legs of the arcs of these cells, as the plan is now.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Recount(List<int> contestedCells)
    {
        Array.Clear(legsOf);
        Array.Clear(moversOf);
        deadEnds.Clear();
        foreach (int cell in contestedCells)
        {
            legsOf[cell / problem.Steps] ??= [];
            moversOf[cell / problem.Steps] ??= [];
        }

        for (int index = 0; index < problem.Legs.Length; index++)
        {
            Leg leg = problem.Legs[index];
            if (leg.Class.PinnedPath is not null)
            {
                continue;
            }

            ReadOnlySpan<int> paths = loaded.Plan[leg];
            bool isMover = leg.PenaltiesOf(paths) > problem.Schedule.Costs[index];
            for (int start = 0; start < paths.Length; start = Plan.SegmentEnd(paths, start))
            {
                List(index, paths[start], isMover);
            }

            if (isMover && leg.InitialPath != PathStore.NoPath)
            {
                Remember(index, leg.InitialPath);
            }

            for (int i = 0; i < pools[index]?.Count; i++)
            {
                List(index, pools[index]![i], isMover);
            }
        }
    }

    /// <summary>Gives the move up to so many legs around one of the contested cells.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Draw(JointMove move, List<int> cells, (int First, int End) window, int legs)
    {
        int cell = cells[random.Next(cells.Count)];
        arcs.Clear();
        arcs.Add(cell / problem.Steps);

        // Under an allowance, what overflows on one arc leaves less for all others at that step.
        for (int tries = hasAllowance ? TriesForOtherArcs : 0; tries > 0 && arcs.Count < 3; tries--)
        {
            if (
                cells[random.Next(cells.Count)] is int other
                && Math.Abs((other % problem.Steps) - (cell % problem.Steps)) <= problem.Steps / 16
            )
            {
                arcs.Add(other / problem.Steps);
            }
        }

        move.Count = 0;
        int contest = 1 + random.Next(MostDraws);
        for (int tries = 3 * legs; tries > 0 && move.Count < legs; tries--)
        {
            int arc = arcs[random.Next(arcs.Count)];
            List<int> candidates =
                random.NextDouble() < MoverShare && moversOf[arc]!.Count > 0 ? moversOf[arc]! : legsOf[arc]!;
            if (candidates.Count > 0 && Largest(candidates, contest) is int index && !Holds(move, index))
            {
                TryAdd(move, index, arc, cell % problem.Steps, window);
            }

            costs.Ticks += 150;
        }
    }

    private static bool Holds(JointMove move, int leg)
    {
        for (int i = 0; i < move.Count; i++)
        {
            if (move.Choices[i].Index == leg)
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void List(int leg, int path, bool isMover)
    {
        foreach (int arc in store[path])
        {
            if (legsOf[arc] is { } legs && (legs.Count == 0 || legs[^1] != leg))
            {
                legs.Add(leg);
                (isMover ? moversOf[arc] : null)?.Add(leg);
            }
        }

        costs.Ticks += 30 + (3 * store[path].Length);
    }

    /// <summary>The largest of a few draws.</summary>
    private int Largest(List<int> candidates, int draws)
    {
        int best = candidates[random.Next(candidates.Count)];
        for (; draws > 1; draws--)
        {
            int other = candidates[random.Next(candidates.Count)];
            best = problem.Legs[other].PeakDemand > problem.Legs[best].PeakDemand ? other : best;
        }

        return best;
    }

    /// <summary>The second path must differ from the leg's own in whether it uses the arc.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TryAdd(JointMove move, int index, int arc, int step, (int First, int End) window)
    {
        Leg leg = problem.Legs[index];
        if (leg.End <= window.First || leg.First >= window.End)
        {
            return;
        }

        int at = Math.Clamp(step, leg.First, leg.End - 1) - leg.First,
            own = loaded.Plan[leg][at];
        bool isOn = store[own].Contains(arc);
        int other = FromPool(index, at, arc, isOn);
        if (isOn && (other == PathStore.NoPath ? !deadEnds.Contains((index, arc)) : random.NextDouble() < FreshPaths))
        {
            other = FindAround(index, at, arc);
        }

        if (other == PathStore.NoPath)
        {
            return;
        }

        Remember(index, own);
        move.Choices[move.Count++].Offer(problem, loaded.Plan, index, window, own, other);
        costs.Ticks += 100 + (5 * (window.End - window.First));
        foreach (int next in store[isOn ? other : own])
        {
            if (legsOf[next] is not null && !store[isOn ? own : other].Contains(next))
            {
                arcs.Add(next);
            }
        }
    }

    /// <summary>Mostly a path that the leg takes at some time, since going over to that can save a change.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int FromPool(int index, int at, int arc, bool isOn)
    {
        Leg leg = problem.Legs[index];
        (int drawn, double weights) = (PathStore.NoPath, 0);
        for (int i = 0; i < pools[index]?.Count; i++)
        {
            int path = pools[index]![i],
                step = leg.First + at;
            if (store[path].Contains(arc) != isOn && leg.Class.AllowedUntil(store[path], step, step + 1) > step)
            {
                double weight = path == leg.InitialPath || loaded.Plan[leg].Contains(path) ? PoolSize : 1;
                drawn = random.NextDouble() * (weights += weight) < weight ? path : drawn;
            }
        }

        return drawn;
    }

    /// <summary>The cheapest path without the arc, for the leg's present segment or a part of it.</summary>
    private int FindAround(int index, int at, int arc)
    {
        Leg leg = problem.Legs[index];
        ReadOnlySpan<int> paths = loaded.Plan[leg];
        int start = paths[..at].LastIndexOfAnyExcept(paths[at]) + 1,
            end = Plan.SegmentEnd(paths, at);
        loaded.Lift(leg);
        costs.Aim(leg);
        costs.Bar(arc, at);
        int[]? found = search.Find(costs, start, end, double.MaxValue)
            ?? search.Find(costs, at, at + 1, double.MaxValue);
        loaded.Place(leg);
        if (found is null)
        {
            deadEnds.Add((index, arc));
            return PathStore.NoPath;
        }

        int path = store.Intern(found);
        Remember(index, path);
        return path;
    }
}

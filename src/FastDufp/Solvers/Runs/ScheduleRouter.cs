using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FastDufp.Graphs;
using FastDufp.Graphs.Lanes;
using FastDufp.Model;
using FastDufp.Paths;
using FastDufp.Running;

namespace FastDufp.Solvers.Runs;

/// <summary>
/// Makes the plan that ignores capacity: between two changes of the schedule, a shortest path.
/// Unlike pricing, it searches only the intervals that the schedule uses, and keeps no trees.
/// </summary>
internal sealed class ScheduleRouter(Problem problem, ChangeSchedule schedule, WorkerTeam team, Budget budget)
    : ILanesUser<float, Plan>
{
    /// <exception cref="OperationCanceledException">The caller cancelled.</exception>
    public static Plan Route(SolveRun run) =>
        run.Problem.Width.Run(
            new ScheduleRouter(run.Problem, run.Problem.Scheduled(run.Budget.Cancellation), run.Team, run.Budget)
        );

    public Plan With<TLanes>()
        where TLanes : struct, ILanes<TLanes, float>
    {
        var plan = new Plan(problem);
        RouteUnderRules(plan);
        Interval[][] batches = [.. ListIntervals(plan).Chunk(TLanes.Count)];
        Worker<TLanes>[] workers = [.. batches.Take(team.Threads).Select(_ => new Worker<TLanes>(problem))];
        foreach (Interval[][] round in batches.Chunk(team.Threads))
        {
            team.For(round.Length, (job, _) => workers[job].Search(round[job], budget.Cancellation));
            budget.Cancellation.ThrowIfCancellationRequested();
            for (int job = 0; job < round.Length; job++)
            {
                workers[job].WritePaths(round[job], plan);
                budget.Charge((double)workers[job].Ticks / round.Length);
            }
        }

        return plan;
    }

    /// <summary>Legs with rules share no trees. One that no path serves over an interval is dropped there.</summary>
    private void RouteUnderRules(Plan plan)
    {
        if (!problem.HasRules)
        {
            return;
        }

        var wanted = new List<(Leg Leg, int First, int End)>();
        foreach ((int index, Leg leg) in problem.Legs.Index().Where(entry => entry.Item.Class.HasRules))
        {
            for (int first = schedule.KeptUntil[index]; first < leg.End; first = wanted[^1].End)
            {
                wanted.Add((leg, first, schedule.NextChange(leg, first)));
            }
        }

        var found = new int[]?[wanted.Count];
        var pathsOf = new FreePaths?[team.Threads];
        team.For(wanted.Count, (job, thread) =>
        {
            budget.Cancellation.ThrowIfCancellationRequested();
            (Leg leg, int first, int end) = wanted[job];
            found[job] = (pathsOf[thread] ??= new(problem)).Shortest(leg, first, end);
        });
        budget.Charge(pathsOf.Sum(paths => paths?.Ticks ?? 0) / team.Threads);
        foreach ((int job, (Leg leg, int first, int end)) in wanted.Index())
        {
            int path = found[job] is { } arcs ? plan.Paths.Intern(arcs) : problem.UnservedPath;
            plan[leg][(first - leg.First)..(end - leg.First)].Fill(path);
        }
    }

    /// <summary>The intervals that need paths, in order of time. Initial paths are written at once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private IEnumerable<Interval> ListIntervals(Plan plan)
    {
        var intervals = new Dictionary<(int First, int End), List<int>>();
        for (int index = 0; index < problem.Legs.Length; index++)
        {
            Leg leg = problem.Legs[index];
            plan[leg][..(schedule.KeptUntil[index] - leg.First)].Fill(leg.InitialPath);
            for (int first = schedule.KeptUntil[index], end; first < leg.End && !leg.Class.HasRules; first = end)
            {
                end = schedule.NextChange(leg, first);
                (CollectionsMarshal.GetValueRefOrAddDefault(intervals, (first, end), out _) ??= []).Add(index);
            }
        }

        return intervals
            .OrderBy(entry => entry.Key)
            .Select(entry => new Interval(entry.Key.First, entry.Key.End, entry.Value));
    }

    private sealed record Interval(int First, int End, List<int> Legs);

    /// <summary>Searches one batch of intervals, one in each lane.</summary>
    private sealed class Worker<TLanes>(Problem problem)
        where TLanes : struct, ILanes<TLanes, float>
    {
        private readonly LaneTrees<TLanes, float> trees = new(problem.Network, 1);
        private readonly List<(int Leg, int Lane)>?[] byOrigin = new List<(int, int)>[problem.Network.NodeCount];
        private readonly List<(int Leg, int Lane, int Hops)> found = [];
        private readonly List<int> arcs = [];
        private readonly HashSet<int> terminals = [];

        /// <summary>The work of the last batch.</summary>
        public long Ticks { get; private set; }

        public void Search(Interval[] batch, CancellationToken cancellation)
        {
            found.Clear();
            arcs.Clear();
            Weigh(batch);
            Ticks = 20L * problem.ArcCount;
            for (int lane = 0; lane < batch.Length; lane++)
            {
                foreach (int leg in batch[lane].Legs)
                {
                    (byOrigin[problem.Legs[leg].Origin] ??= []).Add((leg, lane));
                }
            }

            for (int origin = 0; origin < byOrigin.Length && !cancellation.IsCancellationRequested; origin++)
            {
                if (byOrigin[origin] is { Count: > 0 } wanted)
                {
                    SearchFrom(origin, wanted);
                    wanted.Clear();
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void WritePaths(Interval[] batch, Plan plan)
        {
            ReadOnlySpan<int> rest = CollectionsMarshal.AsSpan(arcs);
            foreach ((int index, int lane, int hops) in found)
            {
                Leg leg = problem.Legs[index];
                plan[leg]
                    [(batch[lane].First - leg.First)..(batch[lane].End - leg.First)]
                    .Fill(plan.Paths.Intern(rest[..hops]));
                rest = rest[hops..];
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void Weigh(Interval[] batch)
        {
            Span<float> weights = MemoryMarshal.Cast<TLanes, float>(trees.OwnWeights);
            weights.Fill(float.PositiveInfinity);
            RoutingClass routing = problem.Legs[batch[0].Legs[0]].Class;
            for (int arc = 0; arc < problem.ArcCount; arc++)
            {
                for (int lane = 0; lane < batch.Length; lane++)
                {
                    if (routing.Allows(arc, batch[lane].First, batch[lane].End))
                    {
                        weights[(arc * TLanes.Count) + lane] = (float)
                            problem.Lengths.Of(arc, batch[lane].First, batch[lane].End);
                    }
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void SearchFrom(int origin, List<(int Leg, int Lane)> wanted)
        {
            Topology topology = problem.Instance.Topology;
            terminals.Clear();
            foreach ((int leg, _) in wanted)
            {
                if (topology.IsTerminal[problem.Legs[leg].Destination])
                {
                    terminals.Add(problem.Legs[leg].Destination);
                }
            }

            Ticks +=
                topology.Nodes.Length
                + (
                    2L
                    * trees.Kernel.Run(
                        origin,
                        [.. terminals],
                        trees.OwnWeights,
                        trees.Distances.Vectors,
                        trees.Parents.Vectors
                    )
                );
            ReadOnlySpan<float> parents = trees.Parents.Numbers;
            foreach ((int leg, int lane) in wanted)
            {
                int start = arcs.Count;
                for (int node = problem.Legs[leg].Destination; node != origin; node = topology.Across(arcs[^1], node))
                {
                    arcs.Add((int)parents[(node * TLanes.Count) + lane]);
                }

                arcs.Reverse(start, arcs.Count - start);
                found.Add((leg, lane, arcs.Count - start));
                Ticks += 300;
            }
        }
    }
}

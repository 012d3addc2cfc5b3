using System.Runtime.CompilerServices;
using FastDufp.Graphs;
using FastDufp.Graphs.Lanes;
using FastDufp.Model;
using FastDufp.Running;

namespace FastDufp.Paths;

/// <summary>
/// How long each leg can hold one path from each of its steps, if capacity is no object. That tells whether it has a
/// route at all, the minimum number of changes, and which intervals pricing can skip.
/// </summary>
internal sealed class HoldingTimes
{
    // Below this many edges over all trees, starting threads costs more than they save.
    private const int SharedWork = 50_000;

    private readonly Problem problem;
    private int[]? longestByStep;
    private int? minimumChanges;

    public HoldingTimes(Problem problem, WorkerTeam team, CancellationToken cancellation)
    {
        this.problem = problem;
        Until = problem.Width.Run(new Finder(problem, team, cancellation));
        if (problem.HasRules)
        {
            HoldingUnderRules.Apply(problem, Until, team, cancellation);
        }
    }

    /// <summary>
    /// By step of each leg: the end of the longest interval from it on one path; that step itself when there is no
    /// route.
    /// </summary>
    public int[] Until { get; }

    /// <summary>
    /// The fewest changes of any plan. Holding each path as long as possible achieves it. Every leg must have routes.
    /// </summary>
    public int MinimumChanges() => minimumChanges ??= CountMinimumChanges();

    /// <summary>By step: the most steps for which any leg can hold a path from it.</summary>
    public int[] LongestByStep() => longestByStep ??= FindLongestByStep();

    /// <summary>How many intervals some leg can hold a path over.</summary>
    public long Intervals => LongestByStep().Sum(longest => (long)longest);

    private int CountMinimumChanges()
    {
        int changes = 0;
        foreach (Leg leg in problem.Legs)
        {
            changes += (leg.BeginsWithChange ? 1 : 0) - (leg.InitialPath == PathStore.NoPath ? 1 : 0);
            for (int step = leg.KeepUntil; step < leg.End; step = Until[leg.Offset + step - leg.First])
            {
                changes++;
            }
        }

        return changes;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] FindLongestByStep()
    {
        var longest = new int[problem.Steps];
        foreach (Leg leg in problem.Legs)
        {
            for (int step = leg.First; step < leg.End; step++)
            {
                longest[step] = Math.Max(longest[step], Until[leg.Offset + step - leg.First] - step);
            }
        }

        return longest;
    }

    /// <summary>Each leg and step with no route, in the order of the commodities.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<(Leg Leg, int Step)> WithoutRoute()
    {
        var found = new List<(Leg, int)>();
        foreach (Leg leg in problem.Legs)
        {
            for (int step = leg.First; step < leg.End; step++)
            {
                if (Until[leg.Offset + step - leg.First] == step)
                {
                    found.Add((leg, step));
                }
            }
        }

        return found;
    }

    /// <exception cref="InvalidInputException">A commodity has no route at some step.</exception>
    public void RequireRoutes()
    {
        if (Unroutable.In(problem) is { Length: > 0 } unroutable)
        {
            throw new InvalidInputException(null, UnroutableText.Of(unroutable, problem.Instance.StepLabels));
        }
    }

    /// <summary>
    /// A bottleneck search with steps in the lanes: an arc weighs the steps of the horizon that it does not last.
    /// </summary>
    private sealed class Finder(Problem problem, WorkerTeam team, CancellationToken cancellation)
        : ILanesUser<float, int[]>
    {
        public int[] With<TLanes>()
            where TLanes : struct, ILanes<TLanes, float>
        {
            var until = problem.Workspace.Take<int>(problem.LegSteps);
            var weights = new LaneArray<TLanes, float>(problem.ArcCount);
            var stepsMissed = new int[problem.ArcCount];
            var treesOf = new LaneTrees<TLanes, float>?[team.Threads];
            List<LegGroup> groups = LegGroup.ByOrigin(problem);
            int jobs = (long)groups.Count * problem.ArcCount < SharedWork ? 1 : groups.Count;
            for (int first = (problem.Steps - 1) / TLanes.Count * TLanes.Count; first >= 0; first -= TLanes.Count)
            {
                Weigh(first, TLanes.Count, stepsMissed, weights.Numbers);
                team.For(jobs, (job, thread) =>
                {
                    LaneTrees<TLanes, float> trees = treesOf[thread] ??= new(problem.Network, 1);
                    for (int i = job; i < groups.Count && !cancellation.IsCancellationRequested; i += jobs)
                    {
                        trees.Kernel.RunBottleneck(
                            groups[i].Origin,
                            groups[i].TerminalsIn(problem),
                            weights.Vectors,
                            trees.Distances.Vectors,
                            trees.Parents.Vectors
                        );
                        Record(groups[i], first, TLanes.Count, trees.Distances.Numbers, until);
                    }
                });
                cancellation.ThrowIfCancellationRequested();
            }

            return until;
        }

        private void Weigh(int first, int lanes, int[] stepsMissed, Span<float> weights)
        {
            for (int arc = 0; arc < stepsMissed.Length; arc++)
            {
                for (int step = Math.Min(first + lanes, problem.Steps) - 1; step >= first; step--)
                {
                    bool isPresent = problem.IsPresent[(arc * problem.Steps) + step];
                    stepsMissed[arc] = isPresent ? stepsMissed[arc] : problem.Steps - step;
                    weights[(arc * lanes) + step - first] = isPresent ? stepsMissed[arc] : float.PositiveInfinity;
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void Record(LegGroup group, int first, int lanes, ReadOnlySpan<float> distances, int[] until)
        {
            foreach (int index in group.Legs)
            {
                Leg leg = problem.Legs[index];
                for (int step = Math.Max(first, leg.First); step < Math.Min(first + lanes, leg.End); step++)
                {
                    float missed = distances[(leg.Destination * lanes) + step - first];
                    until[leg.Offset + step - leg.First] = float.IsFinite(missed)
                        ? Math.Min(leg.End, problem.Steps - (int)missed)
                        : step;
                }
            }
        }
    }
}

using System.Runtime.InteropServices;
using FastDufp.Graphs;
using FastDufp.Model;
using FastDufp.Paths;
using FastDufp.Running;

namespace FastDufp.Pricing.Candidates;

/// <summary>
/// The paths that a restricted solver may use. At each step, a commodity has those that are among its few shortest by
/// hops at any step of the problem, and its initial path, as far as they are usable then.
/// </summary>
internal sealed class RestrictedSets
{
    private readonly PathRun[][] byLeg;

    private RestrictedSets(Problem problem) =>
        (Paths, byLeg) = (problem.NewPathStore(), new PathRun[problem.Legs.Length][]);

    public PathStore Paths { get; }

    public ReadOnlySpan<PathRun> this[int leg] => byLeg[leg];

    /// <summary>Null when the budget ends first.</summary>
    public static RestrictedSets? Find(Problem problem, PaperOptions options, Budget budget)
    {
        var sets = new RestrictedSets(problem);
        var finder = new KShortestPaths(problem.Network);
        foreach (LegGroup group in LegGroup.ByOrigin(problem))
        {
            if (!sets.Fill(problem, group, options, finder, budget))
            {
                return null;
            }
        }

        return sets;
    }

    /// <summary>
    /// Many paths tie by hops, and those that are listed first share most of their arcs, so they would all meet the
    /// same bottleneck. This lists up to twice as many, and of those that tie for the last places takes the ones that
    /// overlap least.
    /// </summary>
    /// <param name="listed">By rising length.</param>
    /// <param name="options">How many to return, if there are as many. As published, they are the first.</param>
    /// <param name="uses">By arc; all zero, before and after.</param>
    /// <param name="budget">Ends the listing.</param>
    private static List<int[]> Shortest(
        IEnumerable<(int[] Arcs, double Length)> listed,
        PaperOptions options,
        int[] uses,
        Budget budget
    )
    {
        int count = options.RestrictedPaths;
        List<int[]> paths = [];
        foreach ((int[] arcs, _) in listed.Take(options.AsPublished ? count : 2 * count))
        {
            budget.Charge(1500);
            if (budget.Exhausted is not null || (paths.Count >= count && arcs.Length > paths[^1].Length))
            {
                break;
            }

            paths.Add(arcs);
        }

        if (paths.Count <= count)
        {
            return paths;
        }

        for (int place = 0; place < count; place++)
        {
            if (paths[place].Length == paths[^1].Length)
            {
                int best = Enumerable
                    .Range(place, paths.Count - place)
                    .MinBy(other => paths[other].Sum(arc => uses[arc]));
                (paths[place], paths[best]) = (paths[best], paths[place]);
            }

            Array.ForEach(paths[place], arc => uses[arc]++);
        }

        paths.RemoveRange(count, paths.Count - count);
        paths.ForEach(path => Array.ForEach(path, arc => uses[arc] = 0));
        return paths;
    }

    private bool Fill(Problem problem, LegGroup group, PaperOptions options, KShortestPaths finder, Budget budget)
    {
        // A commodity that comes back to a destination has several legs, which share their paths.
        var unions = new Dictionary<(int Commodity, int Destination), HashSet<int>>();
        var byDestination = new Dictionary<int, int[]>();
        var hops = new double[problem.ArcCount];
        var uses = new int[problem.ArcCount];
        for (int step = 0; step < problem.Steps; step++, byDestination.Clear())
        {
            foreach (
                Leg leg in group
                    .Legs.Select(index => problem.Legs[index])
                    .Where(leg => leg.First <= step && step < leg.End)
            )
            {
                if (byDestination.Count == 0)
                {
                    for (int arc = 0; arc < hops.Length; arc++)
                    {
                        hops[arc] = problem.IsPresent[(arc * problem.Steps) + step] ? 1 : double.PositiveInfinity;
                    }

                    finder.SetOrigin(group.Origin, hops);
                    budget.Charge(20.0 * hops.Length);
                }

                if (!byDestination.TryGetValue(leg.Destination, out int[]? paths))
                {
                    byDestination[leg.Destination] = paths = [
                        .. Shortest(finder.To(leg.Destination), options, uses, budget)
                            .Select(arcs => Paths.Intern(arcs)),
                    ];
                    if (budget.Exhausted is not null)
                    {
                        return false;
                    }
                }

                (
                    CollectionsMarshal.GetValueRefOrAddDefault(unions, (leg.Commodity, leg.Destination), out _) ??=
                        InitialPathOf(problem, leg)
                ).UnionWith(paths);
            }
        }

        foreach (int index in group.Legs)
        {
            Leg leg = problem.Legs[index];
            byLeg[index] = RunsOf(problem, leg, unions[(leg.Commodity, leg.Destination)]);
        }

        return true;
    }

    private HashSet<int> InitialPathOf(Problem problem, Leg leg)
    {
        Commodity commodity = problem.Instance.Flows[leg.Commodity];
        return leg.InitialPath != PathStore.NoPath ? [leg.InitialPath]
            : commodity is { InitialNodes: { } nodes, InitialArcs: { } arcs }
            && problem.Instance.Topology.FaultOf(nodes, leg.Origin, leg.Destination) is null
                ? [Paths.Intern(arcs)]
            : [];
    }

    private PathRun[] RunsOf(Problem problem, Leg leg, HashSet<int> paths)
    {
        var runs = new List<PathRun>(paths.Count);
        foreach (int path in paths)
        {
            for (int first = leg.First, end; first < leg.End; first = end + 1)
            {
                end = leg.Class.AllowedUntil(Paths[path], first, leg.End);
                if (end > first)
                {
                    runs.Add(new PathRun(path, first, end));
                }
            }
        }

        return [.. runs];
    }
}

using FastDufp.Model;

namespace FastDufp.Paths;

/// <summary>Turns commodities' rules into routing classes, which share all that is by arc.</summary>
internal sealed class RoutingClasses(Problem problem)
{
    private Dictionary<string, bool[]?>? avoidedByGroups;
    private bool[]? noArcs;

    public RoutingClass Plain { get; } =
        new(problem.Instance.Topology, problem.Steps, problem.IsPresent, problem.Delays);

    private bool[] NoArcs => noArcs ??= new bool[problem.ArcCount];

    /// <summary>For a leg that is not pinned. Rules that bar nothing give <see cref="Plain"/>.</summary>
    public RoutingClass Of(ServiceRules? rules, int origin, int destination)
    {
        if (rules is null)
        {
            return Plain;
        }

        bool[]? isAvoided = ArcsIn(rules.AvoidGroups);
        int[] nodes = Array.FindAll(rules.AvoidNodes, node => node != origin && node != destination);
        var made = new RoutingClass(Plain, isAvoided is null && nodes.Length == 0 ? null : NoArcs)
        {
            IsAvoided = isAvoided,
            AvoidedNodes = nodes,
            MaxHops = rules.MaxHops ?? int.MaxValue,
            MaxDelay = problem.Delays is null ? null : Stated(rules.MaxDelay),
            DropPenalty = Stated(rules.DropPenalty),
        };
        return made.ClosesArcs || made.HasLimits || made.DropPenalty is not null ? made : Plain;
    }

    /// <summary>For the steps over which <paramref name="free"/> allows the path.</summary>
    public RoutingClass PinnedTo(int[] path, RoutingClass free) =>
        new(Plain, NoArcs)
        {
            PinnedPath = path,
            DropPenalty = problem.Instance.Topology.IsUnserved(path) ? free.DropPenalty : null,
        };

    /// <summary>Null when no step has a value.</summary>
    public static ByStep<double>? Stated(ByStep<double>? series) =>
        series?.Compact() is { } values && (values.List is not null || !double.IsNaN(values[0])) ? values : null;

    private bool[]? ArcsIn(string[] groups)
    {
        if (groups.Length == 0)
        {
            return null;
        }

        // A name may hold any letter, so each goes with its length.
        string key = string.Concat(groups.Order(StringComparer.Ordinal).Select(name => $"{name.Length}:{name}"));
        if (!(avoidedByGroups ??= []).TryGetValue(key, out bool[]? isAvoided))
        {
            isAvoided = Array.ConvertAll(problem.Instance.Topology.Arcs, arc => arc.Groups.ContainsAny(groups));
            avoidedByGroups[key] = isAvoided = isAvoided.Contains(true) ? isAvoided : null;
        }

        return isAvoided;
    }
}

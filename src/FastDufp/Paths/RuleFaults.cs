using System.Globalization;
using FastDufp.Model;

namespace FastDufp.Paths;

/// <summary>Says in words which rule is in the way. One thread at a time.</summary>
internal sealed class RuleFaults(Problem problem)
{
    private readonly Topology topology = problem.Instance.Topology;
    private readonly RoutingClass plain = new RoutingClasses(problem).Plain;
    private readonly FreePaths paths = new(problem);
    private readonly bool[] noArcs = new bool[problem.ArcCount];

    /// <summary>Why a path is barred at a step.</summary>
    public static string Of(Problem problem, Leg leg, ReadOnlySpan<int> path, int step) =>
        leg.Class.ObstacleTo(path, step) switch
        {
            Obstacle.Pinned => "the commodity is pinned, but leaves its initial path",
            Obstacle.MustBeServed => "the commodity is unserved, but has no dropPenalty there",
            Obstacle.AvoidedGroup => "the path uses an arc of a group in avoidGroups",
            Obstacle.AvoidedNode => "the path crosses a node in avoidNodes",
            Obstacle.MaxHops => $"the path has {Wording.Count(path.Length, "hop")}, and maxHops is {leg.Class.MaxHops}",
            Obstacle.MaxDelay => $"the path's delay is {Wording.Number(problem.Delays!.Of(path, step))}, "
                + $"and maxDelay is {Wording.Number(leg.Class.MaxDelay!.Value[step])}",
            _ => "the path uses an arc that is absent",
        };

    /// <summary>
    /// The first rule that leaves a leg no path at a step, and the nearest value that would leave one. Null when there
    /// is no path even without rules.
    /// </summary>
    public Lack? WhyNoPath(Leg leg, int step)
    {
        RoutingClass rules = leg.Class;
        int[]? Find(RoutingClass fewer) => paths.Shortest(leg.Under(fewer), step, step + 1);
        RoutingClass Avoiding(int[] nodes, int hops) =>
            new(plain, noArcs)
            {
                IsAvoided = rules.IsAvoided,
                AvoidedNodes = nodes,
                MaxHops = hops,
            };

        if (!rules.HasRules || Find(plain) is null)
        {
            return null;
        }

        if (Find(Avoiding([], int.MaxValue)) is null)
        {
            return new Lack(Obstacle.AvoidedGroup);
        }

        if (Find(Avoiding(rules.AvoidedNodes, int.MaxValue)) is not { } any)
        {
            return new Lack(Obstacle.AvoidedNode);
        }

        if (Find(Avoiding(rules.AvoidedNodes, rules.MaxHops)) is { } quickest)
        {
            return new Lack(Obstacle.MaxDelay, problem.Delays!.Of(quickest, step), rules.MaxDelay!.Value[step]);
        }

        while (any.Length > rules.MaxHops + 1 && Find(Avoiding(rules.AvoidedNodes, any.Length - 1)) is { } fewer)
        {
            any = fewer;
        }

        return new Lack(Obstacle.MaxHops, any.Length, rules.MaxHops);
    }

    public string Describe(Leg leg, Lack lack)
    {
        ServiceRules rules = problem.Instance.Flows[leg.Commodity].Rules!;
        bool hasOthers = leg.Class.ClosesArcs || (lack.Rule == Obstacle.MaxDelay && rules.MaxHops is not null);
        string within = hasOthers ? " within its other rules" : "";
        return lack.Rule switch
        {
            Obstacle.AvoidedGroup => $"avoidGroups: every path uses {AnyOf(rules.AvoidGroups)}",
            Obstacle.AvoidedNode =>
                $"avoidNodes: every path{(leg.Class.IsAvoided is null ? "" : " outside avoidGroups")} "
                    + $"crosses {AnyOf(leg.Class.AvoidedNodes.Select(node => topology.Nodes[node]))}",
            Obstacle.MaxHops =>
                $"maxHops: the fewest hops{within} are {Wording.Number(lack.Least)}, the limit {Wording.Number(lack.Limit)}",
            _ => $"maxDelay: the least delay{within} is {InFull(lack.Least)}, the limit {Wording.Number(lack.Limit)}",
        };
    }

    private static string AnyOf(IEnumerable<string> names) =>
        string.Join(" or ", names.Select(name => Wording.Quote(name)));

    // A user may copy the figure into the limit, where it must work.
    private static string InFull(double delay) => delay.ToString("G11", CultureInfo.InvariantCulture);

    /// <summary>A rule that leaves no path; for a limit, also the least that any path needs.</summary>
    public readonly record struct Lack(Obstacle Rule, double Least = 0, double Limit = 0);
}

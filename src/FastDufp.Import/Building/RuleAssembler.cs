using FastDufp.Import.Sources;
using FastDufp.Model;

namespace FastDufp.Import.Building;

/// <summary>Joins the service rules in a commodity's rows, and checks them against the network.</summary>
internal sealed class RuleAssembler(NodeNames nodes, Graph graph, LinkDelays delays, ImportOptions options)
{
    private readonly HashSet<string> groups = [.. graph.Instance.Arcs.SelectMany(arc => arc.Groups)];

    /// <summary>Rows that are added up must state the same rules.</summary>
    public static void RequireAlike(DemandEntry entry, DemandEntry earlier)
    {
        static object ValuesOf(FlowRules? rules) =>
            (
                rules?.MaxDelay?.Value,
                rules?.MaxHops?.Value,
                rules?.AvoidGroups?.Text,
                rules?.AvoidNodes?.Text,
                rules?.IsPinned?.Value == true,
                rules?.DropPenalty?.Value,
                rules?.ChangePenalty?.Value
            );
        if (!ValuesOf(entry.Rules).Equals(ValuesOf(earlier.Rules)))
        {
            throw entry.Origin.Fault(
                $"this row has other rules than that at {earlier.Origin.PlaceBeside(entry.Origin)}, "
                    + "so they cannot be added up; give each its own id"
            );
        }
    }

    /// <summary>The commodity with its current route and its rules.</summary>
    public CommodityInfo CommodityOf(Flow flow)
    {
        if (flow.Rules.OfType<FlowRules>().ToArray() is not [_, ..] rows)
        {
            return flow.ToCommodity();
        }

        Stated<bool>? pinned = Constant(rows.Select(row => row.IsPinned), (one, other) => one == other);
        if (pinned is { Value: true } && flow.InitialPath is null)
        {
            throw pinned.Where.Fault(
                $"{Wording.Quote(flow.Id)} is pinned, but has no current route; "
                    + "give it one with ImportOptions.Routes or ImportOptions.ShortestRoutes"
            );
        }

        return flow.ToCommodity() with
        {
            MaxDelay = ByStep(flow, row => row.MaxDelay is { } limit ? delays.MillisecondsOf(limit.Value) : null),
            MaxHops = Constant(rows.Select(row => row.MaxHops), (one, other) => one == other)?.Value,
            AvoidGroups = Names(rows.Select(row => row.AvoidGroups), groups.Contains, GroupOf),
            AvoidNodes = Names(rows.Select(row => row.AvoidNodes), nodes.IsName, name =>
                nodes.Resolve(name, flow.RefersBy)
            ),
            IsPinned = pinned?.Value ?? false,
            DropPenalty = ByStep(flow, row => row.DropPenalty?.Value),
            ChangePenalty = ByStep(flow, row => row.ChangePenalty?.Value, options.ChangePenalty),
        };
    }

    /// <summary>Null when no row states it.</summary>
    private static Series? ByStep(Flow flow, Func<FlowRules, double?> valueOf, double otherwise = double.NaN)
    {
        double?[] stated = [.. flow.Rules.Select(row => row is null ? null : valueOf(row))];
        return Array.TrueForAll(stated, value => value is null)
            ? (Series?)null
            : CompactSeries.Of([.. stated.Select(value => value ?? otherwise)]);
    }

    /// <summary>A rule that cannot vary by step. It may be stated in any of the rows.</summary>
    private static Stated<T>? Constant<T>(IEnumerable<Stated<T>?> cells, Func<T, T, bool> agree)
    {
        Stated<T>[] stated = [.. cells.OfType<Stated<T>>()];
        return Array.Find(stated, cell => !agree(cell.Value, stated[0].Value)) is { Where: var other }
            ? throw other.Fault(
                $"this rule holds for all steps, but is {Wording.Quote(other.Text)} here "
                    + $"and {Wording.Quote(stated[0].Where.Text)} at {stated[0].Where.PlaceBeside(other)}"
            )
            : stated.FirstOrDefault();
    }

    private static string[] Names(IEnumerable<Field?> cells, Predicate<string> isName, Func<Field, string> resolve)
    {
        // One name may hold a comma.
        Stated<string[]> ListOf(Field cell) =>
            new([.. (isName(cell.Name) ? [cell] : cell.Items()).Select(resolve).Distinct()], cell);
        return Constant(cells.OfType<Field>().DistinctBy(cell => cell.Text).Select(ListOf), (one, other) =>
            one.ToHashSet().SetEquals(other)
        )?.Value
            ?? [];
    }

    private string GroupOf(Field name) =>
        groups.Contains(name.Name)
            ? name.Name
            : throw name.Fault(
                $"no link is in the group {Wording.Quote(name.Name)}; "
                    + (
                        groups.Count > 0
                            ? $"the nearest is {Wording.Quote(Wording.Nearest(name.Name, groups))}"
                            : "the network has no column or attribute \"groups\""
                    )
            );
}

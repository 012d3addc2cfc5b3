using System.Globalization;
using FastDufp.Cli.Importers.Readers;
using FastDufp.Model;
using FastDufp.Tables;

namespace FastDufp.Cli.Importers;

/// <summary>Gives commodities their initial paths: from a table, from the last step of an earlier plan, or by fewest hops.</summary>
internal sealed class CurrentRoutes(Topology topology, NodeNames nodes, List<Flow> flows)
{
    private static readonly Column PathColumn = new("path", "route", "nodes", "current path", "current route", "initial path");
    private static readonly Column ArcsColumn = new("arcs") { Optional = true };
    private static readonly Column LastStep = new("last step") { Optional = true };

    private readonly ILookup<(int, int), int> arcsBetween = topology.Arcs.Index()
        .SelectMany(arc => new[] { (arc.Item.From, arc.Item.To), (arc.Item.To, arc.Item.From) }.Take(topology.Directed ? 1 : 2), (arc, ends) => (ends, arc.Index))
        .ToLookup(entry => entry.ends, entry => entry.Index);

    private readonly Dictionary<string, Flow> byId = flows.ToDictionary(flow => flow.Id);
    private readonly int longestName =
        nodes.All.Concat(nodes.Entries.Select(node => node.Id.Text)).Max(name => name.Length);
    private readonly HashSet<string> guessed = [];
    private readonly HashSet<string> lost = [];

    /// <summary>Routes every commodity that is active at the first step and has no initial path yet.</summary>
    public void AddShortest()
    {
        var tree = new HopTree(topology);
        foreach (IGrouping<string, Flow> group in flows.Where(flow => flow.InitialPath is null && !double.IsNaN(flow.Demand[0])).GroupBy(flow => flow.Origin[0]!))
        {
            tree.Grow(IndexOf(group.Key), step: 0);
            foreach (Flow flow in group.Where(flow => tree.Reaches(IndexOf(flow.Destination[0]!))))
            {
                flow.InitialArcs = tree.PathTo(IndexOf(flow.Destination[0]!));
                flow.InitialPath = topology.NodesOf(IndexOf(group.Key), flow.InitialArcs);
            }
        }
    }

    public SourceFile Read(string path, TableOptions options)
    {
        TextFile file = TextFile.Read(path, options);
        bool isPlan = SourceReader.IsJson(file);
        var source = new SourceFile(path, isPlan ? "solution" : "table");
        ILookup<(string, string), Flow> byEnds = flows.ToLookup(flow => flow.FirstEnds);
        var unknown = new List<string>();
        foreach (RouteEntry route in AtLastStep(isPlan ? ReadPlan(path) : ReadTable(file, options, source), source))
        {
            // Without an id, a route is that of every commodity between its ends.
            Flow[] owners = route.Id is null ? [.. byEnds[(route.Nodes[0], route.Nodes[^1])]] : byId.TryGetValue(route.Id, out Flow? named) ? [named] : [];
            Array.ForEach(owners, flow => Assign(flow, route));
            if (owners.Length == 0)
            {
                unknown.Add(route.Id ?? Flow.IdOf(route.Nodes[0], route.Nodes[^1]));
            }
        }

        (IReadOnlyCollection<string> Names, string What)[] findings =
        [
            (unknown, "set aside for want of such a commodity"),
            (lost, "that cannot be kept, for want of a node or a link, or as the endpoints differ"),
            (guessed, "over parallel links put on the widest of them (an arcs column says otherwise)"),
        ];
        source.Notes.AddRange(findings.Where(found => found.Names.Count > 0).Select(found => SourceFile.Tally(found.Names.Count, "route", found.What, found.Names)));
        return source;
    }

    private static List<RouteEntry> ReadPlan(string path) => [.. Solution.Load(path).Routes.SelectMany((route, index) => route.Segments.Select(segment =>
        new RouteEntry(route.Commodity, [.. segment.Nodes], segment.Arcs?.ToArray(), segment.To, Field.At("", path, $"routes[{index}]"))))];

    /// <summary>Of a whole plan, only the paths that are in use at its end are current.</summary>
    private static List<RouteEntry> AtLastStep(List<RouteEntry> routes, SourceFile source)
    {
        double? last = routes.Max(route => route.LastStep);
        if (routes.RemoveAll(route => route.LastStep < last) is > 0 and int ended)
        {
            source.Notes.Add($"set aside {Wording.Count(ended, "path")} given up before the last step, {last}");
        }

        return routes;
    }

    private List<RouteEntry> ReadTable(TextFile file, TableOptions options, SourceFile source)
    {
        var table = new Table(file, [PathColumn, Columns.Id, ArcsColumn, LastStep], options);
        List<RouteEntry> routes = [.. table.Rows.Where(row => row.Text(PathColumn).Length > 0).Select(RouteOf)];
        IEnumerable<Field> references =
            routes.SelectMany(route => route.Nodes, (route, name) => route.Where with { Text = name });
        NodeReference by = NodeReferences.KindOf(nodes, references, source.Notes);
        routes = routes.ConvertAll(route =>
            route with { Nodes = [.. route.Nodes.Select(name => nodes.Find(name, by) ?? name)] });
        source.Notes.AddRange(TableReader.NotesOf(table));
        if (table.Rows.Count > routes.Count)
        {
            source.Notes.Add($"set aside {Wording.Count(table.Rows.Count - routes.Count, "row")} without a path");
        }

        return routes;
    }

    private static int[]? ArcsOf(TableRow row) => row.Text(ArcsColumn).Split([' ', ',', ';'], StringSplitOptions.RemoveEmptyEntries) is [_, ..] words
        ? [.. words.Select(word => int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out int arc)
            ? arc
            : throw row.Fault(ArcsColumn, $"must list the arcs' positions from 0, but holds {Wording.Quote(word)}"))]
        : null;

    private RouteEntry RouteOf(TableRow row)
    {
        Field path = Field.At(row, PathColumn);
        var route = new RouteEntry(
            Field.OrNull(row, Columns.Id)?.Name, [], ArcsOf(row), row.NumberOrNull(LastStep), path);
        List<string[]> readings = RouteText.Readings(path.Text, name => nodes.Find(name) is not null, longestName);
        if (!readings[0].Any(name => nodes.Find(name) is not null))
        {
            throw path.Fault($"{Wording.Quote(path.Text)} names no node of the network; write a path as A > B > C");
        }

        string[][] best = readings.Count == 1
            ? [readings[0]]
            : [.. readings.GroupBy(names => FitOf(names, route)).MaxBy(group => group.Key)!];
        return best is [var only] ? route with { Nodes = only } : throw path.Fault(
            "the path is ambiguous, since a name holds the separator: "
            + $"it may be {Wording.Quote(RouteText.Of(best[0]))} "
            + $"or {Wording.Quote(RouteText.Of(best[1]))}; write it with > between the names, and each in quotes");
    }

    /// <summary>How well a reading agrees with all else that is known. The later parts only break ties.</summary>
    private (bool, bool, bool, bool) FitOf(string[] names, RouteEntry route)
    {
        string[] path = [.. names.Select(name => nodes.Find(name)!)];
        int[][] choices = ChoicesAlong(path);
        return (
            route.Arcs?.Length == choices.Length,
            choices.All(arcs => arcs.Length > 0),
            AreAmong(route.Arcs, choices),
            byId.GetValueOrDefault(route.Id ?? "")?.FirstEnds == (path[0], path[^1]));
    }

    private static bool AreAmong(int[]? stated, int[][] choices) =>
        stated?.Length == choices.Length && choices.Zip(stated).All(hop => hop.First.Contains(hop.Second));

    /// <summary>The arcs that could serve each hop.</summary>
    private int[][] ChoicesAlong(string[] path) =>
        [.. path.Zip(path.Skip(1), (from, to) => arcsBetween[(IndexOf(from), IndexOf(to))].ToArray())];

    private void Assign(Flow flow, RouteEntry route)
    {
        if (flow.InitialPath?.SequenceEqual(route.Nodes) == false)
        {
            throw route.Where.Fault($"{Wording.Quote(flow.Id)} already has another route; give each commodity one, by its id");
        }

        flow.InitialPath = route.Nodes;
        int[][] choices = ChoicesAlong(route.Nodes);
        if (choices.Any(arcs => arcs.Length == 0) || (route.Nodes[0], route.Nodes[^1]) != flow.FirstEnds)
        {
            lost.Add(flow.Id);
        }

        // Arcs' positions may come from another instance, so they count only where they still fit.
        if (choices.All(arcs => arcs.Length > 0) && choices.Any(arcs => arcs.Length > 1))
        {
            bool fits = AreAmong(route.Arcs, choices);
            flow.InitialArcs = fits ? route.Arcs : [.. choices.Select(arcs => arcs.MaxBy(arc => topology.Arcs[arc].Capacity[0]))];
            guessed.UnionWith(fits ? [] : [flow.Id]);
        }
    }

    private int IndexOf(string name) => topology.TryFindNode(name, out int node) ? node : Commodity.NoNode;

    private sealed record RouteEntry(string? Id, string[] Nodes, int[]? Arcs, double? LastStep, Field Where);
}

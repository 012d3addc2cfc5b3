using System.Globalization;
using System.Text;
using FastDufp.Import.Readers;
using FastDufp.Import.Sources;
using FastDufp.Model;
using FastDufp.Tables;

namespace FastDufp.Import.Building;

/// <summary>Gives commodities their initial paths: from a table, or from the last step of an earlier plan.</summary>
internal sealed class CurrentRoutes(Graph graph, NodeNames nodes, List<Flow> flows)
{
    private static readonly Column PathColumn = new(
        "path",
        "route",
        "nodes",
        "current path",
        "current route",
        "initial path"
    );
    private static readonly Column ArcsColumn = new("arcs") { Optional = true };
    private static readonly Column LastStep = new("last step") { Optional = true };
    private static readonly Column[] TableColumns = [PathColumn, Columns.Id, ArcsColumn, LastStep];

    private readonly ILookup<(int, int), int> arcsBetween = graph
        .Crossings()
        .ToLookup(crossing => (crossing.From, crossing.To), crossing => crossing.Arc);

    private readonly ILookup<(string, string), Flow> byEnds = flows.ToLookup(flow => flow.FirstEnds);
    private readonly Dictionary<string, Flow> byId = flows.ToDictionary(flow => flow.Id);
    private readonly int longestName = nodes
        .All.Concat(nodes.Entries.Select(node => node.Id.Text))
        .Max(name => name.Length);
    private readonly HashSet<string> guessed = [];
    private readonly HashSet<string> lost = [];
    private readonly HashSet<string> undroppable = [];

    public SourceFile Read(string path, TableOptions options)
    {
        TextFile file = TextFile.Read(path, options, (start, bytes) => CheckSize(start, bytes, options));
        bool isPlan = SourceReader.IsJson(file);
        var source = new SourceFile(path, isPlan ? "solution" : "table");
        var unknown = new List<string>();
        foreach (RouteEntry route in AtLastStep(isPlan ? ReadPlan(file) : ReadTable(file, options, source), source))
        {
            Flow[] owners = OwnersOf(route);
            Array.ForEach(owners, flow => Assign(flow, route));
            if (owners.Length == 0)
            {
                unknown.Add(route.Id ?? Flow.IdOf(route.Nodes[0], route.Nodes[^1]));
            }
        }

        (IReadOnlyCollection<string> Names, string What)[] findings =
        [
            (unknown, "set aside for want of such a commodity"),
            (undroppable, "set aside as unserved, which only a commodity with a drop penalty can stay"),
            (lost, "that cannot be kept, for want of a node or a link, or as the endpoints differ"),
            (guessed, "over parallel links put on the widest of them (an arcs column says otherwise)"),
        ];
        source.Notes.AddRange(
            findings
                .Where(found => found.Names.Count > 0)
                .Select(found => SourceFile.Tally(found.Names.Count, "route", found.What, found.Names))
        );
        return source;
    }

    // Only a whole plan has more paths than commodities.
    private static void CheckSize(TextFile start, ReadOnlySpan<byte> bytes, TableOptions options)
    {
        TableLayout? layout = SourceReader.IsJson(start)
            ? null
            : TableLayout.Detect(start, TableColumns, options, null);
        if (layout is null || layout.Positions.ContainsKey(LastStep))
        {
            return;
        }

        // As a required cell, a path would be held to the length of a name.
        var rows = new RowSkimmer(bytes, layout, columns: []);
        int position = layout.PositionOf(PathColumn);
        for (int paths = 0; rows.Next();)
        {
            paths += rows.HashAt(position) == 0 ? 0 : 1;
            rows.Check(SizeLimit.Commodities, paths, steps: 0);
        }
    }

    // The text is at hand already, and a pipe could not be read again.
    private static List<RouteEntry> ReadPlan(TextFile file)
    {
        using var json = new MemoryStream(Encoding.UTF8.GetBytes(file.Text));
        Solution plan = InvalidInputException.Blaming(file.Path, () => Solution.Load(json));
        List<RouteEntry> routes = [];
        foreach ((int index, Route route) in plan.Routes.Index())
        {
            Field where = Field.At("", file.Path, $"routes[{index}]");
            routes.AddRange(
                route.Segments.Select(segment => new RouteEntry(
                    route.Commodity,
                    [.. segment.Nodes],
                    segment.Arcs?.ToArray(),
                    segment.To,
                    where
                ))
            );
        }

        return routes;
    }

    // Without an id, a route is that of every commodity between its ends.
    private Flow[] OwnersOf(RouteEntry route) =>
        route.Id is null ? [.. byEnds[(route.Nodes[0], route.Nodes[^1])]]
        : byId.TryGetValue(route.Id, out Flow? named) ? [named]
        : [];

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
        var table = new Table(file, TableColumns, options);
        List<RouteEntry> routes = [.. table.Rows.Where(row => row.Text(PathColumn).Length > 0).Select(RouteOf)];
        IEnumerable<Field> references = routes.SelectMany(
            route => route.Nodes,
            (route, name) => route.Where with { Text = name }
        );
        NodeReference by = NodeReferences.KindOf(nodes, references, source.Notes);
        routes = routes.ConvertAll(route =>
            route with
            {
                Nodes = [.. route.Nodes.Select(name => nodes.Find(name, by) ?? name)],
            }
        );
        source.Notes.AddRange(TableReader.NotesOf(table));
        if (table.Rows.Count > routes.Count)
        {
            source.Notes.Add($"set aside {Wording.Count(table.Rows.Count - routes.Count, "row")} without a path");
        }

        return routes;
    }

    private static int[]? ArcsOf(TableRow row)
    {
        int ArcOf(string word) =>
            int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out int arc)
                ? arc
                : throw row.Fault(ArcsColumn, $"must list the arcs' positions from 0, but holds {Wording.Quote(word)}");

        string[] words = row.Text(ArcsColumn).Split([' ', ',', ';'], StringSplitOptions.RemoveEmptyEntries);
        return words.Length > 0 ? Array.ConvertAll(words, ArcOf) : null;
    }

    private RouteEntry RouteOf(TableRow row)
    {
        Field path = Field.At(row, PathColumn);
        var route = new RouteEntry(
            Field.OrNull(row, Columns.Id)?.Name,
            [],
            ArcsOf(row),
            row.NumberOrNull(LastStep),
            path
        );
        if (path.Text == RouteText.Unserved)
        {
            return route.Id is null ? throw path.Fault("an unserved route needs the id of its commodity") : route;
        }

        List<string[]> readings = RouteText.Readings(path.Text, name => nodes.Find(name) is not null, longestName);
        if (!readings[0].Any(name => nodes.Find(name) is not null))
        {
            throw path.Fault($"{Wording.Quote(path.Text)} names no node of the network; write a path as A > B > C");
        }

        string[][] best =
            readings.Count == 1
                ? [readings[0]]
                : [.. readings.GroupBy(names => FitOf(names, route)).MaxBy(group => group.Key)!];
        return best is [var only]
            ? route with
            {
                Nodes = only,
            }
            : throw path.Fault(
                "the path is ambiguous, since a name holds the separator: "
                    + $"it may be {Wording.Quote(RouteText.Of(best[0]))} "
                    + $"or {Wording.Quote(RouteText.Of(best[1]))}; write it with > between the names, and each in quotes"
            );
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
            byId.GetValueOrDefault(route.Id ?? "")?.FirstEnds == (path[0], path[^1])
        );
    }

    private static bool AreAmong(int[]? stated, int[][] choices) =>
        stated?.Length == choices.Length && choices.Zip(stated).All(hop => hop.First.Contains(hop.Second));

    /// <summary>The arcs that could serve each hop.</summary>
    private int[][] ChoicesAlong(string[] path) =>
        [.. path.Zip(path.Skip(1), (from, to) => arcsBetween[(graph.IndexOf(from), graph.IndexOf(to))].ToArray())];

    private void Assign(Flow flow, RouteEntry route)
    {
        if (flow.InitialPath?.SequenceEqual(route.Nodes) == false)
        {
            throw route.Where.Fault(
                $"{Wording.Quote(flow.Id)} already has another route; give each commodity one, by its id"
            );
        }

        if (route.Nodes is [] && !flow.Rules.Any(row => row?.DropPenalty is not null))
        {
            undroppable.Add(flow.Id);
            return;
        }

        flow.InitialPath = route.Nodes;
        if (route.Nodes is [])
        {
            return;
        }

        int[][] choices = ChoicesAlong(route.Nodes);
        if (choices.Any(arcs => arcs.Length == 0) || (route.Nodes[0], route.Nodes[^1]) != flow.FirstEnds)
        {
            lost.Add(flow.Id);
        }

        // Arcs' positions may come from another instance, so they count only where they still fit.
        if (choices.All(arcs => arcs.Length > 0) && choices.Any(arcs => arcs.Length > 1))
        {
            bool fits = AreAmong(route.Arcs, choices);
            flow.InitialArcs = fits
                ? route.Arcs
                : [.. choices.Select(arcs => arcs.MaxBy(arc => graph.Arcs[arc].Capacity[1]))];
            guessed.UnionWith(fits ? [] : [flow.Id]);
        }
    }

    private sealed record RouteEntry(string? Id, string[] Nodes, int[]? Arcs, double? LastStep, Field Where);
}

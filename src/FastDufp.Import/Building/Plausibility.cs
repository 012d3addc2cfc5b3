using FastDufp.Import.Sources;
using FastDufp.Model;
using FastDufp.Tables;

namespace FastDufp.Import.Building;

/// <summary>Spots what is valid but likely not what the operator meant, while the files are still at hand.</summary>
internal static class Plausibility
{
    private const double SuspectRatio = 1000;

    /// <param name="graph">The network, before links without a limit got a number.</param>
    /// <param name="flows">Its traffic.</param>
    /// <param name="cancellation">Ends the search for demands without a path.</param>
    public static IEnumerable<string> NotesOn(Graph graph, List<Flow> flows, CancellationToken cancellation)
    {
        if (CountParts(graph) is > 1 and int parts)
        {
            yield return $"the network falls into {parts} parts with no link between them";
        }

        foreach (string[] alike in LookAlikes(graph.Names).Concat(LookAlikes(flows.Select(flow => flow.Id))).Take(3))
        {
            yield return SourceFile.Tally(alike.Length, "name", "look alike, but are kept apart", alike);
        }

        if (flows.Count == 0)
        {
            yield return "there is no traffic; set ImportOptions.Demands, or ImportOptions.Gravity to make some";
            yield break;
        }

        if (NoteOnUnits(graph, flows) is { } note)
        {
            yield return note;
        }

        if (graph.Instance.Directed && Stranded(graph, flows, cancellation) is [_, ..] stranded)
        {
            const string Advice = "if links work both ways, set ImportOptions.Duplex or ImportOptions.Undirected";
            yield return SourceFile.Tally(
                stranded.Count,
                "demand",
                $"without a path at the first step ({Advice})",
                stranded
            );
        }
    }

    private static string? NoteOnUnits(Graph graph, List<Flow> flows)
    {
        double demand = flows.Max(flow => graph.Largest(flow.Demand));
        double capacity = UnlimitedLinks.WidestLimit(graph);
        bool isUnlimited = capacity == 0 && graph.Arcs.Any(arc => graph.Largest(arc.Capacity) > 0);
        bool areFarApart = demand > 10 * capacity || demand * flows.Count * SuspectRatio < capacity;
        return demand > 0 && !isUnlimited && areFarApart
            ? $"the largest demand is {Wording.Number(demand)} and the largest capacity {Wording.Number(capacity)}; "
                + "if their units differ, set ImportOptions.DemandScale"
            : null;
    }

    private static IEnumerable<string[]> LookAlikes(IEnumerable<string> names) =>
        names
            .GroupBy(WithoutSpaces, StringComparer.OrdinalIgnoreCase)
            .Select(group => group.ToArray())
            .Where(group => group.Length > 1);

    private static string WithoutSpaces(string name) =>
        string.Concat(TextFile.Plain(name).Where(letter => !char.IsWhiteSpace(letter))).TrimEnd('.');

    private static List<string> Stranded(Graph graph, List<Flow> flows, CancellationToken cancellation)
    {
        var tree = new HopTree(graph);
        var stranded = new List<string>();
        IEnumerable<Flow> active = flows.Where(flow => flow.Demand[1] is not null);
        foreach (IGrouping<string, Flow> group in active.GroupBy(flow => flow.FirstEnds.Origin))
        {
            cancellation.ThrowIfCancellationRequested();
            tree.Grow(graph.IndexOf(group.Key), step: 1);
            IEnumerable<Flow> cutOff = group.Where(flow => !tree.Reaches(graph.IndexOf(flow.FirstEnds.Destination)));
            stranded.AddRange(cutOff.Select(flow => flow.Id));
        }

        return stranded;
    }

    private static int CountParts(Graph graph)
    {
        int[] parent = [.. Enumerable.Range(0, graph.Names.Length)];
        int Root(int node)
        {
            while (parent[node] != node)
            {
                node = parent[node] = parent[parent[node]];
            }

            return node;
        }

        foreach (GraphArc arc in graph.Arcs)
        {
            parent[Root(arc.From)] = Root(arc.To);
        }

        return parent.Where((root, node) => root == node).Count();
    }
}

using FastDufp.Model;
using FastDufp.Tables;

namespace FastDufp.Cli.Importers;

/// <summary>Spots what is valid but likely not what the operator meant, while the files are still at hand.</summary>
internal static class Plausibility
{
    private const double SuspectRatio = 1000;

    /// <param name="instance">The result.</param>
    /// <param name="stated">Its network before links without a limit got a number.</param>
    public static IEnumerable<string> NotesOn(Instance instance, Topology stated)
    {
        if (CountParts(instance.Topology) is > 1 and int parts)
        {
            yield return $"the network falls into {parts} parts with no link between them";
        }

        foreach (string[] alike in LookAlikes(instance.Topology.Nodes).Concat(LookAlikes(instance.Flows.Select(commodity => commodity.Id))).Take(3))
        {
            yield return SourceFile.Tally(alike.Length, "name", "look alike, but are kept apart", alike);
        }

        if (instance.CommodityCount == 0)
        {
            yield return "there is no traffic; pass --demands FILE, or --gravity to make some";
            yield break;
        }

        double demand = Largest(instance.Flows.Select(commodity => commodity.Demand));
        double capacity = UnlimitedLinks.WidestLimit(stated);
        bool isUnlimited = capacity == 0 && Largest(stated.Arcs.Select(arc => arc.Capacity)) > 0;
        if (demand > 0 && !isUnlimited
            && (demand > 10 * capacity || demand * instance.CommodityCount * SuspectRatio < capacity))
        {
            yield return $"the largest demand is {Wording.Number(demand)} and the largest capacity {Wording.Number(capacity)}; if their units differ, pass --scale-demands";
        }

        if (instance.Topology.Directed && Stranded(instance) is [_, ..] stranded)
        {
            yield return SourceFile.Tally(stranded.Count, "demand", "without a path at the first step (if links work both ways, pass --duplex or --undirected)", stranded);
        }
    }

    private static IEnumerable<string[]> LookAlikes(IEnumerable<string> names) => names
        .GroupBy(name => string.Concat(TextFile.Plain(name).Where(letter => !char.IsWhiteSpace(letter))).TrimEnd('.'), StringComparer.OrdinalIgnoreCase)
        .Select(group => group.ToArray())
        .Where(group => group.Length > 1);

    private static double Largest(IEnumerable<ByStep<double>> series) => series.SelectMany(values => values.List ?? [values[0]]).Append(0).Max();

    private static List<string> Stranded(Instance instance)
    {
        var tree = new HopTree(instance.Topology);
        var stranded = new List<string>();
        foreach (IGrouping<int, Commodity> group in instance.Flows.Where(commodity => commodity.IsActive(0)).GroupBy(commodity => commodity.Origin[0]))
        {
            tree.Grow(group.Key, step: 0);
            stranded.AddRange(group.Where(commodity => !tree.Reaches(commodity.Destination[0])).Select(commodity => commodity.Id));
        }

        return stranded;
    }

    private static int CountParts(Topology topology)
    {
        int[] parent = [.. Enumerable.Range(0, topology.Nodes.Length)];
        int Root(int node)
        {
            while (parent[node] != node)
            {
                node = parent[node] = parent[parent[node]];
            }

            return node;
        }

        foreach (Arc arc in topology.Arcs)
        {
            parent[Root(arc.From)] = Root(arc.To);
        }

        return parent.Where((root, node) => root == node).Count();
    }
}

using FastDufp.Model;

namespace FastDufp.Tests.Generators;

/// <summary>A plain search that shares no code with the generators or the solver.</summary>
internal static class Routability
{
    /// <summary>The nodes that <paramref name="origin"/> reaches without crossing a node that stops it.</summary>
    public static HashSet<int> Reached(int origin, ILookup<int, int> successors, Func<int, bool> stops)
    {
        HashSet<int> seen = [origin];
        var pending = new Queue<int>([origin]);
        while (pending.TryDequeue(out int node))
        {
            foreach (int next in successors[node].Where(next => seen.Add(next) && !stops(next)))
            {
                pending.Enqueue(next);
            }
        }

        return seen;
    }

    public static Func<Commodity, bool> At(Instance instance, int step)
    {
        ILookup<int, int> successors = instance
            .Topology.Arcs.Where(arc => arc.IsPresent(step))
            .ToLookup(arc => arc.From, arc => arc.To);
        Dictionary<int, HashSet<int>> reached = instance
            .Flows.Select(commodity => commodity.Origin[step])
            .Distinct()
            .ToDictionary(
                origin => origin,
                origin => Reached(origin, successors, node => instance.Topology.IsTerminal[node])
            );
        return commodity => reached[commodity.Origin[step]].Contains(commodity.Destination[step]);
    }
}

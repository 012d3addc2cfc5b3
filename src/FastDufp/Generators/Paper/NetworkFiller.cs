using FastDufp.Model;

namespace FastDufp.Generators.Paper;

/// <summary>A demand, and the nodes of the path that it was made on.</summary>
internal readonly record struct PlacedDemand(int Demand, int[] Path);

/// <summary>
/// Adds commodities along random paths until no origin reaches any destination over the room that is left.
/// </summary>
internal sealed class NetworkFiller(DraftNetwork network, Recipe recipe, SeededRandom random)
{
    // Laid out as the network's predecessors: room[head][i] is what the arc from the i-th of them has left.
    private readonly int[][] room =
    [
        .. network.Predecessors.Select(tails =>
            tails.Select(tail => PaperGenerator.CapacityFrom(tail, network, recipe)).ToArray()
        ),
    ];
    private readonly (int Head, int Slot)[] onward = new (int, int)[network.NodeCount];
    private readonly bool[] seen = new bool[network.NodeCount];
    private readonly List<int> frontier = [];
    private readonly List<int> originsReached = [];

    public IEnumerable<PlacedDemand> Fill()
    {
        List<int> destinations = [.. Enumerable.Range(0, network.NodeCount).Where(node => !network.IsOrigin[node])];
        while (destinations.Count > 0)
        {
            int pick = random.Next(destinations.Count);
            SearchBackFrom(destinations[pick]);
            if (originsReached.Count == 0)
            {
                // Room only shrinks, so this destination is out of reach for good.
                destinations.RemoveAt(pick);
            }
            else
            {
                yield return Place(originsReached[random.Next(originsReached.Count)], destinations[pick]);
            }
        }
    }

    private void SearchBackFrom(int destination)
    {
        Array.Clear(seen);
        originsReached.Clear();
        seen[destination] = true;
        frontier.Add(destination);
        while (frontier.Count > 0)
        {
            int pick = random.Next(frontier.Count);
            int head = frontier[pick];
            frontier[pick] = frontier[^1];
            frontier.RemoveAt(frontier.Count - 1);

            List<int> tails = network.Predecessors[head];
            for (int slot = 0; slot < tails.Count; slot++)
            {
                int tail = tails[slot];
                if (room[head][slot] > 0 && !seen[tail])
                {
                    seen[tail] = true;
                    onward[tail] = (head, slot);
                    (network.IsOrigin[tail] ? originsReached : frontier).Add(tail);
                }
            }
        }
    }

    private PlacedDemand Place(int origin, int destination)
    {
        List<int> path = [origin];
        int least = int.MaxValue;
        while (path[^1] != destination)
        {
            (int head, int slot) = onward[path[^1]];
            least = Math.Min(least, room[head][slot]);
            path.Add(head);
        }

        int demand =
            recipe.Options.DemandRule == DemandRule.Small
                ? 1 + random.Next(Math.Min(least, recipe.Options.MaxDemand))
                : Math.Min(least, 1 + random.Next(recipe.Options.MaxDemand));
        foreach (int node in path[..^1])
        {
            room[onward[node].Head][onward[node].Slot] -= demand;
        }

        return new PlacedDemand(demand, [.. path]);
    }
}

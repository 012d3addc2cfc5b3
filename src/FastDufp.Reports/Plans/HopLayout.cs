using FastDufp.Model;

namespace FastDufp.Reports.Plans;

/// <summary>
/// Places nodes so that distances on the page resemble distances in hops. It is stochastic descent on the stress
/// towards neighbours and a sample of pivots, which keeps the work linear in the size.
/// </summary>
internal static class HopLayout
{
    private const int MostPivots = 120;
    private const int Rounds = 40;
    private const double LastRate = 0.02;

    public static Place[] Of(Neighbourhood graph)
    {
        var random = new SeededRandom(0);
        int[] nodes = [.. Enumerable.Range(0, graph.NodeCount)];
        random.Shuffle<int>(nodes);
        Pivot[] pivots = [.. nodes.Take(MostPivots).Select(node => new Pivot(node, graph.HopsFrom([node])))];
        Place[] places = [.. nodes.Select(_ => new Place(random.NextDouble(), random.NextDouble()))];
        double widest = pivots.Select(pivot => pivot.Hops.Max()).Append(1).Max();
        double firstRate = widest * widest;
        for (int round = 0; round < Rounds; round++)
        {
            double rate = firstRate * Math.Pow(LastRate / firstRate, round / (Rounds - 1.0));
            random.Shuffle<int>(nodes);
            random.Shuffle<Pivot>(pivots);
            foreach (int node in nodes)
            {
                Move(node, places, graph, pivots, rate);
            }
        }

        return Levelled(places);
    }

    private static void Move(int node, Place[] places, Neighbourhood graph, Pivot[] pivots, double rate)
    {
        double nodesPerPivot = (double)places.Length / pivots.Length;
        foreach ((int pivot, int[] hopsFromPivot) in pivots)
        {
            if (hopsFromPivot[node] is >= 2 and int hops)
            {
                places[node] = Pulled(places[node], places[pivot], hops, rate * nodesPerPivot / hops / hops);
            }
        }

        // A terminal follows the network, and does not bend it.
        foreach (int neighbour in graph.NeighboursOf(node))
        {
            if (graph.IsTerminal(node) || !graph.IsTerminal(neighbour))
            {
                places[node] = Pulled(places[node], places[neighbour], distance: 1, rate);
            }
        }
    }

    /// <summary>Moved by a share of what would put it at that distance from the anchor.</summary>
    private static Place Pulled(Place place, Place anchor, double distance, double share)
    {
        double x = place.X - anchor.X,
            y = place.Y - anchor.Y;
        double apart = Math.Sqrt((x * x) + (y * y)) + 1e-9;
        double factor = Math.Min(0.5, share) * ((distance / apart) - 1);
        return new Place(place.X + (factor * x), place.Y + (factor * y));
    }

    /// <summary>Turns the layout so that its long side lies along the page.</summary>
    private static Place[] Levelled(Place[] places)
    {
        double middleX = places.Sum(at => at.X) / places.Length,
            middleY = places.Sum(at => at.Y) / places.Length;
        Place[] centred = [.. places.Select(at => new Place(at.X - middleX, at.Y - middleY))];
        double covariance = centred.Sum(at => at.X * at.Y);
        double extraWidth = centred.Sum(at => (at.X * at.X) - (at.Y * at.Y));
        (double sin, double cos) = Math.SinCos(Math.Atan2(2 * covariance, extraWidth) / 2);
        return [.. centred.Select(at => new Place((at.X * cos) + (at.Y * sin), (at.Y * cos) - (at.X * sin)))];
    }

    private readonly record struct Pivot(int Node, int[] Hops);
}

namespace FastDufp.Reports.Plans;

/// <summary>A point of the drawing; on a map, longitude and latitude.</summary>
internal readonly record struct Place(double X, double Y);

/// <summary>Where to draw each node: where the instance says, or else by <see cref="HopLayout"/>.</summary>
internal sealed class NodeLayout
{
    private const double GoldenAngle = 2.39996;

    public NodeLayout(Instance instance)
    {
        var graph = new Neighbourhood(instance);
        Place[][] stated = [.. instance.Nodes.Select(StatedPlacesOf)];
        int[] placed = [.. Enumerable.Range(0, stated.Length).Where(node => stated[node].Length > 0)];
        IsStated = placed.Length > 0 && 2 * placed.Length >= stated.Length;
        IsGeographic = IsStated && stated.All(places => places.All(IsOnGlobe));
        Places = IsStated
            ? Completed(stated, placed, graph)
            : [.. HopLayout.Of(graph).Select(place => new[] { place })];
    }

    /// <summary>Whether the places are the instance's own, apart from a few that it lacks.</summary>
    public bool IsStated { get; }

    public bool IsGeographic { get; }

    /// <summary>By node: one place for all steps, or one a step.</summary>
    public Place[][] Places { get; }

    private static Place[] StatedPlacesOf(NodeInfo node) =>
        [.. node.Positions.Select(position => new Place(position.Longitude, position.Latitude))];

    private static bool IsOnGlobe(Place place) => Math.Abs(place.X) <= 180 && Math.Abs(place.Y) <= 90;

    /// <summary>
    /// Puts each node without a place beside those of its neighbours that have one, working outwards.
    /// </summary>
    private static Place[][] Completed(Place[][] places, int[] placed, Neighbourhood graph)
    {
        double width = placed.Max(node => places[node][0].X) - placed.Min(node => places[node][0].X);
        double offset = Math.Max(width, 0.01) / 40;
        int[] hops = graph.HopsFrom(placed);
        foreach (int node in Enumerable.Range(0, places.Length).Except(placed).OrderBy(node => hops[node]))
        {
            int[] near =
            [
                .. graph.NeighboursOf(node).Where(other => places[other].Length > 0).DefaultIfEmpty(placed[0]),
            ];
            (double sin, double cos) = Math.SinCos(node * GoldenAngle);
            double x = near.Average(other => places[other][0].X) + (offset * cos);
            double y = near.Average(other => places[other][0].Y) + (offset * sin);
            places[node] = [new Place(x, y)];
        }

        return places;
    }
}

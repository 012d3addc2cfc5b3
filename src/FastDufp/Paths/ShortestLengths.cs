namespace FastDufp.Paths;

/// <summary>
/// How short a leg's path could be over an interval, if capacity were no object. One thread at a time.
/// </summary>
internal sealed class ShortestLengths(Problem problem)
{
    private readonly FreePaths paths = new(problem);
    private readonly Dictionary<(RoutingClass, int Origin, int Destination, int First, int End), double> known = [];

    /// <summary>Infinite when no one path serves the leg over these steps.</summary>
    public double Of(Leg leg, int first, int end)
    {
        var key = (leg.Class, leg.Origin, leg.Destination, first, end);
        if (!known.TryGetValue(key, out double length))
        {
            int[]? path = paths.Shortest(leg, first, end);
            length = known[key] = path is null ? double.PositiveInfinity : problem.Lengths.Of(path, first, end);
        }

        return length;
    }
}

using FastDufp.Paths;

namespace FastDufp.Pricing.Selective;

/// <summary>
/// How short a leg's path could be over an interval, if capacity were no object. One thread at a time.
/// </summary>
internal sealed class ShortestLengths(Problem problem)
{
    private readonly TariffCosts free = new(problem, new bool[problem.ArcCount]);
    private readonly Tariff none = new([]);
    private readonly PathSearch search = new(problem);
    private readonly Dictionary<(RoutingClass, int Origin, int Destination, int First, int End), double> known = [];

    /// <summary>The leg must be able to hold a path over these steps.</summary>
    public double Of(Leg leg, int first, int end)
    {
        var key = (leg.Class, leg.Origin, leg.Destination, first, end);
        if (!known.TryGetValue(key, out double length))
        {
            free.Aim(leg, none, terms: null);
            length = known[key] = problem.Lengths.Of(search.Find(free, first - leg.First, end - leg.First, limit: 0));
        }

        return length;
    }
}

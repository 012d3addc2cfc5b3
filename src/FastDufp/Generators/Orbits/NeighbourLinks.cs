using System.Runtime.CompilerServices;
using FastDufp.Generators.Constellations;

namespace FastDufp.Generators.Orbits;

/// <summary>
/// Chooses the links between real satellites, moment by moment. A link is kept while it is in range and in sight. Free
/// terminals are paired in the order of their spread, the farthest that two satellites get apart in an orbit, so a link
/// is made only where it will last. A pair is passed over if one of the two has a link to a satellite nearer the other:
/// that sends a satellite's links in different directions, and gives an ideal shell its grid.
/// </summary>
internal sealed class NeighbourLinks(int satellites, int terminals, double range)
{
    // Real orbits are no circles. Without room to spare, a link at the limit would come and go.
    private const double ShareOfReach = 0.95;

    private readonly List<int>[] partners = [.. Enumerable.Range(0, satellites).Select(_ => new List<int>(terminals))];
    private OrbitState[] states = [];

    // The satellites that began this moment with a free terminal, from south to north.
    private int[] seekers = [];

    /// <summary>The links at the next moment, each given once.</summary>
    public (int Low, int High)[] Advance(OrbitState[] next, CancellationToken cancellation)
    {
        states = next;
        foreach ((int satellite, List<int> own) in partners.Index())
        {
            own.RemoveAll(other => next[satellite].DistanceTo(next[other]) > Reach(satellite, other));
        }

        PairFreeTerminals(cancellation);
        return [.. partners.SelectMany((own, low) => own.Where(high => high > low).Select(high => (low, high)))];
    }

    // A new link can only rule pairs out, so an offer that still stands when its turn comes is the best of all.
    private void PairFreeTerminals(CancellationToken cancellation)
    {
        seekers = [.. Enumerable.Range(0, satellites).Where(IsFree).OrderBy(satellite => states[satellite].Place.Z)];
        PriorityQueue<int, (double Spread, int Rank)> offers = new();
        for (int rank = 0; rank < seekers.Length; rank++)
        {
            Offer(rank);
        }

        while (offers.TryDequeue(out int other, out (double Spread, int Rank) offer))
        {
            int satellite = seekers[offer.Rank];
            if (IsFree(satellite) && MayLink(satellite, other, offer.Spread))
            {
                partners[satellite].Add(other);
                partners[other].Add(satellite);
            }

            Offer(offer.Rank);
        }

        void Offer(int rank)
        {
            cancellation.ThrowIfCancellationRequested();
            if (IsFree(seekers[rank]) && BestToTheNorth(rank) is ( >= 0 and int other, double spread))
            {
                offers.Enqueue(other, (spread, rank));
            }
        }
    }

    /// <summary>Each pair is found from its southern end. The other is -1 where there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Other, double Spread) BestToTheNorth(int rank)
    {
        int satellite = seekers[rank];
        ref readonly OrbitState own = ref states[satellite];
        (int Other, double Spread) best = (-1, ShareOfReach * range);
        foreach (int other in seekers.AsSpan(rank + 1))
        {
            // The spread is at least the distance, which is at least its northward part.
            Place way = states[other].Place - own.Place;
            if (way.Z >= best.Spread)
            {
                break;
            }

            if (
                way.Dot(way) < best.Spread * best.Spread
                && own.SpreadTo(states[other]) is var spread
                && spread < best.Spread
                && MayLink(satellite, other, spread)
            )
            {
                best = (other, spread);
            }
        }

        return best;
    }

    private bool MayLink(int satellite, int other, double spread) =>
        IsFree(other)
        && spread <= ShareOfReach * Reach(satellite, other)
        && !HasLinkTowards(satellite, other, spread)
        && !HasLinkTowards(other, satellite, spread);

    private bool HasLinkTowards(int satellite, int other, double spread)
    {
        foreach (int partner in partners[satellite])
        {
            if (states[partner].SpreadTo(states[other]) < spread || partner == other)
            {
                return true;
            }
        }

        return false;
    }

    private bool IsFree(int satellite) => partners[satellite].Count < terminals;

    private double Reach(int satellite, int other) =>
        Math.Min(range, states[satellite].Horizon + states[other].Horizon);
}

namespace FastDufp.Solvers.Tradeoffs;

/// <summary>
/// The geometry of a set of plans. Every list that it gives runs from the most overflow to the least.
/// </summary>
internal static class Curve
{
    // Two sums of the same loads can differ by this share.
    private const double Rounding = 1e-9;

    // A plan that some price leads to is worth this many others of the same spacing.
    private const double HullWeight = 2;

    /// <summary>The plans that no other beats in both overflow and the measure.</summary>
    public static List<Candidate> Front(IEnumerable<Candidate> plans, Func<Candidate, double> measure)
    {
        List<Candidate> front = [];
        foreach (Candidate plan in plans.OrderBy(measure).ThenBy(plan => plan.Overflow).ThenBy(plan => plan.OtherCost))
        {
            if (front.Count == 0 || plan.Overflow < front[^1].Overflow * (1 - Rounding))
            {
                front.Add(plan);
            }
        }

        return front;
    }

    /// <summary>The plans that are the cheapest over some range of prices.</summary>
    public static List<Candidate> Hull(IEnumerable<Candidate> plans)
    {
        List<Candidate> hull = [];
        foreach (Candidate plan in Front(plans, plan => plan.OtherCost))
        {
            while (hull is [.., var before, var last] && last.TieWith(plan) <= before.TieWith(last) * (1 + Rounding))
            {
                hull.RemoveAt(hull.Count - 1);
            }

            hull.Add(plan);
        }

        return hull;
    }

    /// <summary>How far apart two plans are, where each axis of the front has length 1.</summary>
    public static double Distance(List<Candidate> front, Candidate one, Candidate other)
    {
        double overflow = front[0].Overflow - front[^1].Overflow;
        return double.Hypot(
            (double)(one.Changes - other.Changes) / Math.Max(1, front[^1].Changes - front[0].Changes),
            overflow > 0 ? (one.Overflow - other.Overflow) / overflow : 0
        );
    }

    /// <summary>Keeps both ends, and drops the plans whose neighbours are nearest.</summary>
    public static List<Candidate> Thinned(List<Candidate> front, int most)
    {
        List<Candidate> kept = [.. front],
            hull = Hull(front);
        while (kept.Count > most)
        {
            kept.RemoveAt(
                Enumerable
                    .Range(1, kept.Count - 2)
                    .MinBy(i => Distance(kept, kept[i - 1], kept[i + 1]) * (hull.Contains(kept[i]) ? HullWeight : 1))
            );
        }

        return kept;
    }

    /// <summary>The plan farthest below the line between the ends, if any is below it.</summary>
    public static Candidate? Knee(List<Candidate> front)
    {
        (Candidate first, Candidate last) = (front[0], front[^1]);
        return front.Skip(1).SkipLast(1).Where(plan => Lead(plan) > Rounding).MaxBy(Lead);

        double Lead(Candidate plan) =>
            ((first.Overflow - plan.Overflow) / (first.Overflow - last.Overflow))
            - ((double)(plan.Changes - first.Changes) / (last.Changes - first.Changes));
    }
}

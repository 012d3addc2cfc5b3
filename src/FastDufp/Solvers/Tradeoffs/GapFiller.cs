using FastDufp.Paths;
using FastDufp.Running;
using FastDufp.Solvers.Descent;

namespace FastDufp.Solvers.Tradeoffs;

/// <summary>
/// Finds plans between those of the solves, for far less than a solve: as the price slides, best responses take out the
/// least useful changes or add the most useful ones. That also reaches plans that are the best at no price.
/// </summary>
internal sealed class GapFiller(Problem problem, PriceScale scale, Candidates candidates)
{
    private const double PriceFactor = 2;

    // Between two plans of a slide: enough to show a whole curve that is straight.
    private const int MostStops = 8;

    private readonly HashSet<Score> started = [];

    /// <summary>Slides from each plan that has not had its turn, across the widest gaps first.</summary>
    public void Fill(Budget budget)
    {
        while (budget.Exhausted is null && NextStart() is { } start)
        {
            started.Add(start.Score);
            List<Candidate> hull = candidates.Hull;
            int place = hull.IndexOf(start);
            Candidate? before = hull.ElementAtOrDefault(place - 1),
                after = hull.ElementAtOrDefault(place + 1);
            if (before is not null)
            {
                Slide(start, before, PriceFactor * before.TieWith(start), 1 / PriceFactor, budget);
            }

            if (after is not null)
            {
                Slide(start, after, start.TieWith(after) / PriceFactor, PriceFactor, budget);
            }
        }
    }

    private Candidate? NextStart()
    {
        List<Candidate> hull = candidates.Hull,
            front = candidates.Front;
        return hull.Index()
            .Where(entry => !started.Contains(entry.Item.Score))
            .OrderByDescending(entry =>
                Curve.Distance(
                    front,
                    hull[Math.Max(0, entry.Index - 1)],
                    hull[Math.Min(hull.Count - 1, entry.Index + 1)]
                )
            )
            .Select(entry => entry.Item)
            .FirstOrDefault();
    }

    /// <summary>Multiplies the price by the factor until the plan has as many changes as its neighbour.</summary>
    private void Slide(Candidate start, Candidate neighbour, double price, double factor, Budget budget)
    {
        (Plan plan, int changes) = (start.Plan, start.Changes);
        int direction = Math.Sign(neighbour.Changes - changes);
        price = Math.Clamp(price, scale.Lowest, scale.Highest);
        while (budget.Exhausted is null && price >= scale.Lowest && price <= scale.Highest)
        {
            Plan moved = plan.Copy();
            Problem priced = problem.With(PriceScale.At(problem.Instance, price).OverflowCosts());
            new Descender(priced).Polish(moved, budget, tieTicks: 0);
            int reached = Offer(moved, budget).PathChanges;
            OfferStops(plan, moved, Math.Min(MostStops, Math.Abs(reached - changes) - 1), budget);
            if (direction * (neighbour.Changes - reached) <= 0)
            {
                return;
            }

            (plan, changes, price) = (moved, reached, price * factor);
        }
    }

    /// <summary>Offers plans in which only some of the legs have gained or lost their changes.</summary>
    private void OfferStops(Plan from, Plan to, int stops, Budget budget)
    {
        if (stops <= 0)
        {
            return;
        }

        Plan mixed = to.Copy();
        Leg[] differing =
        [
            .. problem
                .Legs.Where(leg => leg.PenaltiesOf(from[leg]) != leg.PenaltiesOf(to[leg]))
                .OrderBy(leg => leg.PeakDemand),
        ];
        for (int stop = 1, done = 0; stop <= stops && budget.Exhausted is null; stop++)
        {
            for (; done < differing.Length * stop / (stops + 1); done++)
            {
                Plan.Rename(from[differing[done]], from.Paths, mixed[differing[done]], mixed.Paths);
            }

            Offer(mixed, budget);
        }
    }

    private Score Offer(Plan plan, Budget budget)
    {
        budget.Charge(2 * Scorer.TicksFor(problem));
        return candidates.Offer(plan);
    }
}

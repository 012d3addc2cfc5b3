using FastDufp.Paths;

namespace FastDufp.Solvers.Tradeoffs;

/// <summary>The plans worth keeping: those that may be shown, and those that a solve may start from.</summary>
/// <param name="unpriced">The instance at an overflow price of 0.</param>
/// <param name="onImproved">Called after a plan was kept.</param>
internal sealed class Candidates(Problem unpriced, Action<Candidates> onImproved)
{
    private const int MostShown = 10;

    // Of each kind, since a plan of a large network takes megabytes.
    private const int MostKept = 3 * MostShown;

    private readonly Scorer scorer = new(unpriced);
    private List<Candidate> kept = [];

    /// <summary>By rising changes; none is beaten in both changes and overflow.</summary>
    public List<Candidate> Front => Curve.Front(kept, plan => plan.Changes);

    public List<Candidate> Shown => Curve.Thinned(Front, MostShown);

    public List<Candidate> Hull => Curve.Hull(kept);

    public Candidate CheapestAt(double price) => kept.MinBy(plan => plan.CostAt(price))!;

    /// <summary>Scores a valid plan, and keeps a copy if it is worth it. Returns its score.</summary>
    public Score Offer(Plan plan)
    {
        var offered = new Candidate(plan, scorer.Score(plan));
        kept.Add(offered);
        kept = [.. Curve.Thinned(Front, MostKept).Union(Curve.Thinned(Hull, MostKept))];
        if (kept.Remove(offered))
        {
            kept.Add(offered with { Plan = plan.Copy() });
            onImproved(this);
        }

        return offered.Score;
    }

    /// <summary>Offers the plan of an instance that differs only in its costs, and so has the same legs.</summary>
    public void Offer(FinalPlan solved)
    {
        var plan = new Plan(unpriced);
        foreach (Leg leg in unpriced.Legs)
        {
            Plan.Rename(solved[leg], solved.Paths, plan[leg], plan.Paths);
        }

        Offer(plan);
    }
}

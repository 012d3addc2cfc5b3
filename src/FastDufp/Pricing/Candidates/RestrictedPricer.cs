using FastDufp.Paths;
using FastDufp.Running;

namespace FastDufp.Pricing.Candidates;

/// <summary>Pricing over the restricted sets. Its costs prove nothing about the whole instance.</summary>
internal sealed class RestrictedPricer(Problem problem, RestrictedSets sets) : CandidatePricer(problem)
{
    private const int LegsBetweenChecks = 256;

    protected override PathStore Candidates => sets.Paths;

    protected override bool PriceOpenLegs(double[] prices, Budget budget)
    {
        for (int leg = 0; leg < OpenLegs.Length; leg++)
        {
            if (leg % LegsBetweenChecks == 0 && budget.Exhausted is not null)
            {
                return false;
            }

            if (OpenLegs[leg] is not null)
            {
                Choose(leg, sets[leg], prices, budget);
            }
        }

        return true;
    }
}

using FastDufp.Pricing;
using FastDufp.Running;
using FastDufp.Solvers.Runs;

namespace FastDufp.Solvers.Rolling;

/// <summary>
/// The windows' prices side by side. A window's own bound says nothing about the whole problem, but any prices prove a
/// bound when the whole problem is priced with them.
/// </summary>
internal sealed class StitchedPrices(SolveRun run)
{
    private const int MostTrials = 8;

    private readonly List<(int Cell, double Price)> listed = [];

    public void Add(IEnumerable<(int Cell, double Price)> prices) => listed.AddRange(prices);

    /// <summary>
    /// Each window's prices are high enough to pay for a change within it, while one change can dodge the prices of
    /// many windows. So they are halved while that proves more, and while the sweep has time.
    /// </summary>
    public void Certify(Turn sweep)
    {
        if (listed.Count == 0 || run.MustStop is not null)
        {
            return;
        }

        var prices = new double[run.Problem.Capacity.Length];
        double scale = 1,
            last = double.NegativeInfinity;
        for (
            int trial = 0;
            trial < MostTrials && run.MustStop is null && (trial == 0 || !sweep.IsOver);
            trial++, scale /= 2
        )
        {
            listed.ForEach(entry => prices[entry.Cell] = scale * entry.Price);
            double? bound = run.Certify(Tariff.WithLowestLevels(run.Problem, prices));
            if (!(bound > last))
            {
                return;
            }

            last = bound.Value;
        }
    }
}

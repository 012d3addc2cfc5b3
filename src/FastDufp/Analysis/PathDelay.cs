using FastDufp.Model;
using FastDufp.Paths;

namespace FastDufp.Analysis;

/// <summary>A path's delay over the steps for which it is held.</summary>
/// <param name="Mean">Over those steps.</param>
/// <param name="Tightest">At the step where it is the largest share of its limit; without a limit, the highest.</param>
/// <param name="Limit">At that step.</param>
internal readonly record struct PathDelay(double Mean, double Tightest, double? Limit)
{
    public static PathDelay Of(ArcDelays delays, ServiceRules? rules, ReadOnlySpan<int> path, int first, int end)
    {
        double start = delays.Of(path, first);

        // Summing what differs from the first step leaves a constant delay exact.
        double drift = 0;
        (double Share, double Delay, double Limit) worst = (-1, -1, double.NaN);
        for (int step = first; step < end; step++)
        {
            double delay = delays.AreConstant ? start : delays.Of(path, step);
            double limit = rules?.MaxDelay?[step] ?? double.NaN;
            double share =
                double.IsNaN(limit) ? -1
                : limit > 0 ? delay / limit
                : 1;
            drift += delay - start;
            if (share > worst.Share || (share == worst.Share && delay > worst.Delay))
            {
                worst = (share, delay, limit);
            }
        }

        return new(start + (drift / (end - first)), worst.Delay, double.IsNaN(worst.Limit) ? null : worst.Limit);
    }
}

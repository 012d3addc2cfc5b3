using FastDufp.Linear.Profiling;

namespace FastDufp.Linear.Simplex;

/// <summary>
/// Chooses the leaving variable of the primal simplex: the largest pivot among the bounds that are met before any is
/// passed by more than the tolerance (Harris, 1973).
/// </summary>
internal sealed class PrimalRatioTest(SimplexState state)
{
    private readonly int[] blockers = new int[state.RowRoom];

    /// <summary>How far the basic variable at a position may fall, or rise if the fall is negative.</summary>
    public double Room(int position, double fall)
    {
        int variable = state.Basic[position];
        return fall > 0 ? state.Value[variable] - state.Lower[variable] : state.Upper[variable] - state.Value[variable];
    }

    /// <summary>
    /// The position that blocks the solved column as it moves up (direction 1) or down (-1). It is -1 if the column
    /// can cross its whole range.
    /// </summary>
    public int Choose(double direction, double range, double smallestPivot)
    {
        using var _ = PhaseListener.Enter(EnginePhase.RatioTest);
        (int count, double longestStep) = Collect(direction, range, smallestPivot);
        return longestStep < range ? LargestWithin(longestStep, direction, count) : -1;
    }

    private (int Count, double LongestStep) Collect(double direction, double range, double smallestPivot)
    {
        double[] column = state.Column.Values,
            values = state.Value,
            lower = state.Lower,
            upper = state.Upper;
        int[] basic = state.Basic;
        double longestStep = range,
            tolerance = state.Tolerance;
        int count = 0;
        foreach (int position in state.Column.Nonzeros)
        {
            int variable = basic[position];
            double fall = direction * column[position];
            double reached = values[variable] - (longestStep * fall);

            // Both bounds are tested, since a branch on the sign would be mispredicted half the time.
            bool meetsBound = (reached <= lower[variable] + tolerance) | (reached >= upper[variable] - tolerance);
            if (meetsBound && Math.Abs(fall) > smallestPivot)
            {
                blockers[count++] = position;
                double room = Math.Max(0, Room(position, fall) + tolerance);
                longestStep = Math.Min(longestStep, room * (1 + 1e-12) / Math.Abs(fall));
            }
        }

        return (count, longestStep);
    }

    private int LargestWithin(double step, double direction, int count)
    {
        double[] column = state.Column.Values;
        int best = -1;
        double largest = 0;
        for (int k = 0; k < count; k++)
        {
            double fall = direction * column[blockers[k]],
                size = Math.Abs(fall);
            if (size > largest && Room(blockers[k], fall) <= step * size)
            {
                (best, largest) = (blockers[k], size);
            }
        }

        return best;
    }
}

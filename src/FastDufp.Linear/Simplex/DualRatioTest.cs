using System.Runtime.CompilerServices;
using FastDufp.Linear.Profiling;

namespace FastDufp.Linear.Simplex;

/// <summary>
/// Chooses the entering variable of the dual simplex. It passes breakpoints by flipping bounds while the objective
/// still rises (Fourer, 1994), and prefers large pivots among near ties (Harris, 1973).
/// </summary>
internal sealed class DualRatioTest(SimplexState state)
{
    private readonly Breakpoint[] points = new Breakpoint[state.VariableRoom + 1];
    private readonly int[] groupEnds = new int[state.VariableRoom + 1];

    /// <summary>How many variables go to their other bound with the last choice.</summary>
    public int FlipCount { get; private set; }

    /// <summary>Whether flipping every candidate would still leave the row violated.</summary>
    public bool IsUnblocked { get; private set; }

    public int Flipped(int k) => points[k].Variable;

    /// <summary>
    /// The entering variable, or -1. The violation is positive above the upper bound and negative below the lower.
    /// </summary>
    public int Choose(PivotRow row, double violation, double smallestPivot)
    {
        using var _ = PhaseListener.Enter(EnginePhase.RatioTest);
        double slope = Math.Abs(violation);
        int count = Collect(row, violation > 0 ? 1 : -1, slope, smallestPivot);
        state.Limit.Charge(5L * row.Count);
        int groups = Group(count > 16 ? Narrow(count, slope) : count, slope);
        double largest = 0;
        for (int k = 0; k < groupEnds[groups]; k++)
        {
            largest = Math.Max(largest, points[k].Pivot);
        }

        // A shorter step is better than a pivot much smaller than one already passed.
        for (int group = groups; group > 0; group--)
        {
            int best = FlipCount = groupEnds[group - 1];
            for (int k = best + 1; k < groupEnds[group]; k++)
            {
                best = points[k].Pivot > points[best].Pivot ? k : best;
            }

            if (points[best].Pivot >= Math.Min(0.1 * largest, 1))
            {
                return points[best].Variable;
            }
        }

        return -1;
    }

    [MethodImpl(Hot.Loop)]
    private int Collect(PivotRow row, double sign, double slope, double smallestPivot)
    {
        VariablePlace[] places = state.Places;
        double[] duals = state.Dual,
            entries = row.Entries;
        int[] variables = row.Variables;
        double tolerance = state.Tolerance,
            longestStep = double.PositiveInfinity;
        int count = 0;
        for (int k = 0, end = row.Count; k < end; k++)
        {
            int variable = variables[k];
            double entry = sign * entries[k];
            double direction = places[variable] == VariablePlace.Free ? (entry > 0 ? 1 : -1) : (int)places[variable];
            double pivot = direction * entry,
                slack = direction * duals[variable];
            if ((pivot > smallestPivot) & (slack <= longestStep * pivot))
            {
                double drop = pivot * (state.Upper[variable] - state.Lower[variable]);
                points[count++] = new Breakpoint
                {
                    Variable = variable,
                    Pivot = pivot,
                    Slack = slack,
                    SlopeDrop = drop,
                };
                if (drop >= slope && slack + tolerance < longestStep * pivot)
                {
                    longestStep = Math.Max(0, slack + tolerance) / pivot;
                }
            }
        }

        return count;
    }

    // Widens the step in large strides until the slope is used up, so that the fine pass sees few breakpoints.
    private int Narrow(int count, double slope)
    {
        int taken = 0;
        while (taken < count && slope > 0)
        {
            taken = Take(taken, count, (8 * HarrisStep(taken, count)) + 1e-9, ref slope);
        }

        return taken;
    }

    private int Group(int count, double slope)
    {
        int groups = 0,
            taken = 0;
        while (taken < count && slope > 0)
        {
            groupEnds[++groups] = taken = Take(taken, count, HarrisStep(taken, count), ref slope);
        }

        IsUnblocked = slope > state.Tolerance;
        return groups;
    }

    [MethodImpl(Hot.Loop)]
    private double HarrisStep(int first, int end)
    {
        double step = double.PositiveInfinity,
            tolerance = state.Tolerance;
        for (int k = first; k < end; k++)
        {
            double room = points[k].Slack + tolerance;
            if (room < step * points[k].Pivot)
            {
                step = room / points[k].Pivot;
            }
        }

        state.Limit.Charge(3L * (end - first));

        // The margin makes sure that the nearest breakpoint is within the step, however it rounds.
        return Math.Max(0, step) * (1 + 1e-12);
    }

    [MethodImpl(Hot.Loop)]
    private int Take(int taken, int end, double step, ref double slope)
    {
        for (int k = taken; k < end; k++)
        {
            Breakpoint point = points[k];
            if (!(point.Slack > step * point.Pivot))
            {
                slope -= point.SlopeDrop;
                points[k] = points[taken];
                points[taken++] = point;
            }
        }

        return taken;
    }

    private struct Breakpoint
    {
        public int Variable;
        public double Pivot;
        public double Slack;
        public double SlopeDrop;
    }
}

using FastDufp.Linear.Propagation;
using FastDufp.Linear.Searching;
using FastDufp.Linear.Simplex;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Heuristics;

/// <summary>Which fractional column a dive rounds next, and which way.</summary>
internal enum DiveRule
{
    /// <summary>The one nearest to its next whole value up, which settles choices among alternatives fast.</summary>
    Upwards,

    /// <summary>The one with the clearest preference by pseudocosts.</summary>
    Pseudocost,

    /// <summary>The one nearest to the incumbent, or without one, the way that endangers the fewest rows.</summary>
    Guided,

    /// <summary>The one that costs the least for each row that it touches.</summary>
    ColumnLength,
}

/// <summary>
/// Rounds the relaxation's solution step by step, with propagation. It leaves the relaxation and the domain as they
/// were.
/// </summary>
internal sealed class Diving(Search search)
{
    private readonly Domain domain = search.Domain;
    private readonly NodeLp lp = search.Lp;

    /// <summary>Fixes every integer column near its value, and solves for the rest only at the end.</summary>
    public void Round() => Dive(DiveRule.Upwards, work: 0);

    /// <summary>Solves again after each step. When the work is used up, the rest is rounded at once.</summary>
    public void Dive(DiveRule rule, double work)
    {
        if (search.Limit.IsReached)
        {
            return;
        }

        int mark = domain.Mark;
        double end = search.Limit.WorkDone + work;
        lp.Save();
        bool alive = true;
        for (
            int steps = 0;
            alive && lp.Fractional.Count > 0 && !search.Limit.IsPast(end) && steps < 100 + (2 * search.Integers.Length);
            steps++
        )
        {
            alive = Step(rule);
        }

        if (alive && (lp.Fractional.Count == 0 || (FixAll() && Solves())))
        {
            search.Offer(lp.Values);
        }

        domain.Backtrack(mark);
        lp.Restore();
    }

    private bool FixAll()
    {
        bool feasible = true;
        for (int pass = 0; pass < 3; pass++)
        {
            // Whole values first, then those that round up, so that doubtful ones meet the most knowledge.
            for (int k = 0; k < search.Integers.Length && feasible; k++)
            {
                int column = search.Integers[k];
                double value = lp.Values[column];
                if (
                    !domain.IsFixed(column)
                    && (
                        pass == 2
                        || (pass == 1 ? WholeNumbers.Fraction(value) >= 0.5 : WholeNumbers.Distance(value) < 1e-6)
                    )
                )
                {
                    feasible = FixNear(column, value) && !search.Limit.IsReached;
                }
            }
        }

        return feasible;
    }

    private bool FixNear(int column, double value)
    {
        double nearest = Math.Clamp(
            Math.Round(value, MidpointRounding.AwayFromZero),
            domain.Lower[column],
            domain.Upper[column]
        );
        bool otherIsAbove = nearest == domain.Lower[column] || (value > nearest && nearest < domain.Upper[column]);
        return TryFix(column, nearest) || TryFix(column, nearest + (otherIsAbove ? 1 : -1));
    }

    private bool TryFix(int column, double value)
    {
        int mark = domain.Mark;
        if (domain.TryFix(column, value))
        {
            return true;
        }

        domain.Backtrack(mark);
        return false;
    }

    private bool Step(DiveRule rule)
    {
        int count = lp.Fractional.Count,
            mark = domain.Mark;
        double[] ranks = new double[count];
        var roundings = new BoundChange[count];
        for (int k = 0; k < count; k++)
        {
            int column = lp.Fractional[k];
            ranks[k] = Rank(rule, column, out bool up) * (1 + (0.1 * search.Run.Noise.Next()));
            roundings[k] = BoundChange.Round(column, lp.Values[column], up);
        }

        // With many fractional columns, one at a time would take too long.
        BoundChange first = TakeBest(ranks, roundings);
        if (count >= 60 && search.Try(first))
        {
            for (int taken = 1; taken < Math.Min(200, count / 15); taken++)
            {
                int before = domain.Mark;
                if (!domain.Try(TakeBest(ranks, roundings)))
                {
                    domain.Backtrack(before);
                }
            }

            if (Solves())
            {
                return true;
            }
        }

        domain.Backtrack(mark);
        if (search.Try(first) && Solves())
        {
            return true;
        }

        domain.Backtrack(mark);
        return search.Try(first.Opposite) && Solves();
    }

    private bool Solves() => lp.Solve(1000 + lp.State.RowCount) == SimplexOutcome.Optimal;

    private static BoundChange TakeBest(double[] ranks, BoundChange[] roundings)
    {
        int best = 0;
        for (int k = 1; k < ranks.Length; k++)
        {
            best = ranks[k] < ranks[best] ? k : best;
        }

        ranks[best] = double.PositiveInfinity;
        return roundings[best];
    }

    // Lower ranks go first.
    private double Rank(DiveRule rule, int column, out bool up)
    {
        double value = lp.Values[column],
            fraction = WholeNumbers.Fraction(value);
        switch (rule)
        {
            case DiveRule.Upwards:
                up = true;
                return 1 - fraction;
            case DiveRule.Pseudocost:
                double downGain = search.History.Gain(column, value, false),
                    upGain = search.History.Gain(column, value, true);
                up = fraction > 0.7 || (fraction > 0.3 && upGain < downGain);
                return up ? upGain / (downGain + 1e-9) : downGain / (upGain + 1e-9);
            case DiveRule.Guided when search.Run.Incumbent is not null:
                up = search.IncumbentValue(column) > value;
                return up ? 1 - fraction : fraction;
            case DiveRule.Guided:
                int upLocks = domain.Inequalities.Locks(column, true),
                    downLocks = domain.Inequalities.Locks(column, false);
                up = upLocks == downLocks ? fraction > 0.5 : upLocks < downLocks;
                return Math.Min(upLocks, downLocks) + (up ? 1 - fraction : fraction);
            default:
                double cost = search.Problem.Cost[column];
                up = cost >= 0;
                return (up ? 1 - fraction : fraction)
                    * (Math.Abs(cost) + 1e-6)
                    / (search.Problem.Columns.Length(column) + 1);
        }
    }
}

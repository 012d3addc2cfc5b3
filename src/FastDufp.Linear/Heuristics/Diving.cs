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

    /// <summary>
    /// Needs no relaxation, so that even a solve stopped in the first LP may have a solution. Each integer column goes
    /// to its cheaper side, the dearest first.
    /// </summary>
    public void FixGreedily(double work)
    {
        int mark = domain.Mark;
        int[] columns = [.. search.Integers];
        double[] costs = search.Problem.Cost,
            keys = new double[columns.Length];
        for (int k = 0; k < columns.Length; k++)
        {
            keys[k] = -Math.Abs(costs[columns[k]]);
        }

        Array.Sort(keys, columns);
        double end = search.Limit.WorkDone + work;
        bool feasible = true;
        for (int k = 0; k < columns.Length && feasible; k++)
        {
            double side = costs[columns[k]] < 0 ? domain.Upper[columns[k]] : domain.Lower[columns[k]];
            feasible =
                domain.IsFixed(columns[k])
                || (FixNear(columns[k], double.IsFinite(side) ? side : 0) && !search.Limit.IsPast(end));
        }

        if (feasible)
        {
            LpResult rest = new LpRun(search.Restrict(search.Problem), search.Limit.Nested(work: work)).SolveCold(
                presolve: true
            );
            search.Run.Iterations += rest.Iterations;
            if (rest.Status is LinearStatus.Optimal or LinearStatus.Feasible)
            {
                search.Offer(rest.ValueArray);
            }
        }

        domain.Backtrack(mark);
    }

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
        domain.Tighten(new BoundChange(column, false, value));
        if (domain.Try(new BoundChange(column, true, value)))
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
        if (count >= 60 && domain.Try(first))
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
        if (domain.Try(first) && Solves())
        {
            return true;
        }

        domain.Backtrack(mark);
        return domain.Try(first.Opposite) && Solves();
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
                double downGain = search.Pseudocosts.Gain(column, value, false),
                    upGain = search.Pseudocosts.Gain(column, value, true);
                up = fraction > 0.7 || (fraction > 0.3 && upGain < downGain);
                return up ? upGain / (downGain + 1e-9) : downGain / (upGain + 1e-9);
            case DiveRule.Guided when search.Run.Incumbent is not null:
                up = search.IncumbentValue(column) > value;
                return up ? 1 - fraction : fraction;
            case DiveRule.Guided:
                int upLocks = Locks(column, true),
                    downLocks = Locks(column, false);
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

    private int Locks(int column, bool up)
    {
        SparseProblem problem = search.Problem;
        int locks = 0;
        for (int at = problem.Columns.Start[column]; at < problem.Columns.End[column]; at++)
        {
            double[] sides = (problem.Columns.Value[at] > 0) == up ? problem.RowUpper : problem.RowLower;
            locks += double.IsFinite(sides[problem.Columns.Index[at]]) ? 1 : 0;
        }

        return locks;
    }
}

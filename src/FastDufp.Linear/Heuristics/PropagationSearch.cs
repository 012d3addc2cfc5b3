using FastDufp.Linear.Propagation;
using FastDufp.Linear.Searching;
using FastDufp.Linear.Simplex;

namespace FastDufp.Linear.Heuristics;

/// <summary>
/// Fixes the integer columns one by one, by propagation alone. At a dead end it learns a nogood and jumps back, as a
/// SAT solver does. It needs no relaxation, so that even a solve stopped in the first LP may have a solution.
/// </summary>
internal sealed class PropagationSearch(Search search)
{
    private const int DeadEndsBeforeRestart = 30;

    private readonly Domain domain = search.Domain;
    private readonly double[] wanted = new double[search.Problem.ColumnCount];
    private readonly int[] order = new int[search.Integers.Length];
    private readonly double[] keys = new double[search.Integers.Length];

    // For each choice in force: the domain's mark before it, and its place in the order.
    private readonly List<int> marks = [];
    private readonly List<int> places = [];
    private int runs;

    /// <summary>The domain must be at the root, and ends there. It stays near the guide, if there is one.</summary>
    public void Run(double[]? guide, double work)
    {
        double end = search.Limit.WorkDone + work;
        Plan(guide, runs++ % 3);
        for (double deadEnds = DeadEndsBeforeRestart; Descend((int)deadEnds, end, work); deadEnds *= 1.1)
        {
            domain.Backtrack(0);
            for (int k = 0; k < order.Length; k++)
            {
                keys[k] =
                    (1e-12 * k) - search.Learner.Activity(2 * order[k]) - search.Learner.Activity((2 * order[k]) + 1);
            }

            Sort();
        }

        domain.Backtrack(0);
    }

    private void Plan(double[]? guide, int style)
    {
        for (int k = 0; k < order.Length; k++)
        {
            int column = order[k] = search.Integers[k],
                upLocks = domain.Inequalities.Locks(column, up: true),
                downLocks = domain.Inequalities.Locks(column, up: false);
            double cost = search.Problem.Cost[column],
                noise = search.Run.Noise.Next();
            if (guide is not null)
            {
                // Columns in use settle the most, so they go first.
                wanted[column] = Math.Round(guide[column] + (0.4 * noise) - 0.1);
                keys[k] = (0.1 * noise) - Math.Min(1, guide[column] - domain.Lower[column]);
                continue;
            }

            // The dearest to its cheap side; or each to its safe side; or the cheapest for its rows into use.
            (bool up, keys[k]) = style switch
            {
                0 => (cost < 0, -Math.Abs(cost)),
                1 => (upLocks < downLocks || (upLocks == downLocks && cost < 0), k),
                _ => (downLocks > 0, ((cost + 1e-6) * (1 + noise)) / (downLocks + 0.01)),
            };
            double side = (up ? domain.Upper : domain.Lower)[column];
            wanted[column] = Math.Abs(side) < 1e5 ? side : 0;
        }

        Sort();
    }

    private void Sort()
    {
        Array.Sort(keys, order);
        search.Limit.Charge(80L * order.Length);
    }

    // True if it is worth starting again in a new order.
    private bool Descend(int mostDeadEnds, double end, double work)
    {
        marks.Clear();
        places.Clear();
        for (int place = 0, deadEnds = 0; !search.Limit.IsPast(end);)
        {
            if (!search.Propagate())
            {
                if (marks.Count == 0)
                {
                    domain.Nogoods.Add([]);
                    return false;
                }

                if (++deadEnds > mostDeadEnds)
                {
                    return true;
                }

                place = JumpBack();
                continue;
            }

            while (place < order.Length && domain.IsFixed(order[place]))
            {
                place++;
                domain.Work += 2;
            }

            if (place == order.Length)
            {
                return Complete(work);
            }

            Choose(place);
        }

        return false;
    }

    private void Choose(int place)
    {
        int column = order[place];
        double value = Math.Clamp(wanted[column], domain.Lower[column], domain.Upper[column]);
        marks.Add(domain.Mark);
        places.Add(place);
        domain.Tighten(new BoundChange(column, value == domain.Lower[column], value), Reason.Decision);
    }

    // Returns the place in the order to go on from.
    private int JumpBack()
    {
        int level = marks.Count - 1,
            actsAt = search.Learner.ActsAt;
        bool acts = actsAt >= 0 && actsAt <= marks[level];
        while (acts && level > 0 && marks[level - 1] >= actsAt)
        {
            level--;
        }

        // The values that were reached are the first to try again.
        for (int at = marks[level]; at < marks[^1]; at++)
        {
            int column = domain.Trail[at].Change.Column;
            wanted[column] = domain.IsFixed(column) ? domain.Lower[column] : wanted[column];
        }

        BoundChange last = domain.Trail[marks[^1]].Change;
        int place = places[level];
        domain.Backtrack(marks[level]);
        marks.RemoveRange(level, marks.Count - level);
        places.RemoveRange(level, places.Count - level);
        if (!acts)
        {
            domain.Tighten(last.Opposite);
        }

        return place;
    }

    // True if it gave a better solution.
    private bool Complete(double work)
    {
        double before = search.Run.Objective;
        if (order.Length == search.Problem.ColumnCount)
        {
            search.Offer(domain.Lower);
        }
        else
        {
            LpResult rest = new LpRun(search.Restrict(search.Problem), search.Limit.Nested(work)).SolveCold(
                presolve: true
            );
            search.Run.Iterations += rest.Iterations;
            if (rest.Status is LinearStatus.Optimal or LinearStatus.Feasible)
            {
                search.Offer(rest.ValueArray);
            }
        }

        return search.Run.Objective < before && double.IsFinite(before);
    }
}

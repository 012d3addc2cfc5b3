using System.Runtime.CompilerServices;
using FastDufp.Paths;
using FastDufp.Solvers.Columns;

namespace FastDufp.Solvers.Tree;

/// <summary>
/// Finds the lifted cover that the master's solution violates most in each tight cell (Marchand and Wolsey, 1999). The
/// legs of a cover together overfill the cell by some excess. Unless some of them stay off it, that much overflows, and
/// none of them can relieve more than the excess. Each other leg that comes onto the cell must displace some of the
/// cover's large ones.
/// </summary>
internal static class CoverCuts
{
    private const double Whole = 1 - 1e-6;
    private const int MostSplitLegs = 7;

    // As a share of the excess.
    private const double LeastViolation = 0.02;

    public static List<CoverCut> Separate(Master master, int most)
    {
        var found = new List<(CoverCut Cut, double Violation)>();
        Dictionary<int, List<User>> usersOf = UsersOfTightCells(master);
        foreach ((int cell, double overflow) in master.TightCells)
        {
            if (BestCover(master.Problem, cell, usersOf[cell], overflow) is { } best)
            {
                found.Add(best);
            }
        }

        return [.. found.OrderByDescending(entry => entry.Violation).Take(most).Select(entry => entry.Cut)];
    }

    /// <summary>The legs that have a sequence on each cell, with their shares there, which may be zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Dictionary<int, List<User>> UsersOfTightCells(Master master)
    {
        Problem problem = master.Problem;
        var usersOf = new Dictionary<int, List<User>>();
        var tightSteps = new List<(int Step, List<User> Users)>?[problem.ArcCount];
        foreach ((int cell, _) in master.TightCells)
        {
            (tightSteps[cell / problem.Steps] ??= []).Add((cell % problem.Steps, usersOf[cell] = []));
        }

        for (int index = 0; index < problem.Legs.Length; index++)
        {
            if (master.Find(index) is not { } contested)
            {
                Note(index, master.Main[problem.Legs[index]], 1);
                continue;
            }

            foreach (Sequence sequence in contested.Sequences)
            {
                Note(index, sequence.Paths, sequence.Share);
            }
        }

        return usersOf;

        void Note(int index, ReadOnlySpan<int> paths, double share)
        {
            Leg leg = problem.Legs[index];
            for (int start = 0, end; start < paths.Length; start = end)
            {
                end = Plan.SegmentEnd(paths, start);
                foreach (int arc in master.Paths[paths[start]])
                {
                    for (int i = 0; i < tightSteps[arc]?.Count; i++)
                    {
                        (int step, List<User> users) = tightSteps[arc]![i];
                        if (step >= leg.First + start && step < leg.First + end)
                        {
                            Add(users, new User(index, master.Cells.LoadOf(leg, arc, step), share));
                        }
                    }
                }
            }
        }
    }

    private static void Add(List<User> users, User user)
    {
        if (users.Count > 0 && users[^1].Leg == user.Leg)
        {
            users[^1] = user with { Share = users[^1].Share + user.Share };
        }
        else
        {
            users.Add(user);
        }
    }

    /// <summary>
    /// A cover holds the legs that are wholly on the cell, and the best subset of the largest that are partly on it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (CoverCut Cut, double Violation)? BestCover(
        Problem problem,
        int cell,
        List<User> users,
        double overflow
    )
    {
        users.Sort(static (a, b) => a.Load != b.Load ? b.Load.CompareTo(a.Load) : a.Leg.CompareTo(b.Leg));
        List<User> split = users.FindAll(static user => user.Share is > 1 - Whole and < Whole);
        int free = Math.Min(split.Count, MostSplitLegs);
        List<User> sure =
        [
            .. users.Where(static user => user.Share >= Whole),
            .. split.Skip(free).Where(static user => user.Share > 0.5),
        ];
        sure.Sort(static (a, b) => b.Load.CompareTo(a.Load));
        double sureExcess = sure.Sum(static user => user.Load) - problem.Capacity[cell];
        (double Violation, int Subset) best = (LeastViolation, -1);
        var large = new List<double>();
        for (int subset = 0; subset < 1 << free; subset++)
        {
            double excess = ExcessOf(subset, sureExcess, sure, split, large),
                slack = overflow - excess;
            for (int i = 0; i < split.Count && excess > 1e-6 * problem.TypicalDemand; i++)
            {
                (_, double load, double share) = split[i];
                slack +=
                    (i < free ? Holds(subset, i) : share > 0.5)
                        ? Math.Min(load, excess) * (1 - share)
                        : -Lifted(load, excess, large) * share;
            }

            best =
                excess > 1e-6 * problem.TypicalDemand && -slack / excess > best.Violation
                    ? (-slack / excess, subset)
                    : best;
        }

        if (best.Subset < 0)
        {
            return null;
        }

        double bestExcess = ExcessOf(best.Subset, sureExcess, sure, split, large);
        HashSet<int> cover =
        [
            .. sure.Concat(split.Take(free).Where((_, i) => Holds(best.Subset, i))).Select(static user => user.Leg),
        ];
        return (CutOf(cell, users, cover, bestExcess, large), best.Violation);
    }

    private static bool Holds(int subset, int item) => ((subset >> item) & 1) == 1;

    /// <summary>Also lists the cover's loads above that excess, largest first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double ExcessOf(int subset, double excess, List<User> sure, List<User> split, List<double> large)
    {
        large.Clear();
        for (int i = 0; subset >> i > 0; i++)
        {
            excess += Holds(subset, i) ? split[i].Load : 0;
        }

        for (int i = 0, j = 0; excess > 0 && (i < sure.Count || subset >> j > 0);)
        {
            if (subset >> j > 0 && !Holds(subset, j))
            {
                j++;
                continue;
            }

            double load =
                subset >> j > 0 && (i == sure.Count || split[j].Load > sure[i].Load) ? split[j++].Load : sure[i++].Load;
            if (load <= excess)
            {
                break;
            }

            large.Add(load);
        }

        return excess;
    }

    /// <summary>
    /// The weight of a leg outside the cover: the excess for each large leg that it would displace, and part of it for
    /// the last.
    /// </summary>
    private static double Lifted(double load, double excess, List<double> large)
    {
        double weight = 0;
        for (int i = 0; i < large.Count; i++)
        {
            double beyond = load - (large[i] - excess);
            if (beyond <= excess || i == large.Count - 1)
            {
                return weight + Math.Max(0, beyond);
            }

            (weight, load) = (weight + excess, load - large[i]);
        }

        return load;
    }

    private static CoverCut CutOf(int cell, List<User> users, HashSet<int> cover, double excess, List<double> large)
    {
        (List<int> legs, List<double> weights, double limit) = ([], [], -excess);
        foreach ((int leg, double load, _) in users)
        {
            double weight = cover.Contains(leg) ? Math.Min(load, excess) : Lifted(load, excess, large);
            limit += cover.Contains(leg) ? weight : 0;
            if (weight > 0)
            {
                legs.Add(leg);
                weights.Add(weight);
            }
        }

        return new CoverCut(cell, [.. legs], [.. weights], limit);
    }

    private readonly record struct User(int Leg, double Load, double Share);
}

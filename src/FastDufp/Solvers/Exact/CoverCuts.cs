using FastDufp.Paths;

namespace FastDufp.Solvers.Exact;

/// <summary>
/// Legs that together overfill a cell by <paramref name="Excess"/>: unless some of them stay off it, that much overflows. With each
/// weight the lesser of a leg's demand and the excess, the weights of the legs that are off the cell, plus its overflow, reach the
/// excess (Marchand and Wolsey, 1999).
/// </summary>
internal sealed record CoverCut(int Cell, int[] Legs, double[] Weights, double Excess)
{
    /// <summary>The most that the weights of the legs on the cell, less its overflow, can be.</summary>
    public double Limit { get; } = Weights.Sum() - Excess;

    /// <summary>Its place in the LP.</summary>
    public int Row { get; set; }

    /// <summary>What a unit of weight pays, from the last LP solution.</summary>
    public double Price { get; set; }

    /// <summary>The number of the last LP solve in which it was tight.</summary>
    public long LastUsed { get; set; }
}

/// <summary>Finds the cover that a fractional solution violates most in each priced cell.</summary>
internal static class CoverCuts
{
    private const double Whole = 1 - 1e-6;
    private const double LeastViolation = 0.02;
    private const int MostSplitLegs = 7;

    public static List<CoverCut> Separate(Problem problem, Master master)
    {
        var usersOf = new Dictionary<int, List<(int Leg, double Share)>>();
        foreach (Sequence sequence in master.Solution)
        {
            for (int i = 0; i < sequence.Paths.Length; i++)
            {
                foreach (int arc in master.Paths[sequence.Paths[i]])
                {
                    int cell = (arc * problem.Steps) + problem.Legs[sequence.Leg].First + i;
                    if (master.CellPrices[cell] > 0)
                    {
                        List<(int Leg, double Share)> users = usersOf.TryGetValue(cell, out var known) ? known : usersOf[cell] = [];
                        if (users.Count > 0 && users[^1].Leg == sequence.Leg)
                        {
                            users[^1] = (sequence.Leg, users[^1].Share + sequence.Share);
                        }
                        else
                        {
                            users.Add((sequence.Leg, sequence.Share));
                        }
                    }
                }
            }
        }

        return [.. usersOf.Select(entry => BestCover(problem, entry.Key, entry.Value, master.OverflowIn(entry.Key))).OfType<CoverCut>()];
    }

    /// <summary>A cover holds the legs that are wholly on the cell, and the best subset of those that are partly on it.</summary>
    private static CoverCut? BestCover(Problem problem, int cell, List<(int Leg, double Share)> users, double overflow)
    {
        double DemandOf(int leg) => problem.Legs[leg].Demand[cell % problem.Steps];

        (int Leg, double Share)[] split = [.. users.Where(user => user.Share < Whole).OrderByDescending(user => user.Share * DemandOf(user.Leg)).Take(MostSplitLegs)];
        int[] whole = [.. users.Where(user => user.Share >= Whole).Select(user => user.Leg)];
        double wholeExcess = whole.Sum(DemandOf) - problem.Capacity[cell];
        (double Violation, int Subset, double Excess) best = (LeastViolation * problem.TypicalDemand, 0, 0);
        for (int subset = 1; subset < 1 << split.Length; subset++)
        {
            double excess = wholeExcess, off = 0;
            for (int i = 0; i < split.Length; i++)
            {
                excess += ((subset >> i) & 1) * DemandOf(split[i].Leg);
            }

            for (int i = 0; i < split.Length; i++)
            {
                off += ((subset >> i) & 1) * Math.Min(excess, DemandOf(split[i].Leg)) * (1 - split[i].Share);
            }

            best = excess > 0 && excess - off - overflow > best.Violation ? (excess - off - overflow, subset, excess) : best;
        }

        int[] legs = [.. whole, .. split.Where((_, i) => ((best.Subset >> i) & 1) == 1).Select(user => user.Leg)];
        return best.Subset == 0 ? null : new CoverCut(cell, legs, [.. legs.Select(leg => Math.Min(best.Excess, DemandOf(leg)))], best.Excess);
    }
}

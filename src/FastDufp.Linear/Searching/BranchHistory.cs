using FastDufp.Linear.Propagation;

namespace FastDufp.Linear.Searching;

/// <summary>What came of one branch.</summary>
internal readonly struct Observation(int slot, double rate, int inferences, bool isDeadEnd)
{
    public readonly int Slot = slot;

    /// <summary>The rise of the bound for each unit that the column moved, or not a number.</summary>
    public readonly double Rate = rate;

    /// <summary>How many other bounds it moved.</summary>
    public readonly int Inferences = inferences;
    public readonly bool IsDeadEnd = isDeadEnd;
}

/// <summary>What branching on each column has brought, up and down: pseudocosts, inferences and dead ends.</summary>
internal sealed class BranchHistory(int columnCount)
{
    private readonly Tally[] tallies = new Tally[2 * columnCount];
    private Tally total;

    /// <summary>If set, it gets each of the search's own observations.</summary>
    public List<Observation>? Log { get; set; }

    private double MeanRate => (total.Rates + 1e-6) / Math.Max(1, total.RateCount);

    /// <summary>
    /// Starts from another history, as if each of its means had been seen once. The columns are the other's number of
    /// each, or null if they are the same.
    /// </summary>
    public void Inherit(BranchHistory other, int[]? otherColumns)
    {
        for (int slot = 0; slot < tallies.Length; slot++)
        {
            Tally known = other.tallies[otherColumns is null ? slot : (2 * otherColumns[slot / 2]) + (slot % 2)];
            if (known.Count > 0 && tallies[slot].Count == 0)
            {
                Add(new Observation(slot, known.Rates / known.RateCount, (int)(known.Inferences / known.Count), false));
            }
        }
    }

    /// <summary>Notes a branch on a column that had some value. The gain is not a number if it is not known.</summary>
    public void Record(BoundChange branch, double value, double gain, int inferences, bool isDeadEnd)
    {
        double rate = Math.Max(0, gain) / Math.Max(1e-4, Math.Abs(branch.Value - value));
        var observation = new Observation(branch.Slot, rate, inferences, isDeadEnd);
        Add(observation);
        Log?.Add(observation);
    }

    public void Add(Observation observation)
    {
        tallies[observation.Slot].Add(observation);
        total.Add(observation);
    }

    public int Observations(int column) => Math.Min(tallies[2 * column].RateCount, tallies[(2 * column) + 1].RateCount);

    /// <summary>The expected rise of the bound when a fractional value is rounded.</summary>
    public double Gain(int column, double value, bool up)
    {
        ref Tally tally = ref tallies[BoundChange.SlotOf(column, !up)];
        return (tally.RateCount > 0 ? tally.Rates / tally.RateCount : MeanRate)
            * (up ? Math.Ceiling(value) - value : value - Math.Floor(value));
    }

    public double Inferences(int slot) => tallies[slot].Count > 0 ? tallies[slot].Inferences / tallies[slot].Count : 0;

    /// <summary>
    /// Hybrid branching (Achterberg and Berthold, 2009). A branching is good when both of its sides gain. Where gains
    /// are alike, as when all are zero, its part in nogoods, its dead ends and its inferences decide.
    /// </summary>
    public double Score(int column, double downGain, double upGain, Learner learner)
    {
        int up = 2 * column,
            down = up + 1;
        double count = Math.Max(1, total.Count);
        return Product(downGain, upGain, MeanRate, 1e-4)
            + (1e-2 * Product(learner.Activity(down), learner.Activity(up), 5.0 / tallies.Length, 1e-2))
            + (1e-4 * Product(tallies[down].DeadEndShare, tallies[up].DeadEndShare, total.DeadEnds / count, 1e-2))
            + (1e-4 * Product(Inferences(down), Inferences(up), total.Inferences / count, 1e-2));
    }

    // From 0 to 1, and a half for two values at the mean.
    private static double Product(double down, double up, double mean, double floor)
    {
        mean = Math.Max(mean, 1e-9);
        double product = Math.Max(down / mean, floor) * Math.Max(up / mean, floor);
        return 1 - (1 / (1 + product));
    }

    private struct Tally
    {
        public double Rates;
        public double Inferences;
        public int RateCount;
        public int Count;
        public int DeadEnds;

        public readonly double DeadEndShare => DeadEnds / Math.Max(1.0, Count);

        public void Add(Observation observation)
        {
            Count++;
            Inferences += observation.Inferences;
            DeadEnds += observation.IsDeadEnd ? 1 : 0;
            if (double.IsFinite(observation.Rate))
            {
                Rates += observation.Rate;
                RateCount++;
            }
        }
    }
}

using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Cuts;

/// <summary>
/// The lifted cover inequality of a knapsack with a continuous term (Marchand and Wolsey, 1999). On the flows through a
/// node it gives a lifted flow cover.
/// </summary>
internal sealed class MixedCover(MixedKnapsack knapsack, SolveLimit limit)
{
    private KnapsackTerm[] terms = [];
    private double[] keys = [];

    // The running sums of the cover's entries that pass the excess, largest first.
    private double[] steps = [];
    private int stepCount;
    private double excess;
    private double side;

    /// <summary>Finds a cover, and returns the depth of its cut.</summary>
    public double Find()
    {
        int count = knapsack.Count;
        if (terms.Length < count)
        {
            (terms, keys, steps) = (new KnapsackTerm[2 * count], new double[2 * count], new double[2 * count]);
        }

        limit.Charge(50 + (12L * count));
        int candidates = MakePositive(),
            size = 0;
        if (candidates <= 0 || side < MixedKnapsack.Tolerance)
        {
            return 0;
        }

        Array.Sort(keys, terms, 0, candidates);
        double least = 1e-5 * Math.Max(1, side);
        for (excess = -side; size < candidates && excess <= least; size++)
        {
            excess += terms[size].Entry;
        }

        return excess > least ? Lift(size) : 0;
    }

    /// <summary>Writes the cut that was found, and returns its side.</summary>
    public double Write(SparseVector cut) => knapsack.Write(terms.AsSpan(0, knapsack.Count), 1 / excess, side, cut);

    // Returns how many binary terms are in use. They stand first. Returns -1 if a term cannot be complemented.
    private int MakePositive()
    {
        int candidates = 0;
        side = knapsack.Side;
        for (int k = 0; k < knapsack.Count; k++)
        {
            KnapsackTerm term = knapsack.Terms[k];
            if (term.Entry < 0 && !(term.Range < 1e6))
            {
                return -1;
            }

            side += term.Entry < 0 ? term.Complement() : 0;
            terms[k] = term;
            if (term.Range == 1 && term.Distance > MixedKnapsack.Tolerance)
            {
                // Those at one go first, and then by the weight that they bring.
                keys[candidates] =
                    term.Distance > 1 - MixedKnapsack.Tolerance ? double.MinValue : -term.Distance * term.Entry;
                terms[k] = terms[candidates];
                terms[candidates++] = term;
            }
        }

        return candidates;
    }

    private double Lift(int coverSize)
    {
        stepCount = 0;
        for (int k = 0; k < coverSize; k++)
        {
            steps[stepCount] = -terms[k].Entry;
            stepCount += terms[k].Entry > excess ? 1 : 0;
        }

        if (stepCount == 0)
        {
            return 0;
        }

        Array.Sort(steps, 0, stepCount);
        for (int k = 0; k < stepCount; k++)
        {
            steps[k] = (k > 0 ? steps[k - 1] : 0) - steps[k];
        }

        side = -1;
        double activity = -knapsack.Continuous / excess,
            squares = knapsack.ContinuousSquares / (excess * excess);
        for (int k = 0; k < knapsack.Count; k++)
        {
            ref KnapsackTerm term = ref terms[k];
            term.Entry = k < coverSize ? Math.Min(term.Entry / excess, 1) : Lifted(term.Entry);
            side += k < coverSize ? term.Entry : 0;
            activity += term.Entry * term.Distance;
            squares += term.Entry * term.Entry;
        }

        return (activity - side) / Math.Sqrt(squares);
    }

    // The function is superadditive, so all terms are lifted at once. It climbs by one just before each step.
    private double Lifted(double weight)
    {
        int passed = Array.BinarySearch(steps, 0, stepCount - 1, weight);
        passed = passed < 0 ? ~passed : passed;
        return passed + Math.Max(0, 1 + ((weight - steps[passed]) / excess));
    }
}

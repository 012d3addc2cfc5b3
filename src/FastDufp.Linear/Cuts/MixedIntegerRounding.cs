using System.Runtime.CompilerServices;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Cuts;

/// <summary>
/// Complemented mixed-integer rounding (Marchand and Wolsey, 2001). On a row of the simplex tableau it gives Gomory's
/// cut, or a better one.
/// </summary>
internal sealed class MixedIntegerRounding(MixedKnapsack knapsack, SolveLimit limit)
{
    private const double LeastFraction = 0.01;
    private const int MostDivisors = 8;
    private const int MostComplements = 20;

    private readonly double[] divisors = new double[MostDivisors + 2];
    private double divisor;

    /// <summary>Finds the best divisor and complements, and returns the depth of that cut.</summary>
    public double Find()
    {
        double depth = ChooseDivisor();
        for (int k = 0; k < Math.Min(knapsack.InsideCount, MostComplements) && depth > 0; k++)
        {
            ref KnapsackTerm term = ref knapsack.Terms[k];
            if (term.Range < 1e6)
            {
                double side = knapsack.Side;
                knapsack.Side += term.Complement();
                double flipped = Depth(divisor);
                if (flipped > depth)
                {
                    depth = flipped;
                }
                else
                {
                    term.Complement();
                    knapsack.Side = side;
                }
            }
        }

        return depth;
    }

    /// <summary>Writes the cut that was found, and returns its side. The knapsack is then spent.</summary>
    public double Write(SparseVector cut)
    {
        double side = knapsack.Side / divisor,
            fraction = WholeNumbers.Fraction(side);
        Span<KnapsackTerm> terms = knapsack.Terms.AsSpan(0, knapsack.Count);
        foreach (ref KnapsackTerm term in terms)
        {
            term.Entry = Rounded(term.Entry / divisor, fraction, 1 / (1 - fraction));
        }

        return knapsack.Write(terms, 1 / (divisor * (1 - fraction)), Math.Floor(side), cut);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Rounded(double entry, double sideFraction, double stretch)
    {
        double floor = Math.Floor(entry + 1e-12);
        return floor + (double.MaxNative(0, entry - floor - sideFraction) * stretch);
    }

    private double ChooseDivisor()
    {
        int count = 0;
        double largest = 0,
            best = 0;
        for (int k = 0; k < knapsack.InsideCount; k++)
        {
            double size = Math.Abs(knapsack.Terms[k].Entry);
            largest = Math.Max(largest, size);
            if (size > 1e-4 && count < MostDivisors && !IsListed(size, count))
            {
                divisors[count++] = size;
            }
        }

        divisors[count++] = largest + 1;
        if (!IsListed(1, count))
        {
            divisors[count++] = 1;
        }

        for (int k = 0; k < count; k++)
        {
            best = Consider(divisors[k], best);
        }

        for (double whole = divisor, part = 2; part <= 8 && best > 0; part *= 2)
        {
            best = Consider(whole / part, best);
        }

        return best;
    }

    private bool IsListed(double size, int count)
    {
        for (int k = 0; k < count; k++)
        {
            if (Math.Abs(divisors[k] - size) < 1e-9 * size)
            {
                return true;
            }
        }

        return false;
    }

    private double Consider(double candidate, double best)
    {
        double depth = Depth(candidate);
        divisor = depth > best ? candidate : divisor;
        return Math.Max(best, depth);
    }

    [MethodImpl(Hot.Loop)]
    private double Depth(double candidate)
    {
        double inverse = 1 / candidate,
            side = knapsack.Side / candidate,
            fraction = WholeNumbers.Fraction(side),
            stretch = 1 / (1 - fraction),
            weight = inverse * stretch;
        if (fraction < LeastFraction || fraction > 1 - LeastFraction || Math.Abs(side) > 1e7)
        {
            return 0;
        }

        KnapsackTerm[] terms = knapsack.Terms;
        double violation = (-knapsack.Continuous * weight) - Math.Floor(side),
            squares = knapsack.ContinuousSquares * weight * weight;
        int k = 0;

        // The terms at their bounds only add to the norm.
        for (; k < knapsack.InsideCount || (k < knapsack.Count && violation > MixedKnapsack.Tolerance); k++)
        {
            double entry = Rounded(terms[k].Entry * inverse, fraction, stretch);
            violation += entry * terms[k].Distance;
            squares += entry * entry;
        }

        limit.Charge(20 + (3L * k));
        return violation > MixedKnapsack.Tolerance ? violation / Math.Sqrt(squares + 1e-12) : 0;
    }
}

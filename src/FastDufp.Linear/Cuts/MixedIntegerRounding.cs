using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Cuts;

/// <summary>
/// Derives a cut from a sum of rows by complemented mixed-integer rounding (Marchand and Wolsey, 2001). On a row of
/// the simplex tableau this gives Gomory's cut, or a better one.
/// </summary>
internal sealed class MixedIntegerRounding(CutPoint point, CutPool pool, SolveLimit limit)
{
    private const double Tolerance = 1e-6;
    private const double LeastFraction = 0.01;
    private const int MostDivisors = 8;

    private readonly SparseVector integerSum = new(point.Values.Length);
    private readonly SparseVector cut = new(point.ColumnCount);
    private readonly Term[] integers = new Term[point.Values.Length];
    private readonly Term[] continuous = new Term[point.Values.Length];
    private readonly double[] divisors = new double[MostDivisors + 2];
    private int integerCount;
    private int continuousCount;
    private double continuousActivity;
    private double continuousSquares;
    private double side;

    /// <summary>Tries the inequality "sign times sum is at most zero". True if the pool took a cut.</summary>
    public bool Separate(SparseVector sum, double sign)
    {
        limit.Charge(100 + (15L * sum.Count));
        if (!MeasureFromBounds(sum, sign))
        {
            return false;
        }

        double divisor = ChooseDivisor(out double depth);
        if (depth <= Tolerance)
        {
            return false;
        }

        for (int k = 0, tried = 0; k < integerCount && tried < 20; k++)
        {
            if (integers[k].Distance > Tolerance && double.IsFinite(RangeOf(integers[k])))
            {
                tried++;
                Complement(ref integers[k]);
                double flipped = Depth(divisor);
                if (flipped > depth)
                {
                    depth = flipped;
                }
                else
                {
                    Complement(ref integers[k]);
                }
            }
        }

        return pool.Offer(point, cut, BuildCut(divisor));
    }

    private static double Rounded(double entry, double sideFraction)
    {
        double floor = Math.Floor(entry + 1e-12);
        return floor + (double.MaxNative(0, entry - floor - sideFraction) / (1 - sideFraction));
    }

    private double RangeOf(Term term) => point.Upper[term.Variable] - point.Lower[term.Variable];

    // Rewrites the sum in distances from the nearest bounds. Continuous terms that can only help the inequality are
    // dropped.
    private bool MeasureFromBounds(SparseVector sum, double sign)
    {
        integerSum.Clear();
        side = continuousActivity = continuousSquares = integerCount = continuousCount = 0;
        for (int k = 0; k < sum.Count; k++)
        {
            int variable = sum.Index[k];
            double entry = sign * sum.Values[variable];
            if (point.Lower[variable] == point.Upper[variable])
            {
                side -= entry * point.Lower[variable];
            }
            else if (Math.Abs(entry) > 1e-12 && point.IsInteger[variable])
            {
                integerSum.Add(variable, entry);
            }
            else if (Math.Abs(entry) > 1e-12)
            {
                MeasureContinuous(variable, entry);
            }
        }

        for (int k = 0; k < integerSum.Count; k++)
        {
            int variable = integerSum.Index[k];
            double entry = integerSum.Values[variable],
                below = point.Values[variable] - point.Lower[variable],
                above = point.Upper[variable] - point.Values[variable];
            bool fromUpper = above < below;
            side -= entry * (fromUpper ? point.Upper[variable] : point.Lower[variable]);
            integers[integerCount++] = new Term
            {
                Variable = variable,
                FromUpper = fromUpper,
                Entry = fromUpper ? -entry : entry,
                Distance = Math.Min(below, above),
            };
        }

        return integerCount > 0 && double.IsFinite(side);
    }

    private void MeasureContinuous(int variable, double entry)
    {
        double below = point.RoomBelow(variable),
            above = point.RoomAbove(variable);
        bool fromUpper = Math.Abs(above - below) < Tolerance ? entry < 0 : above < below;
        VariableBound bound = fromUpper ? point.Ceilings[variable] : point.Floors[variable];
        side -=
            entry
            * (
                bound.Exists ? bound.Constant
                : fromUpper ? point.Upper[variable]
                : point.Lower[variable]
            );
        if (bound.Exists)
        {
            integerSum.Add(bound.Column, entry * bound.Slope);
        }

        if ((entry > 0) == fromUpper)
        {
            continuous[continuousCount++] = new Term
            {
                Variable = variable,
                FromUpper = fromUpper,
                Entry = -Math.Abs(entry),
            };
            continuousActivity -= Math.Abs(entry) * (fromUpper ? above : below);
            continuousSquares += entry * entry;
        }
    }

    private void Complement(ref Term term)
    {
        side -= term.Entry * RangeOf(term);
        term.Entry = -term.Entry;
        term.Distance = RangeOf(term) - term.Distance;
        term.FromUpper = !term.FromUpper;
    }

    private double ChooseDivisor(out double bestDepth)
    {
        int count = 0;
        double largest = 0,
            best = 1;
        for (int k = 0; k < integerCount; k++)
        {
            double size = Math.Abs(integers[k].Entry);
            if (integers[k].Distance > Tolerance && size > 1e-4)
            {
                largest = Math.Max(largest, size);
                if (count < MostDivisors && Array.IndexOf(divisors, size, 0, count) < 0)
                {
                    divisors[count++] = size;
                }
            }
        }

        bestDepth = 0;
        if (count == 0)
        {
            return best;
        }

        divisors[count++] = largest + 1;
        for (int k = 0; k < count + 3 && (k < count || bestDepth > 0); k++)
        {
            // The best of the entries is tried again halved, quartered and eighthed.
            divisors[count] = k <= count ? best / 2 : divisors[count] / 2;
            double divisor = divisors[Math.Min(k, count)],
                depth = Depth(divisor);
            if (depth > bestDepth)
            {
                (best, bestDepth) = (divisor, depth);
            }
        }

        return best;
    }

    private double Depth(double divisor)
    {
        double side = this.side / divisor,
            fraction = WholeNumbers.Fraction(side),
            scale = 1 / (divisor * (1 - fraction));
        if (fraction < LeastFraction || fraction > 1 - LeastFraction || Math.Abs(side) > 1e7)
        {
            return 0;
        }

        double violation = (continuousActivity * scale) - Math.Floor(side),
            squares = continuousSquares * scale * scale;
        for (int k = 0; k < integerCount; k++)
        {
            double entry = Rounded(integers[k].Entry / divisor, fraction);
            violation += entry * integers[k].Distance;
            squares += entry * entry;
        }

        limit.Charge(4L * integerCount);
        return violation / Math.Sqrt(squares + 1e-12);
    }

    // Writes the cut over the columns, and returns its side.
    private double BuildCut(double divisor)
    {
        cut.Clear();
        double fraction = WholeNumbers.Fraction(this.side / divisor),
            side = Math.Floor(this.side / divisor);
        for (int k = 0; k < integerCount; k++)
        {
            side += AddTerm(integers[k], Rounded(integers[k].Entry / divisor, fraction));
        }

        for (int k = 0; k < continuousCount; k++)
        {
            side += AddTerm(continuous[k], continuous[k].Entry / (divisor * (1 - fraction)));
        }

        return side + (1e-11 * (1 + Math.Abs(side)));
    }

    private double AddTerm(Term term, double entry)
    {
        int variable = term.Variable;
        entry = term.FromUpper ? -entry : entry;
        if (entry == 0)
        {
            return 0;
        }

        if (variable < point.ColumnCount)
        {
            cut.Add(variable, entry);
        }
        else
        {
            cut.Add(point.Rows, variable - point.ColumnCount, entry);
            limit.Charge(4L * point.Rows.Length(variable - point.ColumnCount));
        }

        VariableBound bound = term.FromUpper ? point.Ceilings[variable] : point.Floors[variable];
        if (bound.Exists)
        {
            cut.Add(bound.Column, -entry * bound.Slope);
        }

        return entry
            * (
                bound.Exists ? bound.Constant
                : term.FromUpper ? point.Upper[variable]
                : point.Lower[variable]
            );
    }

    // A multiple of a variable's distance from one of its bounds.
    private struct Term
    {
        public int Variable;
        public bool FromUpper;
        public double Entry;
        public double Distance;
    }
}

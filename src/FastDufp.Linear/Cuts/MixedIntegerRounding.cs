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

    private readonly SparseVector _integerSum = new(point.Values.Length);
    private readonly SparseVector _cut = new(point.ColumnCount);
    private readonly Term[] _integers = new Term[point.Values.Length];
    private readonly Term[] _continuous = new Term[point.Values.Length];
    private readonly double[] _divisors = new double[MostDivisors + 2];
    private int _integerCount;
    private int _continuousCount;
    private double _continuousActivity;
    private double _continuousSquares;
    private double _side;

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

        for (int k = 0, tried = 0; k < _integerCount && tried < 20; k++)
        {
            if (_integers[k].Distance > Tolerance && double.IsFinite(RangeOf(_integers[k])))
            {
                tried++;
                Complement(ref _integers[k]);
                double flipped = Depth(divisor);
                if (flipped > depth)
                {
                    depth = flipped;
                }
                else
                {
                    Complement(ref _integers[k]);
                }
            }
        }

        return pool.Offer(point, _cut, BuildCut(divisor));
    }

    private static double Rounded(double entry, double sideFraction)
    {
        double floor = Math.Floor(entry + 1e-12);
        return floor + (double.MaxNative(0, entry - floor - sideFraction) / (1 - sideFraction));
    }

    private double RangeOf(Term term) => point.Upper[term.Variable] - point.Lower[term.Variable];

    // Rewrites the sum in distances from the nearest bounds. Continuous terms that can only help the inequality are dropped.
    private bool MeasureFromBounds(SparseVector sum, double sign)
    {
        _integerSum.Clear();
        _side = _continuousActivity = _continuousSquares = _integerCount = _continuousCount = 0;
        for (int k = 0; k < sum.Count; k++)
        {
            int variable = sum.Index[k];
            double entry = sign * sum.Values[variable];
            if (point.Lower[variable] == point.Upper[variable])
            {
                _side -= entry * point.Lower[variable];
            }
            else if (Math.Abs(entry) > 1e-12 && point.IsInteger[variable])
            {
                _integerSum.Add(variable, entry);
            }
            else if (Math.Abs(entry) > 1e-12)
            {
                MeasureContinuous(variable, entry);
            }
        }

        for (int k = 0; k < _integerSum.Count; k++)
        {
            int variable = _integerSum.Index[k];
            double entry = _integerSum.Values[variable], below = point.Values[variable] - point.Lower[variable], above = point.Upper[variable] - point.Values[variable];
            bool fromUpper = above < below;
            _side -= entry * (fromUpper ? point.Upper[variable] : point.Lower[variable]);
            _integers[_integerCount++] = new Term { Variable = variable, FromUpper = fromUpper, Entry = fromUpper ? -entry : entry, Distance = Math.Min(below, above) };
        }

        return _integerCount > 0 && double.IsFinite(_side);
    }

    private void MeasureContinuous(int variable, double entry)
    {
        double below = point.RoomBelow(variable), above = point.RoomAbove(variable);
        bool fromUpper = Math.Abs(above - below) < Tolerance ? entry < 0 : above < below;
        VariableBound bound = fromUpper ? point.Ceilings[variable] : point.Floors[variable];
        _side -= entry * (bound.Exists ? bound.Constant : fromUpper ? point.Upper[variable] : point.Lower[variable]);
        if (bound.Exists)
        {
            _integerSum.Add(bound.Column, entry * bound.Slope);
        }

        if ((entry > 0) == fromUpper)
        {
            _continuous[_continuousCount++] = new Term { Variable = variable, FromUpper = fromUpper, Entry = -Math.Abs(entry) };
            _continuousActivity -= Math.Abs(entry) * (fromUpper ? above : below);
            _continuousSquares += entry * entry;
        }
    }

    private void Complement(ref Term term)
    {
        _side -= term.Entry * RangeOf(term);
        term.Entry = -term.Entry;
        term.Distance = RangeOf(term) - term.Distance;
        term.FromUpper = !term.FromUpper;
    }

    private double ChooseDivisor(out double bestDepth)
    {
        int count = 0;
        double largest = 0, best = 1;
        for (int k = 0; k < _integerCount; k++)
        {
            double size = Math.Abs(_integers[k].Entry);
            if (_integers[k].Distance > Tolerance && size > 1e-4)
            {
                largest = Math.Max(largest, size);
                if (count < MostDivisors && Array.IndexOf(_divisors, size, 0, count) < 0)
                {
                    _divisors[count++] = size;
                }
            }
        }

        bestDepth = 0;
        if (count == 0)
        {
            return best;
        }

        _divisors[count++] = largest + 1;
        for (int k = 0; k < count + 3 && (k < count || bestDepth > 0); k++)
        {
            // The best of the entries is tried again halved, quartered and eighthed.
            _divisors[count] = k <= count ? best / 2 : _divisors[count] / 2;
            double divisor = _divisors[Math.Min(k, count)], depth = Depth(divisor);
            if (depth > bestDepth)
            {
                (best, bestDepth) = (divisor, depth);
            }
        }

        return best;
    }

    private double Depth(double divisor)
    {
        double side = _side / divisor, fraction = WholeNumbers.Fraction(side), scale = 1 / (divisor * (1 - fraction));
        if (fraction < LeastFraction || fraction > 1 - LeastFraction || Math.Abs(side) > 1e7)
        {
            return 0;
        }

        double violation = (_continuousActivity * scale) - Math.Floor(side), squares = _continuousSquares * scale * scale;
        for (int k = 0; k < _integerCount; k++)
        {
            double entry = Rounded(_integers[k].Entry / divisor, fraction);
            violation += entry * _integers[k].Distance;
            squares += entry * entry;
        }

        limit.Charge(4L * _integerCount);
        return violation / Math.Sqrt(squares + 1e-12);
    }

    // Writes the cut over the columns, and returns its side.
    private double BuildCut(double divisor)
    {
        _cut.Clear();
        double fraction = WholeNumbers.Fraction(_side / divisor), side = Math.Floor(_side / divisor);
        for (int k = 0; k < _integerCount; k++)
        {
            side += AddTerm(_integers[k], Rounded(_integers[k].Entry / divisor, fraction));
        }

        for (int k = 0; k < _continuousCount; k++)
        {
            side += AddTerm(_continuous[k], _continuous[k].Entry / (divisor * (1 - fraction)));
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
            _cut.Add(variable, entry);
        }
        else
        {
            _cut.Add(point.Rows, variable - point.ColumnCount, entry);
            limit.Charge(4L * point.Rows.Length(variable - point.ColumnCount));
        }

        VariableBound bound = term.FromUpper ? point.Ceilings[variable] : point.Floors[variable];
        if (bound.Exists)
        {
            _cut.Add(bound.Column, -entry * bound.Slope);
        }

        return entry * (bound.Exists ? bound.Constant : term.FromUpper ? point.Upper[variable] : point.Lower[variable]);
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

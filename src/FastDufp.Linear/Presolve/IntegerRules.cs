using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Presolve;

/// <summary>Strengthens the relaxation of a MIP without changing its solutions (Savelsbergh, 1994).</summary>
internal sealed class IntegerRules(ShrinkingProblem problem)
{
    private const double Tolerance = 1e-6;
    private const double LargestBound = 1e8;

    private readonly SparseProblem numbers = problem.Numbers;

    public void Apply(int row)
    {
        TightenColumns(row);
        RoundSides(row);
        ActivityRange range = problem.Range(row);
        double lower = numbers.RowLower[row],
            upper = numbers.RowUpper[row];
        if (range.Least >= lower && range.Greatest > upper)
        {
            ShrinkEntries(row, 1, upper, range.Greatest - upper);
        }
        else if (range.Greatest <= upper && range.Least < lower)
        {
            ShrinkEntries(row, -1, -lower, lower - range.Least);
        }
    }

    private void TightenColumns(int row)
    {
        ActivityRange range = problem.Range(row);
        Line entries = problem.Row(row);
        for (int k = 0; k < entries.Length; k++)
        {
            int column = entries.Index(k);
            double lower = numbers.Lower[column],
                upper = numbers.Upper[column];
            range.Imply(
                numbers.RowLower[row],
                numbers.RowUpper[row],
                entries.Value(k),
                lower,
                upper,
                out double least,
                out double most
            );

            // Small gains on continuous columns could go on for ever, and would only pile up rounding errors.
            double gain = numbers.IsInteger[column]
                ? Tolerance
                : 1e-3
                    + (
                        0.05
                        * (double.IsFinite(upper - lower) ? upper - lower : Math.Min(Math.Abs(lower), Math.Abs(upper)))
                    );
            bool raises = Math.Abs(least) < LargestBound && (double.IsInfinity(lower) || least > lower + gain);
            bool lowers = Math.Abs(most) < LargestBound && (double.IsInfinity(upper) || most < upper - gain);
            if ((raises || lowers) && Math.Abs(entries.Value(k)) > 1e-3)
            {
                problem.Tighten(column, raises ? least : lower, lowers ? most : upper);
            }
        }
    }

    // A sum of whole multiples of a divisor can only reach multiples of it. Dividing by it shows the row's plain form.
    private void RoundSides(int row)
    {
        const double Denominator = 360_000;
        Line entries = problem.Row(row);
        double divisor = 0;
        for (int k = 0; k < entries.Length; k++)
        {
            double size = Math.Abs(entries.Value(k)) * Denominator;
            if (!numbers.IsInteger[entries.Index(k)] || size > 1e15 || WholeNumbers.Distance(size) > 1e-15 * size)
            {
                return;
            }

            divisor = size == divisor ? divisor : WholeNumbers.CommonDivisor(divisor, Math.Round(size));
        }

        divisor /= Denominator;
        double lower = Math.Ceiling(
                ((numbers.RowLower[row] - Tolerance) / divisor) - (1e-14 * Math.Abs(numbers.RowLower[row] / divisor))
            ),
            upper = Math.Floor(
                ((numbers.RowUpper[row] + Tolerance) / divisor) + (1e-14 * Math.Abs(numbers.RowUpper[row] / divisor))
            );
        if (divisor < 1e-3 || (divisor == 1 && lower == numbers.RowLower[row] && upper == numbers.RowUpper[row]))
        {
            return;
        }

        problem.IsInfeasible |= lower > upper;
        if (divisor < 1 && entries.Largest() > 100 * divisor)
        {
            // Whole entries would be large ones.
            if (
                divisor * lower > numbers.RowLower[row] + Tolerance
                || divisor * upper < numbers.RowUpper[row] - Tolerance
            )
            {
                problem.SetRowBounds(row, divisor * lower, divisor * upper);
            }

            return;
        }

        problem.SetRowBounds(row, lower, upper);
        problem.DivideEntries(row, divisor);
    }

    // The signed row is at most its side, and can pass it by the excess. One step of an integer column with a larger
    // entry makes the row redundant, and an entry as large as the excess does that too.
    private void ShrinkEntries(int row, int sign, double side, double excess)
    {
        if (!(excess > 1e-4 && excess < problem.Row(row).Largest()))
        {
            return;
        }

        Line entries = problem.Row(row).Saved();
        for (int k = 0; k < entries.Length; k++)
        {
            int column = entries.Index(k);
            double entry = sign * entries.Value(k);
            if (numbers.IsInteger[column] && Math.Abs(entry) > (excess * (1 + 1e-4)) + Tolerance)
            {
                double change = Math.CopySign(excess, entry) - entry;
                side += change * (entry > 0 ? numbers.Upper[column] : numbers.Lower[column]);
                problem.AddToEntry(row, column, sign * change);
                problem.SetRowBounds(
                    row,
                    sign > 0 ? double.NegativeInfinity : -side,
                    sign > 0 ? side : double.PositiveInfinity
                );
            }
        }
    }
}

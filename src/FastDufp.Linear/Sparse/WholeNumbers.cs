namespace FastDufp.Linear.Sparse;

internal static class WholeNumbers
{
    /// <summary>How far a value may be from a whole number and still count as one.</summary>
    public const double Tolerance = 1e-6;

    public static double Distance(double value) => Math.Abs(value - Math.Round(value));

    public static double Fraction(double value) => value - Math.Floor(value);

    /// <summary>The greatest common divisor of two whole numbers.</summary>
    public static double CommonDivisor(double first, double second)
    {
        while (second != 0 && first != 1)
        {
            (first, second) = (second, first % second);
        }

        return Math.Abs(first);
    }

    /// <summary>
    /// A step of which every objective of a whole solution, less the constant, is a multiple. Zero if none is seen.
    /// </summary>
    public static double ObjectiveStep(SparseProblem problem)
    {
        const double Denominator = 360_000;
        double divisor = 0;
        for (int column = 0; column < problem.ColumnCount; column++)
        {
            double cost = problem.Cost[column] * Denominator;
            if (
                cost != 0
                && (!problem.IsInteger[column] || Distance(cost) > 1e-14 * Math.Abs(cost) || Math.Abs(cost) > 1e13)
            )
            {
                return 0;
            }

            divisor = CommonDivisor(divisor, Math.Round(cost));
        }

        return divisor / Denominator;
    }
}

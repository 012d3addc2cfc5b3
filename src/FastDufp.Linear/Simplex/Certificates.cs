using System.Runtime.CompilerServices;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Simplex;

/// <summary>Checks claims against a problem as it was given, trusting nothing that the simplex computed.</summary>
internal static class Certificates
{
    public const double Tolerance = 1e-6;

    // The share of a sum's terms that may be lost to rounding, on top of the tolerance.
    private const double Rounding = 1e-11;
    private const double RayTolerance = 1e-9;

    public static bool IsFeasible(SparseProblem problem, ReadOnlySpan<double> values, double[] activities)
    {
        for (int column = 0; column < problem.ColumnCount; column++)
        {
            if (!IsWithin(values[column], problem.Lower[column], problem.Upper[column], Math.Abs(values[column])))
            {
                return false;
            }
        }

        double[]? sizes = null;
        for (int row = 0; row < problem.RowCount; row++)
        {
            if (
                !IsWithin(activities[row], problem.RowLower[row], problem.RowUpper[row], 0)
                && !IsWithin(
                    activities[row],
                    problem.RowLower[row],
                    problem.RowUpper[row],
                    (sizes ??= RowSizes(problem, values))[row]
                )
            )
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// The stricter test for a MIP's solution, which no simplex vouches for once its integer columns are rounded. It
    /// forgives little more than the last digits of the values, and less on a row of small entries.
    /// </summary>
    public static bool IsSolution(SparseProblem problem, double[] values)
    {
        CompensatedSum[] sums = CompensatedSum.OfRows(problem, values);
        double[]? largest = null;
        for (int row = 0; row < problem.RowCount; row++)
        {
            double miss = sums[row].Miss(problem.RowLower[row], problem.RowUpper[row]) - (4e-15 * sums[row].Size);
            if (!(miss <= 0 || miss <= Tolerance * Math.Min(1, (largest ??= LargestEntries(problem))[row])))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// Whether a result looks as if it was computed from its basis: that has the right size, its members have no
    /// price, and all others sit on their bounds with prices of the right sign.
    /// </summary>
    public static bool IsVertex(SparseProblem problem, LpResult result)
    {
        int basic = 0;
        bool fits = true;
        for (int column = 0; column < problem.ColumnCount && fits; column++)
        {
            BasisStatus status = result.Basis.ColumnStatuses[column];
            basic += status == BasisStatus.Basic ? 1 : 0;
            fits = Fits(
                status,
                result.ValueArray[column],
                problem.Lower[column],
                problem.Upper[column],
                result.ReducedCostArray[column],
                0
            );
        }

        for (int row = 0; row < problem.RowCount && fits; row++)
        {
            BasisStatus status = result.Basis.RowStatuses[row];
            basic += status == BasisStatus.Basic ? 1 : 0;
            fits = Fits(
                status,
                result.ActivityArray[row],
                problem.RowLower[row],
                problem.RowUpper[row],
                result.DualArray[row],
                SimplexState.DefaultTolerance
            );
        }

        return fits && basic == problem.RowCount;
    }

    public static bool GapIsClosed(double objective, double bound) =>
        double.IsFinite(objective) && Math.Abs(objective - bound) <= 1e-7 * Math.Max(1, Math.Abs(objective));

    /// <summary>
    /// The bound that the duals prove, or minus infinity if they are not feasible within the tolerance.
    /// </summary>
    public static double DualBound(SparseProblem problem, LpResult result)
    {
        double largestCost = 0;
        for (int column = 0; column < problem.ColumnCount; column++)
        {
            largestCost = Math.Max(largestCost, Math.Abs(problem.Cost[column]));
        }

        double tolerance = largestCost == 0 ? Tolerance : Tolerance * Math.Min(1, largestCost);
        double bound = problem.Constant;
        for (int row = 0; row < problem.RowCount; row++)
        {
            bound += DualTerm(
                result.DualArray[row],
                problem.RowLower[row],
                problem.RowUpper[row],
                result.ActivityArray[row],
                tolerance,
                0
            );
        }

        for (int column = 0; column < problem.ColumnCount; column++)
        {
            double cost = result.ReducedCostArray[column],
                value = result.ValueArray[column];
            double lower = problem.Lower[column],
                upper = problem.Upper[column];
            bool inPlace = cost == 0 || value == (cost > 0 ? lower : upper);
            bound += inPlace
                ? cost * value
                : DualTerm(
                    cost,
                    lower,
                    upper,
                    value,
                    tolerance,
                    Rounding * ColumnSize(problem, column, result.DualArray)
                );
        }

        return double.IsNaN(bound) ? double.NegativeInfinity : bound;
    }

    public static bool ProvesInfeasible(SparseProblem problem, double[] ray)
    {
        double margin = 0,
            size = 0;
        for (int row = 0; row < problem.RowCount; row++)
        {
            double term = LeastProduct(ray[row], problem.RowLower[row], problem.RowUpper[row]);
            margin += term;
            size += Math.Abs(term);
        }

        for (int column = 0; column < problem.ColumnCount; column++)
        {
            double weight = -problem.Columns.Dot(column, ray);
            double term = LeastProduct(weight, problem.Lower[column], problem.Upper[column]);
            bool isNear = IsNear(weight > 0 ? problem.Lower[column] : problem.Upper[column]);
            if (isNear || Math.Abs(weight) > RayTolerance * Math.Max(1, ColumnSize(problem, column, ray)))
            {
                margin += term;
                size += Math.Abs(term);
            }
        }

        return margin > 1e-14 * size;
    }

    public static bool ProvesUnbounded(SparseProblem problem, double[] ray)
    {
        double[] activities = problem.Activities(ray),
            sizes = RowSizes(problem, ray);
        for (int row = 0; row < problem.RowCount; row++)
        {
            if (MeetsBound(activities[row], problem.RowLower[row], problem.RowUpper[row], Math.Max(1, sizes[row])))
            {
                return false;
            }
        }

        double slope = 0,
            size = 0;
        for (int column = 0; column < problem.ColumnCount; column++)
        {
            if (MeetsBound(ray[column], problem.Lower[column], problem.Upper[column], 1))
            {
                return false;
            }

            slope += problem.Cost[column] * ray[column];
            size += Math.Abs(problem.Cost[column] * ray[column]);
        }

        return slope < -Rounding * size;
    }

    [MethodImpl(Hot.Loop)]
    private static bool Fits(
        BasisStatus status,
        double value,
        double lower,
        double upper,
        double price,
        double slack
    ) =>
        status == BasisStatus.Basic
            ? Math.Abs(price) <= SimplexState.DefaultTolerance
            : Math.Abs(value - (status == BasisStatus.AtUpper ? upper : lower)) <= slack
                && (
                    lower == upper || (status == BasisStatus.AtUpper ? price : -price) <= SimplexState.DefaultTolerance
                );

    private static double LeastProduct(double price, double lower, double upper) =>
        price == 0 ? 0 : price * (price > 0 ? lower : upper);

    // A price within the tolerance leaves its value where it is. Towards a near bound, where the true loss is known,
    // far less is forgiven.
    private static double DualTerm(
        double price,
        double lower,
        double upper,
        double value,
        double tolerance,
        double noise
    )
    {
        double forgiven = noise + (IsNear(price > 0 ? lower : upper) ? 1e-3 * tolerance : tolerance);
        return Math.Abs(price) <= forgiven ? price * value : LeastProduct(price, lower, upper);
    }

    private static bool IsNear(double bound) => Math.Abs(bound) < Magnitudes.FarBound;

    private static bool MeetsBound(double direction, double lower, double upper, double size) =>
        Math.Abs(direction) > RayTolerance * size && double.IsFinite(direction > 0 ? upper : lower);

    private static bool IsWithin(double value, double lower, double upper, double size) =>
        value >= lower - Tolerance - (Rounding * size) && value <= upper + Tolerance + (Rounding * size);

    private static double ColumnSize(SparseProblem problem, int column, double[] multipliers)
    {
        SparseLists columns = problem.Columns;
        double size = 0;
        for (int at = columns.Start[column]; at < columns.End[column]; at++)
        {
            size += Math.Abs(columns.Value[at] * multipliers[columns.Index[at]]);
        }

        return size;
    }

    private static double[] LargestEntries(SparseProblem problem)
    {
        SparseLists columns = problem.Columns;
        double[] largest = new double[problem.RowCount];
        for (int column = 0; column < problem.ColumnCount; column++)
        {
            for (int at = columns.Start[column]; at < columns.End[column]; at++)
            {
                largest[columns.Index[at]] = Math.Max(largest[columns.Index[at]], Math.Abs(columns.Value[at]));
            }
        }

        return largest;
    }

    private static double[] RowSizes(SparseProblem problem, ReadOnlySpan<double> values)
    {
        SparseLists columns = problem.Columns;
        double[] sizes = new double[problem.RowCount];
        for (int column = 0; column < problem.ColumnCount; column++)
        {
            for (int at = columns.Start[column]; at < columns.End[column]; at++)
            {
                sizes[columns.Index[at]] += Math.Abs(columns.Value[at] * values[column]);
            }
        }

        return sizes;
    }
}

using System.Runtime.CompilerServices;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Simplex;

/// <summary>
/// Tells whether a verdict is exactly true of a problem whose numbers each differ from the given ones by at most a
/// share (Oettli and Prager, 1964). Unlike a fixed tolerance, that overlooks no number for being small.
/// </summary>
internal sealed class BackwardError(SparseProblem problem, double share)
{
    private const double RelativeGap = 1e-8;

    // A price that is wrongly taken for zero may be worth any amount, so less is forgiven there than on a row.
    private readonly double priceShare = Math.Min(share, 1e-9);
    private readonly double rayShare = Math.Min(share, 1e-13);

    // What should be zero often comes out as noise, which spoils any sum that it has to itself.
    // Dropping small values is safe, since what is left is checked in full.
    private static ReadOnlySpan<double> NoiseLevels => [1e-12, 0, 1e-9];

    /// <summary>Whether a verdict holds within the share that the simplex may lose to rounding.</summary>
    public static bool Holds(SparseProblem problem, LpResult result, SolveLimit limit)
    {
        limit.Charge(10L * problem.Columns.CountEntries());
        return new BackwardError(problem, ConfirmedLp.ShareFor(problem)).Explains(result)
            && !OnlyNearlyFits(problem, result);
    }

    public bool Explains(LpResult result) =>
        result.Status switch
        {
            LinearStatus.Optimal => IsOptimal(result),
            LinearStatus.Infeasible => result.Ray.IsEmpty || AtSomeLevel(result.RayArray, ProvesInfeasible),
            LinearStatus.Unbounded => AtSomeLevel(result.ValueArray, values => FeasibleSums(values) is not null)
                && AtSomeLevel(result.RayArray, ProvesUnbounded),
            _ => false,
        };

    /// <summary>Whether values are feasible, and do not owe their objective to what was taken for noise.</summary>
    public bool IsFeasible(double[] values) =>
        AtSomeLevel(values, cleaned =>
            FeasibleSums(cleaned) is not null && IsWorth(cleaned, problem.Objective(values), gap: 0)
        );

    // A large model's solution is allowed more noise than a small one's, and among extreme numbers a whole term can
    // hide in that.
    private static bool OnlyNearlyFits(SparseProblem problem, LpResult result) =>
        result.Status == LinearStatus.Optimal
        && Magnitudes.IsExtreme(problem)
        && !new BackwardError(problem, ConfirmedLp.FineShare).IsFeasible(result.ValueArray)
        && Magnitudes.Rounding(problem) == 0;

    private static bool AtSomeLevel(double[] numbers, Func<double[], bool> holds)
    {
        foreach (double level in NoiseLevels)
        {
            double[] cleaned = new double[numbers.Length];
            for (int k = 0; k < numbers.Length; k++)
            {
                cleaned[k] = Math.Abs(numbers[k]) <= level ? 0 : numbers[k];
            }

            if (holds(cleaned))
            {
                return true;
            }
        }

        return false;
    }

    private bool IsOptimal(LpResult result) =>
        AtSomeLevel(result.ValueArray, values =>
            FeasibleSums(values) is { } sums
            && AtSomeLevel(result.DualArray, duals => ClosesGap(result.Objective, values, sums, duals))
        );

    private double[] Clamped(double[] values)
    {
        for (int column = 0; column < problem.ColumnCount; column++)
        {
            values[column] = Math.Min(Math.Max(values[column], problem.Lower[column]), problem.Upper[column]);
        }

        return values;
    }

    // The tolerance stays as a cap, or huge terms that cancel would excuse any miss.
    private CompensatedSum[]? FeasibleSums(double[] values)
    {
        CompensatedSum[] sums = CompensatedSum.OfRows(problem, Clamped(values));
        for (int row = 0; row < problem.RowCount; row++)
        {
            double miss = sums[row].Miss(problem.RowLower[row], problem.RowUpper[row]);
            if (!(miss <= Math.Min(share * sums[row].Size, Certificates.Tolerance)))
            {
                return null;
            }
        }

        return sums;
    }

    // The gap is what each price could still gain on the way to the bound that it leans on.
    private bool ClosesGap(double objective, double[] values, CompensatedSum[] sums, double[] duals)
    {
        double gap = 0,
            allowed = RelativeGap * Math.Abs(objective);
        for (int row = 0; row < problem.RowCount; row++)
        {
            double distance = Math.Abs(sums[row].Minus(duals[row] > 0 ? problem.RowLower[row] : problem.RowUpper[row]));
            bool isTight = distance <= share * sums[row].Size;
            duals[row] = isTight || Math.Abs(duals[row]) * distance <= allowed ? duals[row] : 0;
            gap += duals[row] == 0 ? 0 : Math.Abs(duals[row]) * distance;
        }

        for (int column = 0; column < problem.ColumnCount; column++)
        {
            double price = Price(column, problem.Cost[column], duals, priceShare);
            gap += price == 0 ? 0 : price * (values[column] - (price > 0 ? problem.Lower : problem.Upper)[column]);
        }

        return IsWorth(values, objective, gap);
    }

    private bool IsWorth(double[] values, double objective, double gap)
    {
        CompensatedSum worth = default;
        worth.Add(1, problem.Constant);
        for (int column = 0; column < problem.ColumnCount; column++)
        {
            worth.Add(problem.Cost[column], values[column]);
        }

        // An objective of zero leaves no relative room for the noise of its own terms.
        double allowed = (RelativeGap * Math.Abs(objective)) + Math.Min(1e-9, share * worth.Size);
        return gap + Math.Abs(worth.Minus(objective)) <= allowed;
    }

    // A column's reduced cost, or zero if changing its numbers by the share of noise could make it so.
    [MethodImpl(Hot.Loop)]
    private double Price(int column, double cost, double[] duals, double noise)
    {
        SparseLists columns = problem.Columns;
        double price = cost,
            size = Math.Abs(cost);
        for (int at = columns.Start[column]; at < columns.End[column]; at++)
        {
            double term = columns.Value[at] * duals[columns.Index[at]];
            price -= term;
            size += Math.Abs(term);
        }

        return Math.Abs(price) <= noise * size && double.IsFinite(size) ? 0 : price;
    }

    private bool ProvesInfeasible(double[] ray)
    {
        CompensatedSum margin = default;
        for (int row = 0; row < problem.RowCount; row++)
        {
            margin.Add(ray[row], ray[row] == 0 ? 0 : (ray[row] > 0 ? problem.RowLower : problem.RowUpper)[row]);
        }

        for (int column = 0; column < problem.ColumnCount; column++)
        {
            double price = Price(column, 0, ray, rayShare);
            margin.Add(price, price == 0 ? 0 : (price > 0 ? problem.Lower : problem.Upper)[column]);
        }

        return margin.Value > 1e-14 * margin.Size;
    }

    private bool ProvesUnbounded(double[] ray)
    {
        CompensatedSum slope = default;
        for (int column = 0; column < problem.ColumnCount; column++)
        {
            ray[column] = double.IsFinite((ray[column] > 0 ? problem.Upper : problem.Lower)[column]) ? 0 : ray[column];
            slope.Add(problem.Cost[column], ray[column]);
        }

        CompensatedSum[] sums = CompensatedSum.OfRows(problem, ray);
        for (int row = 0; row < problem.RowCount; row++)
        {
            bool meetsBound = double.IsFinite((sums[row].Value > 0 ? problem.RowUpper : problem.RowLower)[row]);
            if (meetsBound && !(Math.Abs(sums[row].Value) <= rayShare * sums[row].Size))
            {
                return false;
            }
        }

        return slope.Value < -1e-14 * slope.Size;
    }
}

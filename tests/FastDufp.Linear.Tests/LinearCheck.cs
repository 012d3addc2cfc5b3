namespace FastDufp.Linear.Tests;

/// <summary>
/// Checks results through the public API alone, sharing no code with the engine. Each check returns its first
/// complaint, or null. The benchmarks compile this file too.
/// </summary>
internal static class LinearCheck
{
    private const double Tolerance = 1e-6;

    public static string? Fault(LinearModel model, LpResult result) =>
        result.Status switch
        {
            LinearStatus.Optimal => PrimalFault(model, result.Values.ToArray()) ?? DualFault(model, result),
            LinearStatus.Infeasible => InfeasibilityFault(model, result.Ray.ToArray()),
            LinearStatus.Unbounded => PrimalFault(model, result.Values.ToArray())
                ?? UnboundednessFault(model, result.Ray.ToArray()),
            _ => $"ended {result.Status} by {result.StopReason}",
        };

    public static string? PrimalFault(LinearModel model, double[] values, bool integers = false)
    {
        for (int index = 0; index < model.ColumnCount; index++)
        {
            LinearColumn column = model.GetColumn(index);
            if (
                !IsWithin(values[index], column.Lower, column.Upper, Math.Abs(values[index]))
                || (integers && column.IsInteger && values[index] != Math.Round(values[index]))
            )
            {
                return $"column {index} is {values[index]}";
            }
        }

        (double[] sums, double[] sizes) = RowSums(model, values);
        return Enumerable
            .Range(0, model.RowCount)
            .Where(row => !IsWithin(sums[row], model.GetRow(row).Lower, model.GetRow(row).Upper, sizes[row]))
            .Select(row => $"row {row} is {sums[row]}")
            .FirstOrDefault();
    }

    public static double Objective(LinearModel model, double[] values) =>
        model.ObjectiveConstant + values.Select((value, column) => value * model.GetColumn(column).Cost).Sum();

    public static bool AreClose(double expected, double actual, double tolerance = Tolerance) =>
        Math.Abs(expected - actual) <= tolerance * Math.Max(1, Math.Abs(expected));

    private static string? DualFault(LinearModel model, LpResult result)
    {
        double sense = model.Maximize ? -1 : 1,
            bound = sense * model.ObjectiveConstant;
        double[] duals = result.Duals.ToArray(),
            sums = RowSums(model, result.Values.ToArray()).Sums;
        for (int row = 0; row < model.RowCount; row++)
        {
            bound += Least(sense * duals[row], model.GetRow(row).Lower, model.GetRow(row).Upper, sums[row], Tolerance);
        }

        for (int index = 0; index < model.ColumnCount; index++)
        {
            LinearColumn column = model.GetColumn(index);
            (double sum, double size) = ColumnSum(model, index, duals);
            if (Math.Abs(column.Cost - sum - result.ReducedCosts[index]) > 1e-9 * (1 + size))
            {
                return $"column {index} has the wrong reduced cost";
            }

            bound += Least(
                sense * (column.Cost - sum),
                column.Lower,
                column.Upper,
                result.Values[index],
                Tolerance + (1e-11 * size)
            );
        }

        int basics = result
            .Basis.Columns.ToArray()
            .Concat(result.Basis.Rows.ToArray())
            .Count(status => status == BasisStatus.Basic);
        return !AreClose(Objective(model, result.Values.ToArray()), result.Objective)
                ? "the objective is not that of the values"
            : !AreClose(result.Objective, sense * bound) ? $"the duals prove {sense * bound}, not {result.Objective}"
            : basics != model.RowCount ? $"the basis has {basics} members"
            : null;
    }

    private static string? InfeasibilityFault(LinearModel model, double[] ray)
    {
        if (ray.Length != model.RowCount)
        {
            return "there is no ray";
        }

        double margin = ray.Select(
                (weight, row) => Least(weight, model.GetRow(row).Lower, model.GetRow(row).Upper, 0, 0)
            )
            .Sum();
        for (int index = 0; index < model.ColumnCount; index++)
        {
            (double sum, double size) = ColumnSum(model, index, ray);
            double term = Least(-sum, model.GetColumn(index).Lower, model.GetColumn(index).Upper, 0, 0);
            margin += double.IsInfinity(term) && Math.Abs(sum) <= 1e-9 * Math.Max(1, size) ? 0 : term;
        }

        return margin > 0 ? null : $"the ray has the margin {margin}";
    }

    private static string? UnboundednessFault(LinearModel model, double[] ray)
    {
        static bool IsBlocked(double direction, double lower, double upper, double size) =>
            Math.Abs(direction) > 1e-9 * Math.Max(1, size) && double.IsFinite(direction > 0 ? upper : lower);

        (double[] sums, double[] sizes) = RowSums(model, ray);
        bool blocked =
            sums.Where((sum, row) => IsBlocked(sum, model.GetRow(row).Lower, model.GetRow(row).Upper, sizes[row])).Any()
            || ray.Where(
                    (step, column) => IsBlocked(step, model.GetColumn(column).Lower, model.GetColumn(column).Upper, 1)
                )
                .Any();
        double gain = (Objective(model, ray) - model.ObjectiveConstant) * (model.Maximize ? 1 : -1);
        return blocked ? "the ray meets a bound"
            : gain > 0 ? null
            : "the ray does not improve the objective";
    }

    private static double Least(double price, double lower, double upper, double value, double tolerance) =>
        price
        * (
            price > tolerance ? lower
            : price < -tolerance ? upper
            : value
        );

    private static bool IsWithin(double value, double lower, double upper, double size) =>
        Math.Max(lower - value, value - upper) <= Tolerance + (1e-11 * size);

    private static (double Sum, double Size) ColumnSum(LinearModel model, int column, double[] weights)
    {
        double[] terms =
        [
            .. model
                .GetColumnRows(column)
                .ToArray()
                .Zip(model.GetColumnValues(column).ToArray(), (row, value) => weights[row] * value),
        ];
        return (terms.Sum(), terms.Sum(Math.Abs));
    }

    private static (double[] Sums, double[] Sizes) RowSums(LinearModel model, double[] values)
    {
        double[] sums = new double[model.RowCount],
            sizes = new double[model.RowCount];
        for (int column = 0; column < model.ColumnCount; column++)
        {
            ReadOnlySpan<int> rows = model.GetColumnRows(column);
            for (int k = 0; k < rows.Length; k++)
            {
                double term = values[column] * model.GetColumnValues(column)[k];
                sums[rows[k]] += term;
                sizes[rows[k]] += Math.Abs(term);
            }
        }

        return (sums, sizes);
    }
}

using FastDufp.Linear.Simplex;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Searching;

/// <summary>Decides whether values solve a MIP as it was given, and mends their continuous part if need be.</summary>
internal sealed class SolutionCheck(SparseProblem problem, SolveLimit limit)
{
    /// <summary>If set, a miss within the tolerance must also be one that this explains.</summary>
    public BackwardError? Strictness { get; set; }

    /// <summary>The simplex iterations spent on mending.</summary>
    public long Iterations { get; private set; }

    public StartUse Run(double[] values, out double[] solution)
    {
        solution = values;
        for (int column = 0; column < problem.ColumnCount; column++)
        {
            if (problem.IsInteger[column])
            {
                if (!(WholeNumbers.Distance(values[column]) < 1e-3))
                {
                    return StartUse.Rejected;
                }

                values[column] = Math.Round(values[column]) + 0.0;
            }
        }

        limit.Charge(10L * (problem.ColumnCount + problem.Columns.CountEntries()));
        if (IsFeasible(values))
        {
            return StartUse.Used;
        }

        solution = limit.UnlessReached(() => Complete(values)) ?? values;
        return solution != values && IsFeasible(solution) ? StartUse.Repaired : StartUse.Rejected;
    }

    // A value just past its bound would count for much under a huge entry, so it is moved onto the bound first.
    private bool IsFeasible(double[] values)
    {
        for (int column = 0; column < problem.ColumnCount; column++)
        {
            double inside = Math.Min(Math.Max(values[column], problem.Lower[column]), problem.Upper[column]);
            double tolerance = Certificates.Tolerance + (problem.IsInteger[column] ? 0 : 1e-11 * Math.Abs(inside));
            if (!(Math.Abs(inside - values[column]) <= tolerance) || problem.Lower[column] > problem.Upper[column])
            {
                return false;
            }

            values[column] = problem.IsInteger[column] ? values[column] : inside;
        }

        return Certificates.IsSolution(problem, values) && Strictness?.IsFeasible(values) != false;
    }

    // The best continuous values for the given integer ones, or infeasible ones if there are none.
    private double[] Complete(double[] values)
    {
        LpResult result = new ConfirmedLp(problem.WithIntegersAt(values), limit).SolveCold(presolve: true);
        Iterations += result.Iterations;
        double[] completed = result.ValueArray;
        for (int column = 0; column < problem.ColumnCount; column++)
        {
            completed[column] = problem.IsInteger[column] ? values[column] : completed[column];
        }

        return completed;
    }
}

using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Exact;

/// <summary>Solves an LP in fractions, and rounds only the result.</summary>
internal static class ExactLp
{
    /// <summary>Null if the limit came first, or if the problem's numbers overflowed in presolve.</summary>
    public static LpResult? Solve(SparseProblem problem, LpBasis? start, SolveLimit limit) =>
        limit.UnlessReached(() =>
        {
            if (!Magnitudes.AreFinite(problem))
            {
                return null;
            }

            var exact = new ExactProblem(problem, limit);
            var simplex = new ExactSimplex(exact, start, limit);
            return Read(exact, simplex, simplex.Solve(), limit);
        });

    private static LpResult Read(ExactProblem problem, ExactSimplex simplex, LinearStatus status, SolveLimit limit)
    {
        int columns = problem.ColumnCount;
        Rational[] duals = status == LinearStatus.Infeasible ? new Rational[problem.RowCount] : simplex.Duals;
        double[] values = Rounded(simplex.Values),
            reducedCosts = new double[problem.VariableCount];
        var statuses = new BasisStatus[problem.VariableCount];
        for (int variable = 0; variable < statuses.Length; variable++)
        {
            reducedCosts[variable] = (problem.Cost[variable] - problem.Columns[variable].Dot(duals, limit)).ToDouble();
            statuses[variable] = simplex.IsBasic[variable]
                ? BasisStatus.Basic
                : StatusOf(problem, variable, simplex.Values[variable], reducedCosts[variable]);
        }

        double objective = problem.Objective(simplex.Values).ToDouble();
        (double bound, double[] ray) = status switch
        {
            LinearStatus.Infeasible => (double.PositiveInfinity, Normalized(simplex.Duals)),
            LinearStatus.Unbounded => (double.NegativeInfinity, Normalized(simplex.Direction[..columns])),
            _ => (objective, []),
        };
        return new LpResult(new LpBasis(statuses.AsSpan(0, columns), statuses.AsSpan(columns)))
        {
            Status = status,
            Objective = objective,
            Bound = bound,
            Iterations = simplex.Iterations,
            ValueArray = values[..columns],
            ActivityArray = Array.ConvertAll(values[columns..], value => 0 - value),
            DualArray = Rounded(duals),
            ReducedCostArray = reducedCosts[..columns],
            RayArray = ray,
        };
    }

    private static BasisStatus StatusOf(ExactProblem problem, int variable, Rational value, double reducedCost)
    {
        bool atLower = value <= problem.Lower[variable],
            atUpper = value >= problem.Upper[variable];
        bool leansUp = atUpper && (!atLower || reducedCost < 0),
            isMirrored = variable >= problem.ColumnCount;
        return !atLower && !atUpper ? BasisStatus.Free
            : leansUp != isMirrored ? BasisStatus.AtUpper
            : BasisStatus.AtLower;
    }

    private static double[] Rounded(Rational[] numbers) => Array.ConvertAll(numbers, number => number.ToDouble());

    private static double[] Normalized(Rational[] ray)
    {
        Rational largest = ray.Select(entry => entry.Size).DefaultIfEmpty().Max();
        return Array.ConvertAll(ray, entry => (entry / largest).ToDouble());
    }
}

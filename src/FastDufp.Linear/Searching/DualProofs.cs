using FastDufp.Linear.Propagation;
using FastDufp.Linear.Simplex;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Searching;

/// <summary>
/// Learns from an LP that is infeasible or beyond the cutoff. Its duals sum the rows to one inequality that the domain
/// violates, and often only a few of the domain's bounds are needed for that.
/// </summary>
internal sealed class DualProofs(Search search)
{
    private readonly SparseVector sum = new(search.Problem.ColumnCount);

    /// <summary>Must follow the solve directly, before the domain changes.</summary>
    public void Learn(SimplexOutcome outcome)
    {
        if (search.Domain.Mark == 0 || !search.Lp.State.IsFactored)
        {
            return;
        }

        Explanation explanation = search.Learner.Explanation;
        explanation.Clear();
        double excess = outcome == SimplexOutcome.Cutoff ? NoteReducedCosts(explanation) : NoteRay(explanation);
        if (excess >= 0)
        {
            explanation.AddTerms(excess);
            search.Learner.Learn();
        }
    }

    private double NoteReducedCosts(Explanation explanation)
    {
        SimplexState state = search.Lp.State;
        foreach (int column in search.Integers)
        {
            if (state.Dual[column] != 0)
            {
                explanation.NoteTerm(column, state.ReducedCost(column));
            }
        }

        search.Limit.Charge(3L * search.Integers.Length);
        return search.Lp.Bound - search.Cutoff - (1e-9 * Math.Abs(search.Cutoff));
    }

    private double NoteRay(Explanation explanation)
    {
        double[] ray = search.Lp.State.Ray;
        SparseProblem problem = search.Lp.Problem;
        double excess = 0,
            size = 0;
        sum.Clear();
        for (int row = 0; row < ray.Length; row++)
        {
            if (ray[row] == 0)
            {
                continue;
            }

            double term = ray[row] * (ray[row] > 0 ? problem.RowLower : problem.RowUpper)[row];
            (excess, size) = (excess + term, size + Math.Abs(term));
            search.AddRow(sum, row, -ray[row]);
        }

        Domain domain = search.Domain;
        foreach (int column in sum.Nonzeros)
        {
            double entry = sum.Values[column],
                bound = (entry > 0 ? domain.Lower : domain.Upper)[column];
            if (Math.Abs(entry) > 1e-13 || double.IsFinite(bound))
            {
                // The problem's own bound is enough for a continuous column, unless it has none.
                double own = (entry > 0 ? problem.Lower : problem.Upper)[column];
                bool needsDomain = problem.IsInteger[column] || double.IsInfinity(own);
                double term = entry * (needsDomain ? bound : own);
                (excess, size) = (excess + term, size + Math.Abs(term));
                if (needsDomain)
                {
                    explanation.NoteTerm(column, entry);
                }
            }
        }

        search.Limit.Charge(ray.Length + (8L * sum.Count));
        return excess - (10 * RowPropagator.Slack(size));
    }
}

using FastDufp.Linear.Searching;
using FastDufp.Linear.Simplex;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Heuristics;

/// <summary>
/// Looks for a first solution by turns: round the LP's solution, then find the LP solution nearest to that rounding
/// (Fischetti, Glover and Lodi, 2005). The true costs pull too, less and less.
/// </summary>
internal static class FeasibilityPump
{
    private const int MostRounds = 300;

    public static void Run(Search search, double work)
    {
        SolveLimit limit = search.Limit.Nested(work: work);
        SparseProblem problem = search.Restrict(search.Problem);
        SimplexEngine engine = new SimplexEngine().Load(problem, null, limit);
        double[] values = (double[])search.Lp.Values.Clone(),
            rounded = new double[values.Length];
        double costNorm = 1e-9;
        for (int column = 0; column < values.Length; column++)
        {
            costNorm += problem.Cost[column] * problem.Cost[column];
        }

        double costWeight = Math.Sqrt(search.Integers.Length / costNorm);
        for (int round = 0; round < MostRounds; round++, costWeight *= 0.8)
        {
            for (int column = 0; column < values.Length; column++)
            {
                problem.Cost[column] = round < 60 ? costWeight * search.Problem.Cost[column] : 0;
            }

            if (!RoundAll(search, values, rounded, shake: 0.1))
            {
                RoundAll(search, values, rounded, shake: round % 10 == 9 ? 0.55 : 0.45);
            }

            foreach (int column in search.Integers)
            {
                problem.Cost[column] +=
                    rounded[column] <= problem.Lower[column] ? 1
                    : rounded[column] >= problem.Upper[column] ? -1
                    : Math.Sign(values[column] - rounded[column]);
            }

            engine.State.LoadBoundsAndCosts(problem);
            SimplexOutcome outcome = engine.Solve(limit);
            search.Run.Iterations += engine.State.Iterations;
            engine.State.GetValues(values);
            if (outcome != SimplexOutcome.Optimal)
            {
                return;
            }

            if (
                Array.TrueForAll(search.Integers, column =>
                    WholeNumbers.Distance(values[column]) <= WholeNumbers.Tolerance
                )
            )
            {
                search.Offer(values);
                return;
            }
        }
    }

    // Rounds with a random threshold. False if that gave the same rounding as before.
    private static bool RoundAll(Search search, double[] values, double[] rounded, double shake)
    {
        bool changed = false;
        foreach (int column in search.Integers)
        {
            double whole = Math.Round(values[column] + (shake * ((2 * search.Run.Noise.Next()) - 1)));
            whole = Math.Clamp(whole, search.Domain.Lower[column], search.Domain.Upper[column]);
            changed |= whole != rounded[column];
            rounded[column] = whole;
        }

        return changed;
    }
}

using FastDufp.Linear.Simplex;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Tests.Branching;

/// <summary>Branch and bound with nothing added, to judge what is.</summary>
internal static class PlainSearch
{
    public static (double Objective, double[] Values) Solve(
        SparseProblem problem,
        double cutoff = double.PositiveInfinity
    )
    {
        LpResult result = new LpRun(problem, new SolveLimit()).SolveCold(presolve: false);
        if (result.Status == LinearStatus.Unbounded)
        {
            SparseProblem costless = problem.Copy();
            Array.Clear(costless.Cost);
            return (double.IsFinite(Solve(costless).Objective) ? double.NegativeInfinity : double.PositiveInfinity, []);
        }

        if (result.Status != LinearStatus.Optimal || result.Objective > cutoff - 1e-9)
        {
            return (double.PositiveInfinity, []);
        }

        double[] values = result.ValueArray;
        int column = Enumerable
            .Range(0, values.Length)
            .FirstOrDefault(column => problem.IsInteger[column] && WholeNumbers.Distance(values[column]) > 1e-9, -1);
        if (column < 0)
        {
            return (result.Objective, values);
        }

        SparseProblem down = problem.Copy(),
            up = problem.Copy();
        (down.Upper[column], up.Lower[column]) = (Math.Floor(values[column]), Math.Ceiling(values[column]));
        (double Objective, double[] Values) first = Solve(down, cutoff),
            second = Solve(up, Math.Min(cutoff, first.Objective));
        return second.Objective < first.Objective ? second : first;
    }
}

using FastDufp.Linear.Exact;
using FastDufp.Linear.Presolve;
using FastDufp.Linear.Simplex;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Tests.Presolve;

/// <summary>Judges presolve alone. The solver would hide many of its faults by cleaning up after it.</summary>
internal static class PresolveCheck
{
    /// <summary>Null if the reduced MIP has the exact optimum of the model, at values that carry back.</summary>
    public static string? MipFault(LinearModel model, Presolver presolver)
    {
        var search = new ExactSearch(model.Problem, 0, new SolveLimit(), (_, _) => { });
        search.Solve(null, double.PositiveInfinity);
        (double objective, double[] values) = presolver.IsInfeasible
            ? (double.PositiveInfinity, [])
            : Branch(presolver.Reduced, double.PositiveInfinity);
        if (!double.IsFinite(objective) || !double.IsFinite(search.Bound))
        {
            return objective == search.Bound ? null : $"{objective}, not {search.Bound}";
        }

        values = [.. presolver.RestoreValues(values).Select(value => Math.Round(value, 9))];
        return
            LinearCheck.AreClose(search.Bound, objective)
            && LinearCheck.AreClose(objective, model.Problem.Objective(values))
            ? LinearCheck.PrimalFault(model, values, integers: true)
            : $"{objective}, not {search.Bound}";
    }

    /// <summary>
    /// Null if the reduced LP has no optimum either, or gives an optimal basic solution of the model.
    /// </summary>
    public static string? LpFault(LinearModel model, Presolver presolver)
    {
        LpResult? reduced = presolver.IsInfeasible ? null : Solve(presolver.Reduced);
        if (reduced?.Status != LinearStatus.Optimal)
        {
            return Solve(model.Problem).Status == LinearStatus.Optimal ? "The optimum is lost." : null;
        }

        LpResult restored = presolver.Restore(reduced);
        restored.Status = LinearStatus.Optimal;
        int basic = restored
            .Basis.ColumnStatuses.Concat(restored.Basis.RowStatuses)
            .Count(status => status == BasisStatus.Basic);
        return basic == model.RowCount ? LinearCheck.Fault(model, restored) : $"{basic} basic in {model.RowCount} rows";
    }

    private static LpResult Solve(SparseProblem problem) =>
        new LpRun(problem, new SolveLimit()).SolveCold(presolve: false);

    // In doubles, since a reduced problem's thirds are rounded.
    private static (double Objective, double[] Values) Branch(SparseProblem problem, double cutoff)
    {
        LpResult result = Solve(problem);
        if (result.Status == LinearStatus.Unbounded)
        {
            SparseProblem costless = problem.Copy();
            Array.Clear(costless.Cost);
            return (
                Branch(costless, double.PositiveInfinity).Objective < double.PositiveInfinity
                    ? double.NegativeInfinity
                    : double.PositiveInfinity,
                []
            );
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
        (double Objective, double[] Values) first = Branch(down, cutoff),
            second = Branch(up, Math.Min(cutoff, first.Objective));
        return second.Objective < first.Objective ? second : first;
    }
}

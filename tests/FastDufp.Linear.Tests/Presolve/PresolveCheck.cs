using FastDufp.Linear.Exact;
using FastDufp.Linear.Presolve;
using FastDufp.Linear.Simplex;
using FastDufp.Linear.Sparse;
using FastDufp.Linear.Tests.Branching;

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
            : PlainSearch.Solve(presolver.Reduced);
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
}

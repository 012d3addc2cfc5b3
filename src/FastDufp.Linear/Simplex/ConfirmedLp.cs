using FastDufp.Linear.Exact;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Simplex;

/// <summary>
/// An LP solve whose verdict does not rest on the tolerances. Where the simplex gives none, or one that rounding does
/// not explain, it goes on with finer tolerances and then in exact arithmetic.
/// </summary>
internal sealed class ConfirmedLp(SparseProblem problem, SolveLimit limit)
{
    /// <summary>The share of a row's terms that a small model's solution may miss it by.</summary>
    public const double FineShare = 1e-12;

    // Units of work for exact arithmetic: to settle a doubt about a large model, and where no verdict stands without.
    private const double WorkOnDoubt = 30;
    private const double WorkOnNeed = 10_000;

    private readonly LpRun run = new(problem, limit);
    private readonly bool isSmall = Magnitudes.IsSmall(problem);
    private readonly double startWork = limit.WorkDone;
    private bool engineIsStale;

    /// <summary>Lets any verdict of the simplex stand, so that exact arithmetic only supplies a missing one.</summary>
    public bool TrustsTolerances { get; init; }

    /// <summary>The engine that holds the last basis, if one does.</summary>
    public SimplexEngine? Engine => engineIsStale ? null : run.Engine;

    /// <summary>The share of a row's terms that the simplex may lose to rounding without raising a doubt.</summary>
    public static double ShareFor(SparseProblem problem) => Magnitudes.IsSmall(problem) ? FineShare : 1e-9;

    public LpResult SolveCold(bool presolve) =>
        Confirm(run.SolveCold(presolve), always: isSmall && Magnitudes.IsWide(problem));

    // Large models are solved again and again in column generation, which cannot pay for more than the tolerances.
    public LpResult SolveWarm(SimplexEngine engine, bool confirm = false) =>
        isSmall || confirm ? Confirm(run.SolveWarm(engine), always: false) : run.SolveWarm(engine);

    private static bool HasVerdict(LpResult result) => result.StopReason == LinearStopReason.Finished;

    private LpResult Confirm(LpResult result, bool always)
    {
        if (HasVerdict(result) ? TrustsTolerances : limit.IsReached)
        {
            return result;
        }

        if (!always && (run.IsConfirmed || BackwardError.Holds(problem, result, limit)))
        {
            return result;
        }

        StartUse start = result.Start;
        result = isSmall || !HasVerdict(result) ? SettleExactly(result) : Refine(result);
        result.Start = start;
        return result;
    }

    private LpResult Refine(LpResult result)
    {
        LpResult finer = run.SolveFiner(result.Basis);
        if (BackwardError.Holds(problem, finer, limit))
        {
            return finer;
        }

        // Should exact arithmetic take too long, the finer verdict stands, unless it only balks at a rounding error.
        bool isBetter = HasVerdict(finer) && finer.Status != LinearStatus.Infeasible;
        (result.Iterations, engineIsStale) = (finer.Iterations, true);
        return SettleExactly(isBetter ? finer : result);
    }

    private LpResult SettleExactly(LpResult result)
    {
        double spent = limit.WorkDone - startWork;
        double work = HasVerdict(result) && !isSmall ? WorkOnDoubt + (0.05 * spent) : WorkOnNeed + (10 * spent);
        SolveLimit share = limit.Nested(work);
        if (ExactLp.Solve(problem, result.Basis, share) is not { } exact)
        {
            return limit.IsReached ? Unconfirmed(result) : result;
        }

        long iterations = result.Iterations + exact.Iterations;
        bool agree =
            result.Status == exact.Status
            && (exact.Status != LinearStatus.Optimal || Certificates.GapIsClosed(exact.Objective, result.Objective));
        LpResult settled = agree ? exact : WithinRounding(result, exact, share) ?? exact;
        settled.Iterations = iterations;
        engineIsStale |= settled != result;
        return settled;
    }

    // A model that says 0.3333333 means a third. Taken at its word, it may have no solution or a much worse one.
    // Returns a result that the model's own rounding explains, if there is one.
    private LpResult? WithinRounding(LpResult result, LpResult exact, SolveLimit share)
    {
        double rounding = Magnitudes.Rounding(problem);
        var error = new BackwardError(problem, rounding);
        bool valuesStand = result.Status != LinearStatus.Optimal || Certificates.IsSolution(problem, result.ValueArray);
        if (rounding > 0 && error.Explains(result) && valuesStand)
        {
            return result;
        }

        if (rounding == 0 || exact.Status != LinearStatus.Infeasible || exact.Ray.IsEmpty)
        {
            return null;
        }

        LpResult? loose = ExactLp.Solve(Loosened(exact, rounding / 2), exact.Basis, share);
        return loose is { Status: not LinearStatus.Infeasible } && error.IsFeasible(loose.ValueArray) ? loose : null;
    }

    // Widens the rows of a proof of infeasibility by a share of their terms.
    private SparseProblem Loosened(LpResult proof, double share)
    {
        SparseProblem loose = problem.Copy();
        CompensatedSum[] sums = CompensatedSum.OfRows(problem, proof.Values);
        for (int row = 0; row < problem.RowCount; row++)
        {
            double size = proof.Ray[row] == 0 ? 0 : sums[row].Size;
            double room = double.MinNumber(share * size, Certificates.Tolerance / 2);
            loose.RowLower[row] -= room;
            loose.RowUpper[row] += room;
        }

        return loose;
    }

    private LpResult Unconfirmed(LpResult result)
    {
        bool hasValues = result.Status is not (LinearStatus.Infeasible or LinearStatus.Unknown);
        (result.Status, result.StopReason) = (hasValues ? LinearStatus.Feasible : LinearStatus.Unknown, limit.Reason);
        (result.Bound, result.RayArray) = (double.NegativeInfinity, []);
        return result;
    }
}

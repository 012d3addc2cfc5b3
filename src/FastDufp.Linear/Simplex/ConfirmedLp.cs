using FastDufp.Linear.Exact;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Simplex;

/// <summary>
/// An LP solve whose verdict does not rest on the tolerances. Where the simplex gives none, or one that rounding does
/// not explain, it goes on with finer tolerances and then in exact arithmetic.
/// </summary>
internal sealed class ConfirmedLp(Problem problem, SolveLimit limit)
{
    private const double SmallShare = 1e-12;
    private const double LargeShare = 1e-9;

    // Units of work for exact arithmetic: to settle a doubt about a large model, and where no verdict stands without.
    private const double WorkOnDoubt = 30;
    private const double WorkOnNeed = 10_000;

    private readonly LpRun run = new(problem, limit);
    private readonly bool isSmall = Magnitudes.IsSmall(problem);
    private readonly double startWork = limit.WorkDone;
    private bool engineIsStale;

    /// <summary>The engine that holds the last basis, if one does.</summary>
    public SimplexEngine? Engine => engineIsStale ? null : run.Engine;

    public LpResult SolveCold(bool presolve) =>
        Confirm(run.SolveCold(presolve), always: isSmall && Magnitudes.IsWide(problem));

    // Large models are solved again and again in column generation, which cannot pay for more than the tolerances.
    public LpResult SolveWarm(SimplexEngine engine) =>
        isSmall ? Confirm(run.SolveWarm(engine), always: false) : run.SolveWarm(engine);

    private static bool HasVerdict(LpResult result) => result.StopReason == LinearStopReason.Finished;

    private LpResult Confirm(LpResult result, bool always)
    {
        if (!HasVerdict(result) && limit.IsReached)
        {
            return result;
        }

        if (!always && Holds(result, isSmall ? SmallShare : LargeShare))
        {
            return result;
        }

        StartUse start = result.Start;
        result = isSmall || !HasVerdict(result) ? SettleExactly(result) : Refine(result);
        result.Start = start;
        return result;
    }

    private bool Holds(LpResult result, double share)
    {
        limit.Charge(10L * problem.Columns.CountEntries());
        return new BackwardError(problem, share).Explains(result);
    }

    private LpResult Refine(LpResult result)
    {
        LpResult finer = run.SolveFiner(result.Basis);
        if (Holds(finer, LargeShare))
        {
            return finer;
        }

        // A verdict within the tolerances is worth keeping, unless the finer solve has shown it to be false.
        bool isRefuted = HasVerdict(finer) && finer.Status != LinearStatus.Infeasible;
        (result.Iterations, engineIsStale) = (finer.Iterations, true);
        return SettleExactly(isRefuted ? finer : result);
    }

    private LpResult SettleExactly(LpResult result)
    {
        double spent = limit.WorkDone - startWork;
        double work = HasVerdict(result) && !isSmall ? WorkOnDoubt + (0.05 * spent) : WorkOnNeed + (10 * spent);
        LpResult? exact = ExactLp.Solve(problem, result.Basis, limit.Nested(work));
        if (Environment.GetEnvironmentVariable("TRACE") != null) { Console.Error.WriteLine($"exact {result.Status} {result.Objective} -> {exact?.Status} {exact?.Objective} {exact?.Iterations}"); } // TRACE
        if (exact is null)
        {
            return limit.IsReached ? Unconfirmed(result) : result;
        }

        exact.Iterations = result.Iterations += exact.Iterations;
        if (DiffersByRounding(result, exact))
        {
            return result;
        }

        engineIsStale = true;
        return exact;
    }

    // A model that says 0.3333333 means a third. Taken at its word, it may have no solution or a much worse one.
    private bool DiffersByRounding(LpResult result, LpResult exact)
    {
        bool agree = result.Status == exact.Status && Certificates.GapIsClosed(exact.Objective, result.Objective);
        if (agree || !HasVerdict(result) || Magnitudes.Rounding(problem) is not (> 0 and double share))
        {
            return false;
        }

        var error = new BackwardError(problem, share);
        bool lostItsSolutions = result.Status == LinearStatus.Optimal && exact.Status == LinearStatus.Infeasible;
        return error.Explains(result)
            || (lostItsSolutions && error.IsFeasibleOnAverage(result.ValueArray, exact.RayArray));
    }

    private LpResult Unconfirmed(LpResult result)
    {
        bool hasValues = result.Status is not (LinearStatus.Infeasible or LinearStatus.Unknown);
        (result.Status, result.StopReason) = (hasValues ? LinearStatus.Feasible : LinearStatus.Unknown, limit.Reason);
        (result.Bound, result.RayArray) = (double.NegativeInfinity, []);
        return result;
    }
}

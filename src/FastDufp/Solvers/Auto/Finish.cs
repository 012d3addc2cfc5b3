using FastDufp.Paths;
using FastDufp.Solvers.Runs;
using FastDufp.Solvers.Timing;

namespace FastDufp.Solvers.Auto;

/// <summary>
/// The last step of <c>auto</c> and <c>exact</c>: the best plan is polished, in time that was held back for it.
/// </summary>
internal static class Finish
{
    public static void Polish(SolveRun run)
    {
        run.Budget.Release();
        run.TightenCertificate();
        if (Reserve.ForPolish(run) is { } own)
        {
            Plan plan = run.Incumbent.Plan!.Copy();
            run.Descender.Polish(plan, own, Reserve.TicksForTies(run));
            run.Incumbent.Replace(plan);
            run.Budget.Charge(own.TicksUsed);
        }
    }
}

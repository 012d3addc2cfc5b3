using FastDufp.Linear;
using FastDufp.Running;

namespace FastDufp.Formulations;

/// <summary>Lends a solve's budget to the LP and MIP engine.</summary>
internal static class EngineLimit
{
    /// <summary>Runs <paramref name="solve"/> within what is left of the budget, and charges its work.</summary>
    public static T Spend<T>(this Budget budget, Func<SolveLimit, T> solve)
    {
        double seconds = budget.SecondsLeft,
            work = budget.TicksLeft / Budget.TicksPerWorkUnit;

        // The millisecond makes sure that the budget has ended when the engine says so.
        var limit = new SolveLimit(
            seconds < 1e9 ? TimeSpan.FromSeconds(seconds + 1e-3) : null,
            double.IsFinite(work) ? work : null,
            budget.Cancellation
        );
        T result = solve(limit);
        budget.Charge((limit.WorkDone * Budget.TicksPerWorkUnit) + 1);
        return result;
    }
}

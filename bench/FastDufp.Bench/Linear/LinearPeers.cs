using System.Text.RegularExpressions;
using FastDufp.Bench.Peers;

namespace FastDufp.Bench.Linear;

/// <summary>Other solvers on one thread, with their answers read from their logs.</summary>
internal static class LinearPeers
{
    // The peers print their seconds to a hundredth.
    private const double Rounding = 0.005;

    // Cbc and SCIP print numbers from here up for infinity.
    private const double Huge = 1e20;

    public static Contender[] ForLps { get; } = [Peer("clp", Clp), Peer("highs", HighsLp)];

    public static Contender[] ForMips { get; } = [Peer("highs", HighsMip), Peer("scip", Scip), Peer("cbc", Cbc)];

    private static Contender Peer(string name, Func<Job, (FreshProcess Run, Outcome? Read)> solve) => new(name, job =>
        {
            (FreshProcess run, Outcome? read) = solve(job);
            return (read ?? Outcome.Failed(run)) with { Megabytes = run.PeakMegabytes };
        });

    // Clp's format prints a 2 of its own after the hundredths.
    private static (FreshProcess, Outcome?) Clp(Job job)
    {
        var run = PeerProgram.Run("clp", job.Seconds, job.File, "-seconds", $"{job.Seconds}", "-dualsimplex");
        double? seconds = Sharpened(run, @"iterations time (\d+\.\d\d)", "Model was imported", "iterations time");
        return (run, Lp(Find(run, @"^Optimal objective (\S+)"), seconds));
    }

    private static (FreshProcess, Outcome?) HighsLp(Job job)
    {
        var run = PeerProgram.Highs(job.File, job.Seconds, Contender.Gap, threads: 1);
        double? seconds = Sharpened(run, @"^HiGHS run time +: +(\S+)", "Coefficient ranges", "HiGHS run time");
        return (
            run,
            Lp(Says(run, "^Model status +: Optimal") ? Find(run, @"^Objective value +: +(\S+)") : null, seconds)
        );
    }

    private static (FreshProcess, Outcome?) HighsMip(Job job)
    {
        var run = PeerProgram.Highs(job.File, job.Seconds, Contender.Gap, threads: 1);
        return Mip(
            run,
            (Optimal: "^  Status +Optimal", Infeasible: "^  Status +Infeasible"),
            Find(run, @"^  Primal bound +(-?\d\S*)"),
            Find(run, @"^  Dual bound +(-?\d\S*)"),
            Find(run, @"^  Timing +(\S+)")
        );
    }

    private static (FreshProcess, Outcome?) Scip(Job job)
    {
        var run = PeerProgram.Scip(job.File, job.Seconds, Contender.Gap, "optimize");
        return Mip(
            run,
            (Optimal: @"^SCIP Status.*\[(optimal|gap limit)", Infeasible: @"^SCIP Status.*\[infeasible\]"),
            Find(run, @"^Primal Bound +: (\S+)"),
            Find(run, @"^Dual Bound +: (\S+)"),
            Find(run, @"^Solving Time \(sec\) : (\S+)")
        );
    }

    private static (FreshProcess, Outcome?) Cbc(Job job)
    {
        const string Optimal = "^Result - Optimal";
        var run = PeerProgram.Cbc(job.File, job.Seconds, Contender.Gap, "-solve");
        double? objective = Find(run, @"^Objective value: +(\S+)");
        return Mip(
            run,
            (Optimal, Infeasible: "^(Result - .*|Problem is |Pre-processing says )infeasible"),
            objective,
            Says(run, Optimal) ? objective : Find(run, @"^Lower bound: +(\S+)"),
            Find(run, @"\(?Wallclock seconds\): +(\S+)")
        );
    }

    private static Outcome? Lp(double? optimum, double? seconds) =>
        seconds is null ? null
        : optimum is { } value ? new("optimal", value, value, seconds.Value)
        : new("unknown", double.PositiveInfinity, double.NegativeInfinity, seconds.Value);

    private static (FreshProcess, Outcome?) Mip(
        FreshProcess run,
        (string Optimal, string Infeasible) patterns,
        double? objective,
        double? bound,
        double? seconds
    )
    {
        string status =
            Says(run, patterns.Optimal) ? "optimal"
            : Says(run, patterns.Infeasible) ? "infeasible"
            : objective is null ? "unknown"
            : "feasible";
        return seconds is null
            ? (run, null)
            : (run, new(status, objective ?? double.PositiveInfinity, bound ?? double.NegativeInfinity, seconds.Value));
    }

    /// <summary>
    /// Many LPs take under a hundredth of a second. So the digits that the solver rounds away come from the time
    /// between the lines that it prints before and after the solve. The result still rounds to its own figure.
    /// </summary>
    private static double? Sharpened(FreshProcess run, string pattern, string before, string after) =>
        Find(run, pattern) is { } own
            ? Math.Clamp(run.SecondOf(after) - run.SecondOf(before), own - Rounding, own + Rounding)
            : null;

    private static bool Says(FreshProcess run, string pattern) =>
        Regex.IsMatch(run.Out, pattern, RegexOptions.Multiline);

    private static double? Find(FreshProcess run, string pattern) =>
        Regex.Match(run.Out, pattern, RegexOptions.Multiline) is { Success: true } match
        && Outcome.Number(match.Groups[1].Value) is > -Huge and < Huge and var number
            ? number
            : null;
}

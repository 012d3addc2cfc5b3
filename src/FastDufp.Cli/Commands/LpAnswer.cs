using FastDufp.Linear;

namespace FastDufp.Cli.Commands;

/// <summary>What the command <c>lp</c> shows of a solve, be it of an LP or a MIP.</summary>
internal sealed record LpAnswer(
    LinearStatus Status,
    LinearStopReason StopReason,
    double Objective,
    double Bound,
    long Iterations,
    long Nodes,
    double[] Values
)
{
    /// <summary>The result with its duals, if an LP was solved.</summary>
    public LpResult? Lp { get; private init; }

    public bool HasSolution => Status is LinearStatus.Optimal or LinearStatus.Feasible;

    public static LpAnswer Of(LpResult lp) =>
        new(lp.Status, lp.StopReason, lp.Objective, lp.Bound, lp.Iterations, Nodes: 0, lp.Values.ToArray()) { Lp = lp };

    public static LpAnswer Of(MipResult mip) =>
        new(mip.Status, mip.StopReason, mip.Objective, mip.Bound, mip.Iterations, mip.Nodes, mip.Values.ToArray());
}

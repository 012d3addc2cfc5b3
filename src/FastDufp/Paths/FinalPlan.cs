using FastDufp.Running;

namespace FastDufp.Paths;

/// <summary>
/// A plan that outlives its solve. It holds nothing of the problem but the legs, and nothing of the workspace.
/// Immutable.
/// </summary>
internal sealed class FinalPlan
{
    private readonly int[] pathAt;

    /// <param name="problem">What was planned.</param>
    /// <param name="plan">Must not change any more.</param>
    public FinalPlan(Problem problem, Plan plan)
    {
        (Instance, Legs) = (problem.Instance, problem.Legs);
        pathAt = problem.Workspace.Keep(plan.PathAt);
        Paths = problem.Workspace == Workspace.None ? plan.Paths : new PathStore(plan.Paths);
    }

    public Instance Instance { get; }

    /// <summary>By commodity, then by time.</summary>
    public Leg[] Legs { get; }

    public PathStore Paths { get; }

    /// <summary>The leg's paths; index 0 is its first step.</summary>
    public ReadOnlySpan<int> this[Leg leg] => pathAt.AsSpan(leg.Offset, leg.Length);
}

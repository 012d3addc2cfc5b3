using System.Collections;

namespace FastDufp.Paths;

/// <summary>
/// A plan's routes, named when they are first read: for a large plan that takes longer than a cancelled solve should.
/// </summary>
/// <param name="problem">What was planned.</param>
/// <param name="plan">Must not change any more.</param>
internal sealed class LazyRoutes(Problem problem, Plan plan) : IReadOnlyList<Route>
{
    // Once it has its value, it lets go of the problem and the plan.
    private readonly Lazy<Route[]> routes = new(() => PlanRoutes.ToRoutes(problem, plan));

    public int Count { get; } = problem.Instance.CommodityCount;

    public Route this[int index] =>
        (uint)index < Count ? routes.Value[index] : throw new ArgumentOutOfRangeException(nameof(index));

    public IEnumerator<Route> GetEnumerator() => routes.Value.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}

using System.Collections;

namespace FastDufp.Paths;

/// <summary>
/// A plan's routes, named when they are first read: for a large plan that takes longer than a cancelled solve should.
/// </summary>
internal sealed class LazyRoutes(FinalPlan plan) : IReadOnlyList<Route>
{
    // Once it has its value, it lets go of the plan.
    private readonly Lazy<Route[]> routes = new(() => PlanRoutes.ToRoutes(plan));

    public int Count { get; } = plan.Instance.CommodityCount;

    public Route this[int index] =>
        (uint)index < Count ? routes.Value[index] : throw new ArgumentOutOfRangeException(nameof(index));

    public IEnumerator<Route> GetEnumerator() => routes.Value.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}

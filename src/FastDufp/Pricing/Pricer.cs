using System.Numerics;
using FastDufp.Graphs.Lanes;
using FastDufp.Paths;
using FastDufp.Running;

namespace FastDufp.Pricing;

/// <summary>
/// Finds each leg's cheapest sequence of paths, when it pays its penalties and demand times price on each arc that it
/// uses. Results do not depend on the number of threads. One caller at a time.
/// </summary>
internal abstract class Pricer(Problem problem) : IDisposable
{
    private PathStore? fixedPaths;

    /// <summary>
    /// By leg: the part of it that is priced. That is all of it until <see cref="Fix"/>, and null once nothing is left.
    /// </summary>
    public Leg?[] OpenLegs { get; } = [.. problem.Legs];

    /// <summary>
    /// By leg, from the last <see cref="Price"/>: the cost of its cheapest sequence, forced changes aside.
    /// </summary>
    public double[] Costs { get; } = problem.Workspace.Take<double>(problem.Legs.Length);

    protected Problem Problem => problem;

    /// <summary>
    /// A pricer that also gives the sequences. Single precision is twice as fast, but proves nothing.
    /// </summary>
    public static Pricer ForRoutes<T>(Problem problem, WorkerTeam team)
        where T : unmanaged, IFloatingPointIeee754<T> =>
        problem.Width.Run(new Factory<T>(problem, team, withRoutes: true));

    /// <summary>A pricer for bounds: double precision, no sequences, and bounded memory.</summary>
    public static Pricer ForBounds(Problem problem, WorkerTeam team) =>
        problem.Width.Run(new Factory<double>(problem, team, withRoutes: false));

    /// <summary>
    /// Prices every leg, and charges the work. Returns false, with no results, when the budget ends first.
    /// </summary>
    /// <param name="prices">By cell; not negative.</param>
    /// <param name="budget">Checked between origins.</param>
    /// <param name="cutoffs">By leg: its sequence is kept only when it costs less. Null keeps all.</param>
    public abstract bool Price(double[] prices, Budget budget, double[]? cutoffs = null);

    /// <summary>Writes the leg's cheapest sequence, one path a step, unless its cutoff dropped it.</summary>
    public abstract bool TryGetRoute(int leg, PathStore store, Span<int> paths);

    /// <summary>
    /// From now on, costs and routes cover only the steps after the leg's first <paramref name="paths"/>.
    /// </summary>
    /// <param name="leg">The leg.</param>
    /// <param name="store">
    /// Names the paths. It must be the same in every call, those of <see cref="TryGetRoute"/> included.
    /// </param>
    /// <param name="paths">One path for each step that is decided, from the leg's first.</param>
    public void Fix(int leg, PathStore store, ReadOnlySpan<int> paths)
    {
        Leg whole = problem.Legs[leg];
        int first = whole.First + paths.Length;
        fixedPaths = store;
        OpenLegs[leg] =
            first == whole.End
                ? null
                : whole.From(first, paths[^1], whole.Class.AllowedUntil(store[paths[^1]], first, whole.End));
    }

    public abstract void Dispose();

    /// <summary>The arcs of the path that an open leg can keep; empty when it has none.</summary>
    protected ReadOnlySpan<int> InitialArcsOf(Leg leg) =>
        fixedPaths is null || leg.InitialPath == PathStore.NoPath
            ? problem.InitialArcsOf(leg)
            : fixedPaths[leg.InitialPath];

    private sealed class Factory<T>(Problem problem, WorkerTeam team, bool withRoutes) : ILanesUser<T, Pricer>
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        public Pricer With<TLanes>()
            where TLanes : struct, ILanes<TLanes, T> => new AllInOnePricer<TLanes, T>(problem, team, withRoutes);
    }
}

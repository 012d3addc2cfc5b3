using FastDufp.Solvers.Runs;

namespace FastDufp.Solvers.Tree;

/// <summary>
/// The open nodes, least bound first, and the least bound of all that was set aside. Together they bound every plan.
/// </summary>
internal sealed class Frontier(SolveRun run)
{
    private readonly PriorityQueue<Node, (double Bound, long Age)> open = new();
    private double closedBound = double.PositiveInfinity;
    private long added;

    public int Count => open.Count;

    public double Bound =>
        Math.Min(closedBound, open.TryPeek(out Node? node, out _) ? node.Bound : double.PositiveInfinity);

    /// <summary>
    /// Whether plans that cost at least so much are of no interest, given the incumbent and the gap that was asked for.
    /// </summary>
    public bool IsHopeless(double bound) =>
        bound >= run.Incumbent.Objective * (1 - Math.Max(Incumbent.Meets, run.Options.Gap));

    /// <summary>
    /// Among equal bounds the newest node is next, so the search dives, and each LP starts near the last.
    /// </summary>
    public void Open(Node node) => open.Enqueue(node, (node.Bound, --added));

    public void Close(double bound) => closedBound = Math.Min(closedBound, bound);

    public Node Take() => open.Dequeue();
}

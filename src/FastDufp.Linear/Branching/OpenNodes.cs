using FastDufp.Linear.Searching;

namespace FastDufp.Linear.Branching;

/// <summary>What is left of a tree. Threads that share it use it only in their turns.</summary>
internal sealed class OpenNodes
{
    private const long MostBasisBytes = 200_000_000;
    private const int MostNodes = 1_000_000;

    // Each node stands in both. It leaves the other one when it comes to the top there.
    private readonly PriorityQueue<TreeNode, double> byBound = new();
    private readonly PriorityQueue<TreeNode, double> byEstimate = new();

    // For each seat, the bound of the part that it is working on.
    private readonly double[] held;
    private long basisBytes;
    private long takings;

    public OpenNodes(double rootBound, int seats)
    {
        held = new double[seats];
        Array.Fill(held, double.PositiveInfinity);
        Add(new TreeNode(null, default, 0, rootBound));
    }

    public int Count { get; private set; }

    /// <summary>Whether the search should go depth first, to save memory.</summary>
    public bool IsFull => Count >= MostNodes;

    /// <summary>
    /// The least bound of the nodes that were left unfinished: within the gap, or beyond the simplex.
    /// </summary>
    public double SetAside { get; private set; } = double.PositiveInfinity;

    /// <summary>Whether a search found at its root that no better solution is left.</summary>
    public bool IsRefuted { get; set; }

    /// <summary>Whether the calling thread has left it.</summary>
    public bool IsAbandoned { get; set; }

    /// <summary>The least bound of the nodes that wait or are being worked on.</summary>
    public double Bound
    {
        get
        {
            double bound = Top(byBound)?.Bound ?? double.PositiveInfinity;
            foreach (double part in held)
            {
                bound = Math.Min(bound, part);
            }

            return bound;
        }
    }

    public void Add(TreeNode node)
    {
        node.Basis = basisBytes < MostBasisBytes ? node.Basis : null;
        basisBytes += node.Basis?.Bytes ?? 0;
        byBound.Enqueue(node, node.Bound);
        byEstimate.Enqueue(node, node.Bound + node.Estimate);
        Count++;
    }

    public void SetAsideAt(double bound) => SetAside = Math.Min(SetAside, bound);

    /// <summary>Ends a seat's work on its last part, and gives it the next node, if there is one.</summary>
    public TreeNode? Take(Search search, int seat)
    {
        // By turns, to raise the bound and to find solutions.
        PriorityQueue<TreeNode, double> queue = ++takings % 2 == 0 ? byBound : byEstimate;
        DropTaken(byBound);
        DropTaken(byEstimate);
        held[seat] = double.PositiveInfinity;
        while (Top(queue) is { } node)
        {
            node.IsTaken = true;
            Count--;
            basisBytes -= node.Basis?.Bytes ?? 0;
            if (!search.IsGoodEnough(node.Bound))
            {
                held[seat] = node.Bound;
                return node;
            }

            SetAsideAt(node.Bound > search.Cutoff ? double.PositiveInfinity : node.Bound);
        }

        return null;
    }

    private static TreeNode? Top(PriorityQueue<TreeNode, double> queue)
    {
        while (queue.Count > 0 && queue.Peek().IsTaken)
        {
            queue.Dequeue();
        }

        return queue.Count > 0 ? queue.Peek() : null;
    }

    private void DropTaken(PriorityQueue<TreeNode, double> queue)
    {
        if (queue.Count > (2 * Count) + 1000)
        {
            var waiting = new List<(TreeNode Node, double Key)>(queue.UnorderedItems);
            waiting.RemoveAll(item => item.Node.IsTaken);
            queue.Clear();
            queue.EnqueueRange(waiting);
        }
    }
}

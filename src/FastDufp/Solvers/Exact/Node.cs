namespace FastDufp.Solvers.Exact;

/// <summary>The plans that obey the rules of this node and of all above it.</summary>
internal sealed class Node(Node? parent, double bound)
{
    public Node? Parent => parent;

    public List<Rule> Rules { get; } = [];

    /// <summary>None of its plans costs less. Already rounded up.</summary>
    public double Bound { get; set; } = bound;

    /// <summary>The branch that made it, the side taken, and the parent's LP value, to learn what that branch gains.</summary>
    public (Branch Branch, int Side, double ParentValue)? Origin { get; set; }
}

using FastDufp.Solvers.Columns;

namespace FastDufp.Solvers.Tree;

/// <summary>The plans that obey the restriction of this node and of all above it.</summary>
internal sealed class Node(Node? parent, double bound)
{
    public Node? Parent => parent;

    /// <summary>None of its plans costs less. Already rounded up.</summary>
    public double Bound { get; set; } = bound;

    /// <summary>How many rounds of cuts it has had.</summary>
    public int CutRounds { get; set; }

    /// <summary>
    /// The branch that made it, the side taken, and the parent's LP value, to learn what that branch gains.
    /// </summary>
    public (Branch Branch, int Side, double ParentValue)? Origin { get; init; }

    public List<Restriction> AllRestrictions()
    {
        var all = new List<Restriction>();
        for (Node? node = this; node?.Origin is (Branch branch, int side, _); node = node.Parent)
        {
            all.Add(branch.Sides[side]);
        }

        return all;
    }
}

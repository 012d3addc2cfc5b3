using FastDufp.Linear.Propagation;
using FastDufp.Linear.Searching;

namespace FastDufp.Linear.Branching;

/// <summary>A node of the tree. Only the thread that holds it may change it, and only until it has children.</summary>
internal sealed class TreeNode(TreeNode? parent, BoundChange branch, double valueBefore, double bound)
{
    public readonly TreeNode? Parent = parent;
    public readonly int Depth = parent is null ? 0 : parent.Depth + 1;
    public readonly BoundChange Branch = branch;

    /// <summary>The value that the branch's column had at the parent.</summary>
    public readonly double ValueBefore = valueBefore;
    public double Bound = bound;

    /// <summary>A guess at the best objective below it.</summary>
    public double Estimate = bound;

    /// <summary>The parent's basis, until the node is entered.</summary>
    public NodeBasis? Basis;

    /// <summary>Once solved: the changes besides its branch that hold for all below it.</summary>
    public BoundChange[] Fixings = [];
    public bool IsTaken;
}

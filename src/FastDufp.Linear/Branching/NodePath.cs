using FastDufp.Linear.Propagation;
using FastDufp.Linear.Searching;

namespace FastDufp.Linear.Branching;

/// <summary>
/// The nodes whose changes are in the domain. It moves to another node through their last common ancestor.
/// </summary>
internal sealed class NodePath(Search search)
{
    private readonly List<TreeNode> nodes = [];

    // The domain's mark before each node's branch.
    private readonly List<int> marks = [];
    private readonly Stack<TreeNode> missing = new();
    private readonly Domain domain = search.Domain;

    /// <summary>The domain's mark before the last node's branch.</summary>
    public int Mark => marks[^1];

    /// <summary>Whether the last node is this one's parent, or has the same one.</summary>
    public bool IsNextTo(TreeNode node) =>
        nodes.Count > 0 && (nodes[^1] == node.Parent || nodes[^1].Parent == node.Parent);

    public bool ReturnToRoot()
    {
        Shorten(0);
        return search.ReturnToRoot();
    }

    /// <summary>
    /// Makes the domain that of a node, whose own branch is yet to propagate. False if an ancestor is a dead end.
    /// </summary>
    public bool Enter(TreeNode node)
    {
        TreeNode? above = node.Parent;
        missing.Clear();
        for (; above is not null && !(above.Depth < nodes.Count && nodes[above.Depth] == above); above = above.Parent)
        {
            missing.Push(above);
        }

        Shorten(above is null ? 0 : above.Depth + 1);
        while (missing.TryPop(out above))
        {
            Push(above);
            bool isAlive = search.Propagate();
            foreach (BoundChange change in above.Fixings)
            {
                domain.Tighten(change);
            }

            if (!(isAlive && (above.Parent is null ? domain.Commit() : search.Propagate())))
            {
                Shorten(above.Depth);
                return false;
            }
        }

        Push(node);
        return true;
    }

    private void Push(TreeNode node)
    {
        nodes.Add(node);
        marks.Add(domain.Mark);
        if (node.Parent is not null)
        {
            domain.Tighten(node.Branch, Reason.Decision);
        }
    }

    private void Shorten(int count)
    {
        if (count < nodes.Count)
        {
            domain.Backtrack(marks[count]);
            marks.RemoveRange(count, nodes.Count - count);
            nodes.RemoveRange(count, nodes.Count - count);
        }
    }
}

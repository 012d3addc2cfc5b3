namespace FastDufp.Paths;

/// <summary>One path for each step of each leg. One thread at a time.</summary>
internal sealed class Plan(Problem problem, PathStore paths)
{
    public Plan(Problem problem)
        : this(problem, problem.NewPathStore())
    {
    }

    /// <summary>Must come from <see cref="Problem.NewPathStore"/>.</summary>
    public PathStore Paths => paths;

    /// <summary>By step of each leg.</summary>
    public int[] PathAt { get; } = new int[problem.LegSteps];

    /// <summary>The leg's paths; index 0 is its first step.</summary>
    public Span<int> this[Leg leg] => PathAt.AsSpan(leg.Offset, leg.Length);

    /// <summary>One past the last index from <paramref name="start"/> that has the same path.</summary>
    public static int SegmentEnd(ReadOnlySpan<int> pathAt, int start)
    {
        int end = start + 1;
        while (end < pathAt.Length && pathAt[end] == pathAt[start])
        {
            end++;
        }

        return end;
    }

    /// <summary>A copy with a store of its own.</summary>
    public Plan Copy()
    {
        // Copying the store whole is far quicker than looking up each path again, unless most of it is out of use.
        bool isWhole = paths.Count <= PathAt.Length / 4;
        var copy = isWhole ? new Plan(problem, new PathStore(paths)) : new Plan(problem);
        if (isWhole)
        {
            PathAt.CopyTo(copy.PathAt, 0);
        }
        else
        {
            copy.CopyFrom(this);
        }

        return copy;
    }

    /// <summary>Takes over the paths of a plan with another store.</summary>
    public void CopyFrom(Plan other)
    {
        int[] source = other.PathAt;
        for (int i = 0; i < source.Length; i++)
        {
            PathAt[i] = i > 0 && source[i] == source[i - 1] ? PathAt[i - 1] : paths.Intern(other.Paths[source[i]]);
        }
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;

namespace FastDufp.Paths;

/// <summary>One path for each step of each leg. One thread at a time.</summary>
internal sealed class Plan(Problem problem, PathStore paths)
{
    public Plan(Problem problem)
        : this(problem, problem.NewPathStore()) { }

    /// <summary>Must come from <see cref="Problem.NewPathStore"/>.</summary>
    public PathStore Paths => paths;

    /// <summary>By step of each leg.</summary>
    public int[] PathAt { get; } = problem.Workspace.Take<int>(problem.LegSteps);

    /// <summary>The leg's paths; index 0 is its first step.</summary>
    public Span<int> this[Leg leg] => PathAt.AsSpan(leg.Offset, leg.Length);

    /// <summary>One past the last index from <paramref name="start"/> that has the same path.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int SegmentEnd(ReadOnlySpan<int> pathAt, int start)
    {
        int path = pathAt[start],
            end = start + 1;
        while (
            end + Vector<int>.Count <= pathAt.Length
            && Vector.EqualsAll(new Vector<int>(pathAt[end..]), new Vector<int>(path))
        )
        {
            end += Vector<int>.Count;
        }

        while (end < pathAt.Length && pathAt[end] == path)
        {
            end++;
        }

        return end;
    }

    /// <summary>Writes paths as another store names them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Rename(ReadOnlySpan<int> source, PathStore sourceStore, Span<int> target, PathStore targetStore)
    {
        for (int start = 0, end; start < source.Length; start = end)
        {
            end = SegmentEnd(source, start);
            target[start..end].Fill(targetStore.Intern(sourceStore[source[start]]));
        }
    }

    /// <summary>
    /// Whether two sequences of one leg, each in a store of its own, take the same arcs at every step.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool HaveSamePaths(
        ReadOnlySpan<int> one,
        PathStore oneStore,
        ReadOnlySpan<int> other,
        PathStore otherStore
    )
    {
        for (int start = 0; start < one.Length; start = Math.Min(SegmentEnd(one, start), SegmentEnd(other, start)))
        {
            if (!oneStore[one[start]].SequenceEqual(otherStore[other[start]]))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>A copy with a store of its own.</summary>
    public Plan Copy()
    {
        // Copying the store whole is far quicker than looking up each path again, unless most of it is out of use.
        bool isWhole = paths.Count <= PathAt.Length / 4;
        var copy = isWhole ? new Plan(problem, new PathStore(paths, problem.Workspace)) : new Plan(problem);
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
    public void CopyFrom(Plan other) => Rename(other.PathAt, other.Paths, PathAt, paths);
}

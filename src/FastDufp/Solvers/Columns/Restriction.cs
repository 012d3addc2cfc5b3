using FastDufp.Paths;
using FastDufp.Pricing.Selective;

namespace FastDufp.Solvers.Columns;

/// <summary>What a branch or a dive asks of one leg: a range for its number of changes, cells to stay off, or just one sequence.</summary>
internal sealed record Restriction(int Leg, ChangeRange Changes, int[] ForbiddenCells, Sequence? Only = null)
{
    public static Restriction To(Sequence only) => new(only.Leg, ChangeRange.Any, [], only);

    public static Restriction AtMost(int leg, int changes) => new(leg, new ChangeRange(0, changes), []);

    public static Restriction AtLeast(int leg, int changes) => new(leg, new ChangeRange(changes, ChangeRange.Unlimited), []);

    public bool Allows(Sequence sequence, Problem problem, PathStore store)
    {
        if (sequence.Leg != Leg)
        {
            return true;
        }

        foreach (int cell in ForbiddenCells)
        {
            if (sequence.Uses(cell, problem, store))
            {
                return false;
            }
        }

        return Changes.Contains(sequence.Changes) && (Only is null || Only == sequence);
    }
}

using FastDufp.Paths;
using FastDufp.Pricing.Selective;

namespace FastDufp.Solvers.Columns;

/// <summary>What a branch asks of one leg: a range for its number of changes, and cells to stay off.</summary>
internal sealed record Restriction(int Leg, ChangeRange Changes, int[] ForbiddenCells)
{
    public static Restriction AtMost(int leg, int changes) => new(leg, new ChangeRange(0, changes), []);

    public static Restriction AtLeast(int leg, int changes) =>
        new(leg, new ChangeRange(changes, ChangeRange.Unlimited), []);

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

        return Changes.Contains(sequence.Changes);
    }
}

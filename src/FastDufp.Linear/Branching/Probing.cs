using FastDufp.Linear.Searching;

namespace FastDufp.Linear.Branching;

/// <summary>Tries both values of each binary column, and keeps whatever holds either way.</summary>
internal static class Probing
{
    /// <summary>False if no solution is left.</summary>
    public static bool Run(Search search, double work)
    {
        Domain domain = search.Domain;
        int columns = search.Problem.ColumnCount;
        double[] boundsIfOne = new double[2 * columns];
        int[] probedBy = new int[2 * columns];
        var common = new List<BoundChange>();
        double end = search.Limit.WorkDone + work;
        foreach (int column in search.Integers)
        {
            if (search.Limit.IsPast(end))
            {
                break;
            }

            if (!domain.IsBinary(column))
            {
                continue;
            }

            var one = new BoundChange(column, false, 1);
            int mark = domain.Mark;
            bool oneIsPossible = domain.Try(one);
            for (int at = mark; at < domain.Mark; at++)
            {
                BoundChange change = domain.ChangeAt(at);
                (boundsIfOne[SlotOf(change)], probedBy[SlotOf(change)]) = (change.Value, column + 1);
            }

            domain.Backtrack(mark);
            bool zeroIsPossible = domain.Try(one.Opposite);
            if (!oneIsPossible)
            {
                end += work / 100;
                if (!zeroIsPossible)
                {
                    return false;
                }

                continue;
            }

            common.Clear();
            for (int at = mark; at < domain.Mark; at++)
            {
                BoundChange change = domain.ChangeAt(at);
                double other = boundsIfOne[SlotOf(change)];
                if (probedBy[SlotOf(change)] == column + 1)
                {
                    common.Add(
                        new BoundChange(
                            change.Column,
                            change.IsUpper,
                            change.IsUpper ? Math.Max(change.Value, other) : Math.Min(change.Value, other)
                        )
                    );
                }
            }

            domain.Backtrack(mark);
            common.ForEach(domain.Tighten);
            if (!(zeroIsPossible ? domain.Propagate() : domain.Try(one)))
            {
                return false;
            }
        }

        return true;
    }

    private static int SlotOf(BoundChange change) => (2 * change.Column) + (change.IsUpper ? 1 : 0);
}

using FastDufp.Linear.Propagation;
using FastDufp.Linear.Searching;

namespace FastDufp.Linear.Cuts;

/// <summary>
/// What setting a binary column implies for the others. A literal is the slot of the bound that sets it. Each is probed
/// once, when it is first asked for at the root.
/// </summary>
internal sealed class Implications(Search search)
{
    private const int MostKept = 4_000_000;

    private readonly BoundChange[]?[] implied = new BoundChange[2 * search.Problem.ColumnCount][];
    private readonly List<BoundChange> found = [];
    private int kept;

    /// <summary>Past this much of the search's work, no more is probed.</summary>
    public double WorkEnd { get; set; }

    public BoundChange[] Of(int literal)
    {
        Domain domain = search.Domain;
        if (implied[literal] is { } known)
        {
            return known;
        }

        if (domain.Mark > 0 || kept > MostKept || search.Limit.WorkDone >= WorkEnd || domain.IsFixed(literal / 2))
        {
            return [];
        }

        found.Clear();
        domain.IsThorough = true;
        bool isPossible = search.Try(BoundChange.OfBinary(literal));
        domain.IsThorough = false;
        for (int place = 1; place < domain.Mark && isPossible; place++)
        {
            BoundChange change = domain.Trail[place].Change;
            if (domain.Trail.Latest(change.Slot) == place)
            {
                found.Add(change);
            }
        }

        domain.Backtrack(0);
        if (!isPossible)
        {
            domain.Nogoods.Add([BoundChange.OfBinary(literal)]);
        }

        kept += found.Count;
        return implied[literal] = [.. found];
    }
}

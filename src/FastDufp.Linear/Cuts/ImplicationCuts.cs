using FastDufp.Linear.Searching;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Cuts;

/// <summary>
/// Cuts from what setting a binary column implies: bounds on other columns, and cliques of literals of which at most
/// one can hold. Literal 2c + 1 says that column c is one, and 2c that it is zero.
/// </summary>
internal sealed class ImplicationCuts(Search search, CutPoint point, CutPool pool)
{
    private const int LargestClique = 200;

    private readonly int[]?[] conflicts = new int[2 * point.ColumnCount][];
    private readonly bool[] isInClique = new bool[2 * point.ColumnCount];
    private readonly bool[] isMarked = new bool[2 * point.ColumnCount];
    private readonly SparseVector cut = new(point.ColumnCount);

    public void Separate(double workEnd)
    {
        List<int> fractional = search.Lp.Fractional;
        int first = search.Run.Noise.Next(fractional.Count);
        for (int k = 0; k < 2 * fractional.Count && !search.Limit.IsPast(workEnd); k++)
        {
            int literal = (2 * fractional[(first + (k / 2)) % fractional.Count]) + (k % 2);
            if (search.Domain.IsBinary(literal / 2) && !isInClique[literal])
            {
                GrowClique(literal, workEnd);
            }
        }
    }

    private double ValueOf(int literal) => literal % 2 == 1 ? point.Values[literal / 2] : 1 - point.Values[literal / 2];

    // Adds a multiple of a literal to the cut, and returns what that adds to the side.
    private double AddLiteral(int literal, double entry)
    {
        cut.Add(literal / 2, literal % 2 == 1 ? entry : -entry);
        return literal % 2 == 1 ? 0 : -entry;
    }

    private void GrowClique(int seed, double workEnd)
    {
        List<int> members = [seed];
        int[] candidates = [.. ConflictsOf(seed)];
        double weight = ValueOf(seed);
        for (
            int count = candidates.Length;
            count > 0 && members.Count < LargestClique && !search.Limit.IsPast(workEnd);

        )
        {
            int best = candidates[0];
            for (int k = 1; k < count; k++)
            {
                best = ValueOf(candidates[k]) > ValueOf(best) ? candidates[k] : best;
            }

            if (ValueOf(best) < 1e-6 && weight < 1.01)
            {
                return;
            }

            members.Add(best);
            weight += ValueOf(best);
            count = KeepCommon(candidates, count, ConflictsOf(best));
        }

        cut.Clear();
        double side = 1;
        foreach (int literal in members)
        {
            side += AddLiteral(literal, 1);
            isInClique[literal] = true;
        }

        pool.Offer(point, cut, side);
    }

    private int KeepCommon(int[] candidates, int count, int[] others)
    {
        foreach (int literal in others)
        {
            isMarked[literal] = true;
        }

        int kept = 0;
        for (int k = 0; k < count; k++)
        {
            candidates[kept] = candidates[k];
            kept += isMarked[candidates[k]] ? 1 : 0;
        }

        foreach (int literal in others)
        {
            isMarked[literal] = false;
        }

        search.Limit.Charge((2L * others.Length) + (5L * count));
        return kept;
    }

    // Probes a literal, the first time it is asked for, and offers the implied bounds met on the way.
    private int[] ConflictsOf(int literal)
    {
        if (this.conflicts[literal] is int[] known)
        {
            return known;
        }

        Domain domain = search.Domain;
        int mark = domain.Mark;
        var conflicts = new List<int>();
        if (!domain.Try(new BoundChange(literal / 2, literal % 2 == 0, literal % 2)))
        {
            cut.Clear();
            pool.Offer(point, cut, AddLiteral(literal, 1));
        }

        for (int at = mark + 1; at < domain.Mark && !domain.IsInfeasible; at++)
        {
            BoundChange change = domain.ChangeAt(at);
            if (point.IsInteger[change.Column] && point.Lower[change.Column] == 0 && point.Upper[change.Column] == 1)
            {
                conflicts.Add((2 * change.Column) + (change.IsUpper ? 1 : 0));
            }
            else
            {
                OfferImpliedBound(literal, change);
            }
        }

        domain.Backtrack(mark);
        return this.conflicts[literal] = [.. conflicts];
    }

    private void OfferImpliedBound(int literal, BoundChange change)
    {
        double sign = change.IsUpper ? 1 : -1,
            otherwise = sign * (change.IsUpper ? point.Upper[change.Column] : point.Lower[change.Column]);
        double gain = otherwise - (sign * change.Value);
        if (gain < 1e7 && (sign * point.Values[change.Column]) + (gain * ValueOf(literal)) > otherwise + 1e-4)
        {
            cut.Clear();
            cut.Add(change.Column, sign);
            pool.Offer(point, cut, otherwise + AddLiteral(literal, gain));
        }
    }
}

using System.Runtime.InteropServices;
using FastDufp.Linear.Propagation;
using FastDufp.Linear.Searching;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Cuts;

/// <summary>
/// Cuts from what setting a binary column implies: bounds on other columns, and cliques of literals of which at most
/// one can hold.
/// </summary>
internal sealed class ImplicationCuts(Search search, CutPoint point, CutPool pool, Implications implications)
{
    private const double Tolerance = MixedKnapsack.Tolerance;
    private const int LargestClique = 500;

    // For each literal, those that exclude it and are somewhat true at the point.
    private readonly int[]?[] rivals = new int[2 * point.ColumnCount][];
    private readonly bool[] isInClique = new bool[2 * point.ColumnCount];
    private readonly bool[] isMarked = new bool[2 * point.ColumnCount];
    private readonly SparseVector cut = new(point.ColumnCount);
    private readonly List<int> members = [];
    private readonly List<int> candidates = [];
    private readonly List<int> others = [];

    public void Separate(double workEnd)
    {
        List<int> fractional = search.Lp.Fractional;
        foreach (int column in search.Integers)
        {
            rivals[2 * column] = rivals[(2 * column) + 1] = null;
        }

        Array.Clear(isInClique);
        for (int column = 0; column < point.ColumnCount; column++)
        {
            OfferBound(column, point.Ceilings[column], 1);
            OfferBound(column, point.Floors[column], -1);
        }

        search.Limit.Charge(8L * point.ColumnCount);
        int first = search.Run.Noise.Next(fractional.Count);
        for (int k = 0; k < 2 * fractional.Count && !search.Limit.IsPast(workEnd); k++)
        {
            int literal = (2 * fractional[(first + (k / 2)) % fractional.Count]) + (k % 2);
            if (point.IsBinary(literal / 2) && !isInClique[literal] && GrowClique(literal))
            {
                Widen(workEnd);
                OfferClique();
            }
        }
    }

    private void OfferBound(int column, VariableBound bound, int sign)
    {
        if (bound.Exists && sign * (point.Values[column] - bound.At(point.Values)) > 1e-4)
        {
            cut.Clear();
            cut.Add(column, sign);
            cut.Add(bound.Column, -sign * bound.Slope);
            pool.Offer(point, cut, sign * bound.Constant);
        }
    }

    // Takes the truest literals that fit. True if together they are more than true.
    private bool GrowClique(int seed)
    {
        members.Clear();
        members.Add(seed);
        candidates.Clear();
        candidates.AddRange(RivalsOf(seed));
        double weight = point.ValueOf(seed);
        while (candidates.Count > 0)
        {
            int best = candidates[0];
            foreach (int literal in candidates)
            {
                best = point.ValueOf(literal) > point.ValueOf(best) ? literal : best;
            }

            members.Add(best);
            weight += point.ValueOf(best);
            KeepCommon(RivalsOf(best));
        }

        return weight > 1.01;
    }

    // Literals that are false at this point make the cut hold at others too.
    private void Widen(double workEnd)
    {
        ListRivals(members[0], candidates, least: -1);
        for (int k = 1; candidates.Count > 0 && members.Count < LargestClique; k++)
        {
            ListRivals(members[Math.Min(k, members.Count - 1)], others, least: -1);
            KeepCommon(CollectionsMarshal.AsSpan(others));
            if (search.Limit.IsPast(workEnd))
            {
                return;
            }

            if (k >= members.Count - 1 && candidates.Count > 0)
            {
                members.Add(candidates[search.Run.Noise.Next(candidates.Count)]);
            }
        }
    }

    private void OfferClique()
    {
        cut.Clear();
        double side = 1;
        foreach (int literal in members)
        {
            cut.Add(literal / 2, literal % 2 == 0 ? 1 : -1);
            side -= literal % 2;
            isInClique[literal] = true;
        }

        pool.Offer(point, cut, side);
    }

    private void KeepCommon(ReadOnlySpan<int> literals)
    {
        search.Limit.Charge((2L * literals.Length) + (5L * candidates.Count));
        foreach (int literal in literals)
        {
            isMarked[literal] = true;
        }

        int kept = 0;
        for (int k = 0; k < candidates.Count; k++)
        {
            candidates[kept] = candidates[k];
            kept += isMarked[candidates[k]] ? 1 : 0;
        }

        candidates.RemoveRange(kept, candidates.Count - kept);
        foreach (int literal in literals)
        {
            isMarked[literal] = false;
        }
    }

    private int[] RivalsOf(int literal)
    {
        if (rivals[literal] is not { } known)
        {
            ListRivals(literal, others, Tolerance);
            rivals[literal] = known = [.. others];
        }

        return known;
    }

    private void ListRivals(int literal, List<int> list, double least)
    {
        list.Clear();
        BoundChange[] implied = implications.Of(literal);
        foreach (BoundChange change in implied)
        {
            if (point.ValueOf(change.Slot ^ 1) > least && point.IsBinary(change.Column))
            {
                list.Add(change.Slot ^ 1);
            }
        }

        search.Limit.Charge(20 + (3L * implied.Length));
    }
}

using FastDufp.Linear.Searching;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Cuts;

/// <summary>Turns a sum of rows into the deeper of two cuts: by rounding, or from a cover.</summary>
internal sealed class SumCuts
{
    /// <summary>For the caller to fill, over the point's variables. The rows say that it is zero.</summary>
    public readonly SparseVector Sum;

    private readonly CutPoint point;
    private readonly CutPool pool;
    private readonly MixedKnapsack knapsack;
    private readonly MixedIntegerRounding rounding;
    private readonly MixedCover cover;
    private readonly SparseVector cut;

    public SumCuts(Search search, CutPoint point, CutPool pool)
    {
        (this.point, this.pool) = (point, pool);
        (Sum, cut) = (new SparseVector(point.Values.Length), new SparseVector(point.ColumnCount));
        knapsack = new MixedKnapsack(search, point);
        rounding = new MixedIntegerRounding(knapsack, search.Limit);
        cover = new MixedCover(knapsack, search.Limit);
    }

    /// <summary>True if the pool took a cut.</summary>
    public bool SeparateBothWays() => Separate(1) | Separate(-1);

    /// <summary>Tries the inequality "sign times sum is at most zero". True if the pool took a cut.</summary>
    public bool Separate(double sign)
    {
        if (!knapsack.Read(Sum, sign))
        {
            return false;
        }

        double covered = cover.Find(),
            rounded = rounding.Find();
        return Math.Max(covered, rounded) > MixedKnapsack.Tolerance
            && pool.Offer(point, cut, covered > rounded * 1.001 ? cover.Write(cut) : rounding.Write(cut));
    }
}

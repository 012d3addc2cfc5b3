using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Cuts;

/// <summary>An inequality over the columns: the sum of its entries is at most its side.</summary>
internal sealed class Cut(int[] columns, double[] entries, double side)
{
    public readonly int[] Columns = columns;
    public readonly double[] Entries = entries;
    public readonly double Side = side;
    public double Norm;
    public double Score;

    public double Dot(double[] dense)
    {
        double sum = 0;
        for (int k = 0; k < Columns.Length; k++)
        {
            sum += Entries[k] * dense[Columns[k]];
        }

        return sum;
    }
}

/// <summary>
/// The cuts that are not in the LP. It makes new ones safe, and picks deep ones that differ from each other.
/// </summary>
internal sealed class CutPool(int columnCount)
{
    private const double LeastDepth = 1e-4;
    private const double SmallestShare = 1e-6;
    private const double MostParallel = 0.9;

    private readonly List<Cut> cuts = [];
    private readonly double[] dense = new double[columnCount];

    public void PutBack(Cut cut) => cuts.Add(cut);

    /// <summary>
    /// Takes the inequality "sum is at most side" if it cuts off the point. Tiny entries give way to their bounds.
    /// </summary>
    public bool Offer(CutPoint point, SparseVector sum, double side)
    {
        double largest = 0,
            squares = 0;
        for (int k = 0; k < sum.Count; k++)
        {
            int column = sum.Index[k];
            largest =
                point.Lower[column] < point.Upper[column] ? Math.Max(largest, Math.Abs(sum.Values[column])) : largest;
        }

        int[] columns = new int[sum.Count];
        double[] entries = new double[sum.Count];
        int count = 0;
        for (int k = 0; k < sum.Count; k++)
        {
            int column = sum.Index[k];
            double entry = sum.Values[column],
                bound = entry > 0 ? point.Lower[column] : point.Upper[column];
            if (Math.Abs(entry) > SmallestShare * largest && point.Lower[column] < point.Upper[column])
            {
                (columns[count], entries[count++]) = (column, entry);
                squares += entry * entry;
            }
            else if (double.IsFinite(bound) || Math.Abs(entry) > 1e-13 * largest)
            {
                side -= entry * bound;
            }
        }

        var cut = new Cut(columns[..count], entries[..count], side) { Norm = Math.Sqrt(squares) };
        bool isUseful =
            count > 0
            && count <= 100 + (0.15 * columnCount)
            && largest is > 1e-6 and < 1e9
            && Depth(cut, point) > LeastDepth;
        if (isUseful)
        {
            cuts.Add(cut);
        }

        return isUseful;
    }

    public List<Cut> Take(CutPoint point, int mostCuts, int mostEntries, SolveLimit limit)
    {
        foreach (Cut cut in cuts)
        {
            // Sparse cuts keep the LP fast and steady.
            double depth = Depth(cut, point);
            cut.Score = depth > LeastDepth ? depth / Math.Pow(10 + cut.Columns.Length, 0.3) : 0;
        }

        cuts.Sort((first, second) => second.Score.CompareTo(first.Score));
        var taken = new List<Cut>();
        int entries = 0,
            kept = 0;
        for (int k = 0; k < cuts.Count; k++)
        {
            Cut cut = cuts[k];
            bool isWanted = cut.Score > 0 && taken.Count < mostCuts && entries < mostEntries && !limit.IsReached;
            limit.Charge(50 + (4 * cut.Columns.Length) + (isWanted ? entries : 0));
            if (isWanted && !IsParallelToAny(cut, taken))
            {
                taken.Add(cut);
                entries += cut.Columns.Length;
            }
            else if (!isWanted && kept < 5 * mostCuts)
            {
                cuts[kept++] = cut;
            }
        }

        cuts.RemoveRange(kept, cuts.Count - kept);
        return taken;
    }

    private static double Depth(Cut cut, CutPoint point) => (cut.Dot(point.Values) - cut.Side) / cut.Norm;

    private bool IsParallelToAny(Cut cut, List<Cut> others)
    {
        for (int k = 0; k < cut.Columns.Length; k++)
        {
            dense[cut.Columns[k]] = cut.Entries[k];
        }

        bool parallel = false;
        for (int k = 0; k < others.Count && !parallel; k++)
        {
            parallel = others[k].Dot(dense) > MostParallel * cut.Norm * others[k].Norm;
        }

        foreach (int column in cut.Columns)
        {
            dense[column] = 0;
        }

        return parallel;
    }
}

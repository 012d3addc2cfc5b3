using FastDufp.Linear.Searching;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Cuts;

/// <summary>The cuts that have lately been violated. It picks deep ones that differ from each other.</summary>
internal sealed class CutPool(Search search)
{
    private const double LeastDepth = 1e-4;
    private const int MostEntries = 2_000_000;

    private readonly CutCleaner cleaner = new(search.Problem.ColumnCount);
    private readonly List<PooledCut> cuts = [];
    private readonly HashSet<long> fingerprints = [];

    // For each column, the taken cuts that have it, with the entries of their unit normals.
    private readonly SparseLists takenByColumn = new();
    private readonly int[] noLengths = new int[search.Problem.ColumnCount];

    public int Count => cuts.Count;

    /// <summary>The kind that is offering cuts.</summary>
    public Separator? Source { get; set; }

    

    /// <summary>Takes the inequality "sum is at most side" if it is new and cuts off the point.</summary>
    public bool Offer(CutPoint point, SparseVector sum, double side)
    {
        search.Limit.Charge(100 + (15L * sum.Count));
        int longest = (int)(100 + (0.15 * point.ColumnCount));
        return cleaner.Clean(point, sum, side, longest) is { } cut && cut.Depth(point.Values) > LeastDepth && Add(cut);
    }

    public bool Add(Cut cut)
    {
        long fingerprint = Fingerprint(cut);
        if (fingerprints.Add(fingerprint))
        {
            cuts.Add(new PooledCut(cut, fingerprint) { Source = Source });
            
        }

        return true;
    }

    /// <summary>Picks cuts for the LP. Those that go unused for a number of calls are forgotten.</summary>
    public List<Cut> Take(int mostCuts, int mostEntries)
    {
        List<PooledCut> violated = Rate();
        violated.Sort((first, second) => second.Score.CompareTo(first.Score));
        var taken = new List<Cut>();
        if (violated.Count == 0)
        {
            return taken;
        }

        double[] cosines = new double[mostCuts];
        double leastScore = 0.02 * violated[0].Score;
        takenByColumn.Reset(noLengths, noLengths.Length);
        foreach (PooledCut pooled in violated)
        {
            if (taken.Count == mostCuts || mostEntries <= 0 || pooled.Score < leastScore || search.Limit.IsReached)
            {
                break;
            }

            Cut cut = pooled.Cut;
            if (LargestCosine(cut, cosines, taken.Count) < 0.7)
            {
                for (int k = 0; k < cut.Columns.Length; k++)
                {
                    takenByColumn.Append(cut.Columns[k], taken.Count, cut.Entries[k] / cut.Norm);
                }

                taken.Add(cut);
                pooled.Source?.Reward();
                pooled.Source = null;
                (pooled.Patience, mostEntries) = ((int)50, mostEntries - cut.Columns.Length);
            }
        }

        return taken;
    }

    private static long Fingerprint(Cut cut)
    {
        long sum = BitConverter.SingleToInt32Bits((float)(cut.Side / cut.Norm));
        for (int k = 0; k < cut.Columns.Length; k++)
        {
            long mixed = (((long)cut.Columns[k] << 32) + BitConverter.SingleToInt32Bits((float)(cut.Entries[k] / cut.Norm))) * 0x2545F4914F6CDD1D;
            sum += mixed ^ (mixed >>> 29);
        }

        return sum;
    }

    private List<PooledCut> Rate()
    {
        var violated = new List<PooledCut>();
        int kept = 0;
        long entries = 0;
        for (int k = cuts.Count - 1; k >= 0; k--)
        {
            PooledCut pooled = cuts[k];
            if (!search.Lp.Has(pooled.Cut))
            {
                // Sparse cuts keep the LP fast and steady.
                double depth = pooled.Cut.Depth(search.Lp.Values);
                pooled.Score = depth / Math.Pow(10 + pooled.Cut.Columns.Length, 0.3);
                entries += pooled.Cut.Columns.Length;
                pooled.Patience = entries > MostEntries ? 0 : pooled.Patience - 1;
                if (depth > LeastDepth)
                {
                    violated.Add(pooled);
                }
            }
        }

        for (int k = 0; k < cuts.Count; k++)
        {
            if (cuts[k].Patience > 0)
            {
                cuts[kept++] = cuts[k];
            }
            else
            {
                fingerprints.Remove(cuts[k].Fingerprint);
            }
        }

        cuts.RemoveRange(kept, cuts.Count - kept);
        search.Limit.Charge((50L * cuts.Count) + entries + entries / 2 + (3L * noLengths.Length));
        return violated;
    }

    private double LargestCosine(Cut cut, double[] cosines, int count)
    {
        Array.Clear(cosines, 0, count);
        long work = 100 + count + (4L * cut.Columns.Length);
        for (int k = 0; k < cut.Columns.Length; k++)
        {
            work += takenByColumn.AddTo(cut.Columns[k], cut.Entries[k], cosines);
        }

        double largest = 0;
        foreach (double cosine in cosines.AsSpan(0, count))
        {
            largest = double.MaxNative(largest, cosine);
        }

        search.Limit.Charge(work);
        return largest / cut.Norm;
    }

    private sealed class PooledCut(Cut cut, long fingerprint)
    {
        public readonly Cut Cut = cut;
        public readonly long Fingerprint = fingerprint;
        public Separator? Source;
        public double Score;

        /// <summary>For how many more rounds it stays, unless it is taken.</summary>
        public int Patience = (int)5;
    }
}

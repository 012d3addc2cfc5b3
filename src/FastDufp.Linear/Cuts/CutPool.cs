using FastDufp.Linear.Searching;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Cuts;

/// <summary>The cuts that have lately been violated. It picks deep ones that differ from each other.</summary>
internal sealed class CutPool(Search search)
{
    private const double LeastDepth = 1e-4;
    private const double MostParallel = 0.7;
    private const int MostEntries = 2_000_000;

    // For how many rounds a cut stays unused: a new one, and one that an LP has taken before.
    private const int NewPatience = 5;
    private const int ProvenPatience = 50;

    private readonly CutCleaner cleaner = new(search.Problem.ColumnCount);
    private readonly List<PooledCut> cuts = [];
    private readonly HashSet<long> fingerprints = [];

    // For each column, the taken cuts that have it, with the entries of their unit normals.
    private readonly SparseLists takenByColumn = new();
    private readonly int[] noLengths = new int[search.Problem.ColumnCount];

    public int Count => cuts.Count;

    /// <summary>Hears of each of its own cuts when the LP first takes it.</summary>
    public Action<Cut>? Listener { get; set; }

    /// <summary>The kind that is offering cuts.</summary>
    public Separator? Source { get; set; }

    /// <summary>Takes the inequality "sum is at most side" if it cuts off the point.</summary>
    public bool Offer(CutPoint point, SparseVector sum, double side)
    {
        search.Limit.Charge(100 + (15L * sum.Count));

        Cut? cut = cleaner.Clean(point, sum, side);
        if (cut is null || !(cut.Depth(point.Values) > LeastDepth))
        {
            return false;
        }

        Add(cut, Source, NewPatience);
        return true;
    }

    /// <summary>Keeps a cut that another thread's LP has taken.</summary>
    public void Adopt(Cut cut) => Add(cut, null, ProvenPatience);

    /// <summary>The cuts that an LP has taken at some time.</summary>
    public List<Cut> ListProven() => cuts.FindAll(pooled => pooled.Source is null).ConvertAll(pooled => pooled.Cut);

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
            if (LargestCosine(cut, cosines, taken.Count) < MostParallel)
            {
                for (int k = 0; k < cut.Columns.Length; k++)
                {
                    takenByColumn.Append(cut.Columns[k], taken.Count, cut.Entries[k] / cut.Norm);
                }

                taken.Add(cut);
                if (pooled.Source is not null)
                {
                    pooled.Source.Reward();
                    pooled.Source = null;
                    Listener?.Invoke(cut);
                }

                (pooled.Patience, mostEntries) = (ProvenPatience, mostEntries - cut.Columns.Length);
            }
        }

        return taken;
    }

    private static long Fingerprint(Cut cut)
    {
        long sum = BitConverter.SingleToInt32Bits((float)(cut.Side / cut.Norm));
        for (int k = 0; k < cut.Columns.Length; k++)
        {
            long mixed =
                (((long)cut.Columns[k] << 32) + BitConverter.SingleToInt32Bits((float)(cut.Entries[k] / cut.Norm)))
                * 0x2545F4914F6CDD1D;
            sum += mixed ^ (mixed >>> 29);
        }

        return sum;
    }

    private void Add(Cut cut, Separator? source, int patience)
    {
        long fingerprint = Fingerprint(cut);
        if (fingerprints.Add(fingerprint))
        {
            cuts.Add(new PooledCut(cut, fingerprint) { Source = source, Patience = patience });
        }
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
        search.Limit.Charge((50L * cuts.Count) + (3 * entries / 2) + (3L * noLengths.Length));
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

        public int Patience;
    }
}

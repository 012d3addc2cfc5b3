using System.Runtime.CompilerServices;
using FastDufp.Linear.Profiling;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Factorization;

/// <summary>
/// The LU factors of a basis, kept current by the update of Forrest and Tomlin (1972). A basic column's position is
/// the row of its pivot, so no solve has to permute its vector.
/// </summary>
internal sealed class BasisFactor
{
    public const double DefaultThreshold = 0.1;

    private const int FewestUpdates = 10;
    private const double SparseDensity = 0.2;

    private readonly int mostUpdates;
    private readonly TriangularFactor lower;
    private readonly TriangularFactor lowerTransposed;
    private readonly TriangularFactor upper;
    private readonly TriangularFactor upperTransposed;
    private readonly double[] reciprocals;
    private readonly int[] lengths;
    private readonly RowEtas etas;

    // What the last entering column and leaving row looked like halfway through their solves.
    private readonly SparseLists spike = new();
    private readonly SparseLists partialRow = new();
    private Elimination? elimination;
    private int size;
    private object? origin;
    private long buildWork;
    private double workOfUpdates;
    private int spikeEntries;
    private long work;

    /// <summary>Makes room for bases of up to so many rows.</summary>
    public BasisFactor(int room)
    {
        Room = room;
        mostUpdates = Math.Clamp(room / 4, 100, 2000);
        lower = new TriangularFactor(room, 0);
        lowerTransposed = new TriangularFactor(room, 0);
        upper = new TriangularFactor(room, mostUpdates);
        upperTransposed = new TriangularFactor(room, mostUpdates);
        reciprocals = new double[room + 1];
        lengths = new int[room];
        etas = new RowEtas(room, mostUpdates);
    }

    /// <summary>
    /// The least size of a pivot against the largest entry of its column. Higher is steadier, but fills in more.
    /// </summary>
    public double Threshold { get; set; } = DefaultThreshold;

    public int Room { get; }

    public int Updates => etas.Count;

    /// <summary>
    /// Whether the updates have by now cost twice as much as a rebuild, which brings other work with it.
    /// </summary>
    public bool IsWorn(long otherWork) =>
        Updates == mostUpdates || (Updates >= FewestUpdates && workOfUpdates > 2 * (buildWork + otherWork));

    public long TakeWork()
    {
        long work = this.work;
        this.work = 0;
        return work;
    }

    /// <summary>
    /// Factors as many of the candidates as are independent, and writes the one at each position to
    /// <paramref name="basic"/>. A position marked -1 was given a unit column. False if the limit was reached.
    /// </summary>
    public bool Build(SparseLists matrix, int[] candidates, int count, int[] basic, SolveLimit limit)
    {
        using var _ = PhaseListener.Enter(EnginePhase.Factorization);
        if (elimination is null || elimination.Capacity < count)
        {
            elimination = new Elimination(Room, Math.Max(Room, count));
        }

        size = basic.Length;
        Elimination done = elimination;
        buildWork = done.Run(matrix, candidates, count, size, Threshold, limit);
        if (buildWork < 0)
        {
            return false;
        }

        TakeUpper(done, candidates, basic);
        limit.AbandonIfReached();
        upperTransposed.Entries.Transpose(upper.Entries, size, spare: 2);
        lower.Entries.CopyFrom(done.Lower);
        lowerTransposed.Entries.Transpose(done.Lower, size);
        lower.SetOrder(done.Order, reversed: false);
        lowerTransposed.SetOrder(done.Order, reversed: true);
        upper.SetOrder(done.Order, reversed: true);
        upperTransposed.SetOrder(done.Order, reversed: false, listsMayGrow: true);
        etas.Clear();
        origin = new object();
        workOfUpdates = spikeEntries = 0;
        return true;
    }

    /// <summary>
    /// Replaces a vector v by the solution of B x = v. An entering column is remembered for the update.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public void Solve(SparseVector vector, bool entering = false)
    {
        bool isSparse = IsSparse(vector);
        work += isSparse ? lower.SolveUnitSparse(vector) : lower.SolveUnitDense(vector.Values);
        int etaWork = isSparse ? etas.ApplySparse(vector) : etas.ApplyDense(vector.Values);
        if (entering)
        {
            if (!isSparse)
            {
                vector.Reindex(size);
            }

            Remember(vector, spike);
        }

        work +=
            isSparse && IsSparse(vector)
                ? upper.SolveSparse(vector, reciprocals)
                : upper.SolveDense(vector, reciprocals);
        RecordWear(vector, etaWork);
    }

    /// <summary>Replaces a vector v by the solution of y B = v. A leaving row is remembered for the update.</summary>
    [MethodImpl(Hot.Loop)]
    public void SolveTransposed(SparseVector vector, bool leaving = false)
    {
        work += IsSparse(vector)
            ? upperTransposed.SolveSparse(vector, reciprocals)
            : upperTransposed.SolveDense(vector, reciprocals);
        bool isSparse = IsSparse(vector);
        if (leaving)
        {
            Remember(vector, partialRow);
        }

        int etaWork = etas.ApplyTransposed(vector, isSparse);
        if (isSparse)
        {
            work += lowerTransposed.SolveUnitSparse(vector);
            vector.Prune();
        }
        else
        {
            work += lowerTransposed.SolveUnitDense(vector.Values) + size;
            vector.Reindex(size);
        }

        RecordWear(vector, etaWork);
    }

    /// <summary>
    /// Puts the last entering column at the position of the last leaving row. They meet in the pivot.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public void Update(int position, double pivot)
    {
        SparseLists columns = upper.Entries,
            rows = upperTransposed.Entries;
        foreach (int row in columns.Indexes(position))
        {
            rows.Remove(row, position);
        }

        foreach (int column in rows.Indexes(position))
        {
            columns.Remove(column, position);
        }

        work += 10 * (columns.Length(position) + rows.Length(position) + spike.Length(0));
        columns.End[position] = columns.Start[position];
        rows.End[position] = rows.Start[position];
        columns.Reserve(position, spike.Length(0));
        for (int at = 0; at < spike.End[0]; at++)
        {
            if (spike.Index[at] != position)
            {
                columns.Append(position, spike.Index[at], spike.Value[at]);
                rows.Append(spike.Index[at], position, spike.Value[at]);
            }
        }

        etas.Add(position, partialRow, 1 / reciprocals[position]);
        reciprocals[position] /= pivot;
        upper.MoveFirst(position);
        upperTransposed.MoveLast(position);
        spikeEntries += columns.Length(position);
    }

    public void CopyFrom(BasisFactor other)
    {
        // Updates leave L alone, so factors that stem from one build share it.
        if (origin != other.origin)
        {
            lower.CopyFrom(other.lower);
            lowerTransposed.CopyFrom(other.lowerTransposed);
            (origin, size) = (other.origin, other.size);
        }

        upper.CopyFrom(other.upper);
        upperTransposed.CopyFrom(other.upperTransposed);
        etas.CopyFrom(other.etas);
        Array.Copy(other.reciprocals, reciprocals, size);
        (buildWork, workOfUpdates) = (other.buildWork, other.workOfUpdates);
        spikeEntries = other.spikeEntries;
        work += buildWork / 16;
    }

    [MethodImpl(Hot.Loop)]
    private static void Remember(SparseVector vector, SparseLists store)
    {
        store.Clear();
        store.AddList(vector.Count);
        double[] values = vector.Values,
            kept = store.Value;
        int[] keptIndex = store.Index;
        int count = 0;
        foreach (int index in vector.Nonzeros)
        {
            keptIndex[count] = index;
            count += Math.Abs(kept[count] = values[index]) > SparseVector.Negligible ? 1 : 0;
        }

        store.End[0] = count;
    }

    // The elimination lists U by candidate, and the solves by position.
    [MethodImpl(Hot.Loop)]
    private void TakeUpper(Elimination done, int[] candidates, int[] basic)
    {
        SparseLists from = done.Upper,
            to = upper.Entries;
        for (int row = 0; row < size; row++)
        {
            int candidate = done.CandidateOf[row];
            basic[row] = candidate < 0 ? -1 : candidates[candidate];
            lengths[row] = candidate < 0 ? 0 : from.Length(candidate);
            reciprocals[row] = 1 / done.Diagonal[row];
        }

        to.Reset(lengths, size);
        for (int row = 0; row < size; row++)
        {
            for (int k = 0; k < lengths[row]; k++)
            {
                int at = from.Start[done.CandidateOf[row]] + k;
                (to.Index[to.End[row]], to.Value[to.End[row]++]) = (from.Index[at], from.Value[at]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsSparse(SparseVector vector) =>
        vector.UsualDensity < SparseDensity && vector.Count < SparseDensity * size;

    private void RecordWear(SparseVector result, int etaWork)
    {
        result.RecordDensity();
        work += etaWork;
        workOfUpdates += etaWork + (spikeEntries * Math.Min(1, 3 * result.UsualDensity));
    }
}

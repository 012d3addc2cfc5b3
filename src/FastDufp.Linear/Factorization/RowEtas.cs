using System.Runtime.CompilerServices;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Factorization;

/// <summary>
/// The row operations that updates put between L and U. Each adds a weighted sum of rows to its pivot's row. Each
/// way to apply them returns the work done.
/// </summary>
internal sealed class RowEtas(int room, int most)
{
    private readonly SparseLists etas = new();
    private readonly int[] pivots = new int[most];
    private readonly double[] changes = new double[most];

    // The same entries by row, newest first, so that a sparse vector meets only those of its nonzeros. Links count
    // from 1, and are made when such a vector first needs them.
    private readonly int[] newestOfRow = new int[room];
    private Link[] links = [];
    private int linkCount;
    private int linkedEtas;
    private int entryCount;

    public int Count => etas.Count;

    public void Clear()
    {
        Unlink();
        etas.Clear();
        entryCount = 0;
    }

    public void CopyFrom(RowEtas other)
    {
        Unlink();
        etas.CopyFrom(other.etas);
        Array.Copy(other.pivots, pivots, other.Count);
        entryCount = other.entryCount;
    }

    /// <summary>Appends an operation: a multiple of a list, without the pivot's own entry.</summary>
    [MethodImpl(Hot.Loop)]
    public void Add(int pivot, SparseLists row, double multiple)
    {
        int eta = etas.AddList(row.Length(0));
        pivots[eta] = pivot;
        for (int at = 0; at < row.End[0]; at++)
        {
            if (row.Index[at] != pivot)
            {
                etas.Append(eta, row.Index[at], multiple * row.Value[at]);
            }
        }

        entryCount += etas.Length(eta);
    }

    [MethodImpl(Hot.Loop)]
    public int ApplyDense(double[] values)
    {
        for (int eta = 0; eta < etas.Count; eta++)
        {
            values[pivots[eta]] += etas.Dot(eta, values);
        }

        return entryCount + (3 * etas.Count);
    }

    [MethodImpl(Hot.Loop)]
    public int ApplySparse(SparseVector vector)
    {
        if (linkedEtas < etas.Count)
        {
            LinkNew();
        }

        int work = 0;
        foreach (int row in vector.Nonzeros)
        {
            work += PassOn(row, vector.Values[row], firstEta: 0);
        }

        Span<double> changes = new(this.changes, 0, etas.Count);
        for (int eta = 0; eta < changes.Length; eta++)
        {
            if (Math.Abs(changes[eta]) > SparseVector.Negligible)
            {
                vector.Add(pivots[eta], changes[eta]);
                work += 4 + PassOn(pivots[eta], changes[eta], eta + 1);
            }
        }

        changes.Clear();
        return (3 * work) + etas.Count;
    }

    /// <summary>Unless it is sparse, the vector's list of nonzeros is not kept.</summary>
    [MethodImpl(Hot.Loop)]
    public int ApplyTransposed(SparseVector vector, bool isSparse)
    {
        double[] values = vector.Values;
        int work = etas.Count;
        for (int eta = etas.Count - 1; eta >= 0; eta--)
        {
            double value = values[pivots[eta]];
            if (!(Math.Abs(value) > SparseVector.Negligible))
            {
                continue;
            }

            work += 4 + (2 * etas.Length(eta));
            if (isSparse)
            {
                vector.Add(etas, eta, value);
            }
            else
            {
                etas.AddTo(eta, value, values);
            }
        }

        return work;
    }

    // Adds a change of a row to the sums of the operations from one on.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int PassOn(int row, double change, int firstEta)
    {
        int count = 0;
        for (int at = newestOfRow[row]; at > 0 && links[at].Eta >= firstEta; at = links[at].Older, count++)
        {
            changes[links[at].Eta] += change * links[at].Entry;
        }

        return count;
    }

    [MethodImpl(Hot.Loop)]
    private void LinkNew()
    {
        if (entryCount >= links.Length)
        {
            Link[] old = links;
            links = new Link[(2 * entryCount) + 1];
            Array.Copy(old, links, old.Length);
        }

        for (; linkedEtas < etas.Count; linkedEtas++)
        {
            for (int at = etas.Start[linkedEtas]; at < etas.End[linkedEtas]; at++)
            {
                ref int newest = ref newestOfRow[etas.Index[at]];
                links[++linkCount] = new Link
                {
                    Eta = linkedEtas,
                    Older = newest,
                    Entry = etas.Value[at],
                };
                newest = linkCount;
            }
        }
    }

    private void Unlink()
    {
        if (linkCount > 0)
        {
            Array.Clear(newestOfRow);
        }

        linkCount = linkedEtas = 0;
    }

    private struct Link
    {
        public int Eta;
        public int Older;
        public double Entry;
    }
}

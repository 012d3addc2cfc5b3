using System.Runtime.CompilerServices;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Factorization;

/// <summary>
/// Sparse Gaussian elimination: singletons first, then Markowitz pivoting with a threshold (Suhl and Suhl, 1990).
/// It takes any number of columns. Those that depend on others get no pivot, and neither do the rows left over.
/// </summary>
internal sealed class Elimination(int rowRoom, int capacity)
{
    private const double SmallestPivot = 1e-10;
    private const int SearchLength = 4;

    private readonly SparseLists columns = new();
    private readonly SparseLists rows = new();
    private readonly CountBuckets columnBuckets = new(capacity);
    private readonly CountBuckets rowBuckets = new(capacity);
    private readonly int[] lengths = new int[capacity];
    private readonly int[] queue = new int[capacity];
    private readonly double[] largest = new double[capacity];
    private readonly double[] multipliers = new double[rowRoom];
    private readonly int[] seenIn = new int[rowRoom];
    private int rowCount;
    private int stamp;
    private long work;

    public int Capacity => capacity;

    public int PivotCount { get; private set; }

    /// <summary>The rows, in the order of their pivots. Rows without one come last.</summary>
    public int[] Order { get; } = new int[rowRoom];

    /// <summary>For each row, the candidate that pivots in it, or -1.</summary>
    public int[] CandidateOf { get; } = new int[rowRoom];

    /// <summary>For each candidate, the row of its pivot, or -1.</summary>
    public int[] RowOf { get; } = new int[capacity];

    public double[] Diagonal { get; } = new double[rowRoom];

    /// <summary>The multipliers below each pivot, listed by its row.</summary>
    public SparseLists Lower { get; } = new();

    /// <summary>The entries above each pivot, listed by candidate.</summary>
    public SparseLists Upper { get; } = new();

    /// <summary>Returns the work done, or -1 if the limit cut it short.</summary>
    public long Run(SparseLists matrix, int[] candidates, int count, int rowCount, double threshold, SolveLimit limit)
    {
        this.rowCount = rowCount;
        work = 30L * rowCount;
        PivotCount = 0;
        CandidateOf.AsSpan().Fill(-1);
        RowOf.AsSpan().Fill(-1);
        Array.Clear(lengths);
        Lower.Reset(lengths, rowCount);
        limit.AbandonIfReached();
        Load(matrix, candidates, count);
        limit.AbandonIfReached();
        PivotColumnSingletons(count);
        FillBuckets(count);
        long charged = 0;
        while (PivotCount < rowCount && FindPivot(threshold, out int row, out int column))
        {
            Eliminate(row, column);
            if (work - charged > 100_000)
            {
                limit.Charge(work - charged);
                charged = work;
                if (limit.IsReached)
                {
                    return -1;
                }
            }
        }

        for (int row = 0, next = PivotCount; row < rowCount; row++)
        {
            if (CandidateOf[row] < 0)
            {
                Order[next++] = row;
                Diagonal[row] = 1;
            }
        }

        limit.Charge(work - charged);
        return work;
    }

    // Unit columns, often most of a basis, pivot at once and never enter the active matrix.
    [MethodImpl(Hot.Loop)]
    private void Load(SparseLists matrix, int[] candidates, int count)
    {
        int[] index = matrix.Index;
        for (int column = 0; column < count; column++)
        {
            int at = matrix.Start[candidates[column]];
            int length = lengths[column] = matrix.End[candidates[column]] - at;
            if (length == 1 && CandidateOf[index[at]] < 0 && Math.Abs(matrix.Value[at]) > SmallestPivot)
            {
                Record(index[at], column, matrix.Value[at]);
                lengths[column] = 0;
            }
        }

        columns.Reset(lengths, count);
        Upper.Reset(lengths, count);
        for (int column = 0; column < count; column++)
        {
            for (int at = matrix.Start[candidates[column]], end = at + lengths[column]; at < end; at++)
            {
                (CandidateOf[index[at]] < 0 ? columns : Upper).Append(column, index[at], matrix.Value[at]);
            }

            work += 20 * lengths[column];
        }

        rows.Transpose(columns, rowCount, spare: 2);
    }

    [MethodImpl(Hot.Loop)]
    private void PivotColumnSingletons(int count)
    {
        int queued = 0;
        for (int column = 0; column < count; column++)
        {
            if (columns.Length(column) == 1)
            {
                queue[queued++] = column;
            }
        }

        for (int next = 0; next < queued; next++)
        {
            int column = queue[next],
                at = columns.Start[column];
            if (columns.Length(column) != 1 || Math.Abs(columns.Value[at]) <= SmallestPivot)
            {
                continue;
            }

            int row = columns.Index[at];
            Record(row, column, columns.Value[at]);
            foreach (int other in rows.Indexes(row))
            {
                if (other != column)
                {
                    Upper.Append(other, row, columns.Remove(other, row));
                    if (columns.Length(other) == 1)
                    {
                        queue[queued++] = other;
                    }
                }
            }
        }
    }

    private void FillBuckets(int count)
    {
        columnBuckets.Clear();
        rowBuckets.Clear();
        for (int column = 0; column < count; column++)
        {
            if (RowOf[column] < 0)
            {
                columnBuckets.Add(column, columns.Length(column));
                largest[column] = -1;
            }
        }

        for (int row = 0; row < rowCount; row++)
        {
            if (CandidateOf[row] < 0)
            {
                rowBuckets.Add(row, rows.Length(row));
            }
        }
    }

    private double Largest(int column)
    {
        if (largest[column] < 0)
        {
            double largest = 0;
            foreach (double value in columns.Values(column))
            {
                largest = double.MaxNative(largest, Math.Abs(value));
            }

            this.largest[column] = largest;
        }

        return largest[column];
    }

    [MethodImpl(Hot.Loop)]
    private bool FindPivot(double threshold, out int pivotRow, out int pivotColumn)
    {
        pivotRow = pivotColumn = -1;
        long leastFill = long.MaxValue;
        int searched = 0;
        for (int length = 1; length <= capacity; length++)
        {
            long floor = (long)(length - 1) * (length - 1);
            for (int column = columnBuckets.First(length); column >= 0; column = columnBuckets.Next(column))
            {
                double smallest = Math.Max(threshold * Largest(column), SmallestPivot);
                for (int at = columns.Start[column]; at < columns.End[column]; at++)
                {
                    long fill = (long)(length - 1) * (rows.Length(columns.Index[at]) - 1);
                    if (fill < leastFill && Math.Abs(columns.Value[at]) >= smallest)
                    {
                        (leastFill, pivotRow, pivotColumn) = (fill, columns.Index[at], column);
                    }
                }

                work += 4 * length;
                if (pivotRow >= 0 && (++searched >= SearchLength || leastFill <= floor))
                {
                    return true;
                }
            }

            for (int row = rowBuckets.First(length); row >= 0; row = rowBuckets.Next(row))
            {
                foreach (int column in rows.Indexes(row))
                {
                    long fill = (long)(length - 1) * (columns.Length(column) - 1);

                    // A row singleton changes no other entry, so it needs no threshold against growth.
                    if (
                        fill < leastFill
                        && Math.Abs(columns.Value[columns.Find(column, row)])
                            >= Math.Max(length == 1 ? 0 : threshold * Largest(column), SmallestPivot)
                    )
                    {
                        (leastFill, pivotRow, pivotColumn) = (fill, row, column);
                    }
                }

                work += 8 * length;
                if (pivotRow >= 0 && (++searched >= SearchLength || leastFill <= floor + length - 1))
                {
                    return true;
                }
            }
        }

        return pivotRow >= 0;
    }

    [MethodImpl(Hot.Loop)]
    private void Eliminate(int pivotRow, int pivotColumn)
    {
        columnBuckets.Remove(pivotColumn);
        rowBuckets.Remove(pivotRow);
        double pivot = columns.Remove(pivotColumn, pivotRow);
        rows.Remove(pivotRow, pivotColumn);
        Record(pivotRow, pivotColumn, pivot);
        Lower.Reserve(pivotRow, columns.Length(pivotColumn));
        for (int at = columns.Start[pivotColumn]; at < columns.End[pivotColumn]; at++)
        {
            int row = columns.Index[at];
            Lower.Append(pivotRow, row, multipliers[row] = columns.Value[at] / pivot);
            rowBuckets.Remove(row);
            rows.Remove(row, pivotColumn);
        }

        for (int at = rows.Start[pivotRow]; at < rows.End[pivotRow]; at++)
        {
            int column = rows.Index[at];
            double value = columns.Remove(column, pivotRow);
            Upper.Append(column, pivotRow, value);
            columnBuckets.Remove(column);
            Subtract(column, value, Lower.Indexes(pivotRow));
            columnBuckets.Add(column, columns.Length(column));
            largest[column] = -1;
        }

        foreach (int row in Lower.Indexes(pivotRow))
        {
            multipliers[row] = 0;
            rowBuckets.Add(row, rows.Length(row));
        }

        work += 40 * (1 + Lower.Length(pivotRow) + rows.Length(pivotRow));
    }

    [MethodImpl(Hot.Loop)]
    private void Subtract(int column, double multiple, Span<int> pivotColumnRows)
    {
        int stamp = ++this.stamp,
            met = 0;
        int[] seenIn = this.seenIn;
        double[] multipliers = this.multipliers;
        Span<int> rows = columns.Indexes(column);
        Span<double> values = columns.Values(column);
        for (int k = rows.Length - 1; k >= 0; k--)
        {
            int row = rows[k];
            double multiplier = multipliers[row];
            met += multiplier != 0 ? 1 : 0;
            seenIn[row] = stamp;
            if (Math.Abs(values[k] -= multiple * multiplier) < SparseVector.Negligible)
            {
                columns.RemoveAt(column, columns.Start[column] + k);
                RemoveCancelled(row, column);
            }
        }

        work += 2 * (rows.Length + pivotColumnRows.Length);
        if (met == pivotColumnRows.Length)
        {
            return;
        }

        columns.Reserve(column, pivotColumnRows.Length - met);
        foreach (int row in pivotColumnRows)
        {
            if (seenIn[row] != stamp)
            {
                columns.Append(column, row, -multiple * multipliers[row]);
                this.rows.Append(row, column, 0);
            }
        }
    }

    private void RemoveCancelled(int row, int column)
    {
        rows.Remove(row, column);

        // Rows of the pivot column are out of their buckets until the pivot is done.
        if (multipliers[row] == 0)
        {
            rowBuckets.Remove(row);
            rowBuckets.Add(row, rows.Length(row));
        }
    }

    private void Record(int row, int column, double pivot)
    {
        Order[PivotCount++] = row;
        CandidateOf[row] = column;
        RowOf[column] = row;
        Diagonal[row] = pivot;
    }
}

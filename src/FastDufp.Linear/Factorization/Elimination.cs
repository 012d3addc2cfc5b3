using System.Runtime.CompilerServices;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Factorization;

/// <summary>
/// Sparse Gaussian elimination: singletons first, then Markowitz pivoting with a threshold (Suhl and Suhl, 1990).
/// It takes any number of columns. Those that depend on others get no pivot, and neither do the rows left over.
/// </summary>
internal sealed class Elimination(int rowCount, int capacity)
{
    private const double SmallestPivot = 1e-10;
    private const int SearchLength = 4;

    private readonly SparseLists _columns = new();
    private readonly SparseLists _rows = new();
    private readonly CountBuckets _columnBuckets = new(capacity);
    private readonly CountBuckets _rowBuckets = new(capacity);
    private readonly int[] _lengths = new int[capacity];
    private readonly int[] _queue = new int[capacity];
    private readonly double[] _largest = new double[capacity];
    private readonly double[] _multipliers = new double[rowCount];
    private readonly int[] _seenIn = new int[rowCount];
    private int _stamp;
    private long _work;

    public int Capacity => capacity;

    public int PivotCount { get; private set; }

    /// <summary>The rows, in the order of their pivots. Rows without one come last.</summary>
    public int[] Order { get; } = new int[rowCount];

    /// <summary>For each row, the candidate that pivots in it, or -1.</summary>
    public int[] CandidateOf { get; } = new int[rowCount];

    /// <summary>For each candidate, the row of its pivot, or -1.</summary>
    public int[] RowOf { get; } = new int[capacity];

    public double[] Diagonal { get; } = new double[rowCount];

    /// <summary>The multipliers below each pivot, listed by its row.</summary>
    public SparseLists Lower { get; } = new();

    /// <summary>The entries above each pivot, listed by candidate.</summary>
    public SparseLists Upper { get; } = new();

    /// <summary>Returns the work done, or -1 if the limit cut it short.</summary>
    public long Run(SparseLists matrix, int[] candidates, int count, double threshold, SolveLimit limit)
    {
        _work = 30L * rowCount;
        PivotCount = 0;
        CandidateOf.AsSpan().Fill(-1);
        RowOf.AsSpan().Fill(-1);
        Array.Clear(_lengths);
        Lower.Reset(_lengths, rowCount);
        Load(matrix, candidates, count);
        PivotColumnSingletons(count);
        FillBuckets(count);
        long charged = 0;
        while (PivotCount < rowCount && FindPivot(threshold, out int row, out int column))
        {
            Eliminate(row, column);
            if (_work - charged > 100_000)
            {
                limit.Charge(_work - charged);
                charged = _work;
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

        limit.Charge(_work - charged);
        return _work;
    }

    // Unit columns, often most of a basis, pivot at once and never enter the active matrix.
    private void Load(SparseLists matrix, int[] candidates, int count)
    {
        int[] index = matrix.Index;
        for (int column = 0; column < count; column++)
        {
            int at = matrix.Start[candidates[column]];
            int length = _lengths[column] = matrix.End[candidates[column]] - at;
            if (length == 1 && CandidateOf[index[at]] < 0 && Math.Abs(matrix.Value[at]) > SmallestPivot)
            {
                Record(index[at], column, matrix.Value[at]);
                _lengths[column] = 0;
            }
        }

        _columns.Reset(_lengths, count);
        Upper.Reset(_lengths, count);
        for (int column = 0; column < count; column++)
        {
            for (int at = matrix.Start[candidates[column]], end = at + _lengths[column]; at < end; at++)
            {
                (CandidateOf[index[at]] < 0 ? _columns : Upper).Append(column, index[at], matrix.Value[at]);
            }

            _work += 20 * _lengths[column];
        }

        _rows.Transpose(_columns, rowCount, spare: 2);
    }

    private void PivotColumnSingletons(int count)
    {
        int queued = 0;
        for (int column = 0; column < count; column++)
        {
            if (_columns.Length(column) == 1)
            {
                _queue[queued++] = column;
            }
        }

        for (int next = 0; next < queued; next++)
        {
            int column = _queue[next], at = _columns.Start[column];
            if (_columns.Length(column) != 1 || Math.Abs(_columns.Value[at]) <= SmallestPivot)
            {
                continue;
            }

            int row = _columns.Index[at];
            Record(row, column, _columns.Value[at]);
            foreach (int other in _rows.Indexes(row))
            {
                if (other != column)
                {
                    Upper.Append(other, row, _columns.Remove(other, row));
                    if (_columns.Length(other) == 1)
                    {
                        _queue[queued++] = other;
                    }
                }
            }
        }
    }

    private void FillBuckets(int count)
    {
        _columnBuckets.Clear();
        _rowBuckets.Clear();
        for (int column = 0; column < count; column++)
        {
            if (RowOf[column] < 0)
            {
                _columnBuckets.Add(column, _columns.Length(column));
                _largest[column] = -1;
            }
        }

        for (int row = 0; row < rowCount; row++)
        {
            if (CandidateOf[row] < 0)
            {
                _rowBuckets.Add(row, _rows.Length(row));
            }
        }
    }

    private double Largest(int column)
    {
        if (_largest[column] < 0)
        {
            double largest = 0;
            foreach (double value in _columns.Values(column))
            {
                largest = double.MaxNative(largest, Math.Abs(value));
            }

            _largest[column] = largest;
        }

        return _largest[column];
    }

    private bool FindPivot(double threshold, out int pivotRow, out int pivotColumn)
    {
        pivotRow = pivotColumn = -1;
        long leastFill = long.MaxValue;
        int searched = 0;
        for (int length = 1; length <= capacity; length++)
        {
            long floor = (long)(length - 1) * (length - 1);
            for (int column = _columnBuckets.First(length); column >= 0; column = _columnBuckets.Next(column))
            {
                double smallest = Math.Max(threshold * Largest(column), SmallestPivot);
                for (int at = _columns.Start[column]; at < _columns.End[column]; at++)
                {
                    long fill = (long)(length - 1) * (_rows.Length(_columns.Index[at]) - 1);
                    if (fill < leastFill && Math.Abs(_columns.Value[at]) >= smallest)
                    {
                        (leastFill, pivotRow, pivotColumn) = (fill, _columns.Index[at], column);
                    }
                }

                _work += 4 * length;
                if (pivotRow >= 0 && (++searched >= SearchLength || leastFill <= floor))
                {
                    return true;
                }
            }

            for (int row = _rowBuckets.First(length); row >= 0; row = _rowBuckets.Next(row))
            {
                foreach (int column in _rows.Indexes(row))
                {
                    long fill = (long)(length - 1) * (_columns.Length(column) - 1);

                    // A row singleton changes no other entry, so it needs no threshold against growth.
                    if (fill < leastFill && Math.Abs(_columns.Value[_columns.Find(column, row)])
                        >= Math.Max(length == 1 ? 0 : threshold * Largest(column), SmallestPivot))
                    {
                        (leastFill, pivotRow, pivotColumn) = (fill, row, column);
                    }
                }

                _work += 8 * length;
                if (pivotRow >= 0 && (++searched >= SearchLength || leastFill <= floor + length - 1))
                {
                    return true;
                }
            }
        }

        return pivotRow >= 0;
    }

    private void Eliminate(int pivotRow, int pivotColumn)
    {
        _columnBuckets.Remove(pivotColumn);
        _rowBuckets.Remove(pivotRow);
        double pivot = _columns.Remove(pivotColumn, pivotRow);
        _rows.Remove(pivotRow, pivotColumn);
        Record(pivotRow, pivotColumn, pivot);
        Lower.Reserve(pivotRow, _columns.Length(pivotColumn));
        for (int at = _columns.Start[pivotColumn]; at < _columns.End[pivotColumn]; at++)
        {
            int row = _columns.Index[at];
            Lower.Append(pivotRow, row, _multipliers[row] = _columns.Value[at] / pivot);
            _rowBuckets.Remove(row);
            _rows.Remove(row, pivotColumn);
        }

        for (int at = _rows.Start[pivotRow]; at < _rows.End[pivotRow]; at++)
        {
            int column = _rows.Index[at];
            double value = _columns.Remove(column, pivotRow);
            Upper.Append(column, pivotRow, value);
            _columnBuckets.Remove(column);
            Subtract(column, value, Lower.Indexes(pivotRow));
            _columnBuckets.Add(column, _columns.Length(column));
            _largest[column] = -1;
        }

        foreach (int row in Lower.Indexes(pivotRow))
        {
            _multipliers[row] = 0;
            _rowBuckets.Add(row, _rows.Length(row));
        }

        _work += 40 * (1 + Lower.Length(pivotRow) + _rows.Length(pivotRow));
    }

    [MethodImpl(Hot.Loop)]
    private void Subtract(int column, double multiple, Span<int> pivotColumnRows)
    {
        int stamp = ++_stamp, met = 0;
        int[] seenIn = _seenIn;
        double[] multipliers = _multipliers;
        Span<int> rows = _columns.Indexes(column);
        Span<double> values = _columns.Values(column);
        for (int k = rows.Length - 1; k >= 0; k--)
        {
            int row = rows[k];
            double multiplier = multipliers[row];
            met += multiplier != 0 ? 1 : 0;
            seenIn[row] = stamp;
            if (Math.Abs(values[k] -= multiple * multiplier) < SparseVector.Negligible)
            {
                _columns.RemoveAt(column, _columns.Start[column] + k);
                RemoveCancelled(row, column);
            }
        }

        _work += 2 * (rows.Length + pivotColumnRows.Length);
        if (met == pivotColumnRows.Length)
        {
            return;
        }

        _columns.Reserve(column, pivotColumnRows.Length - met);
        foreach (int row in pivotColumnRows)
        {
            if (seenIn[row] != stamp)
            {
                _columns.Append(column, row, -multiple * multipliers[row]);
                _rows.Append(row, column, 0);
            }
        }
    }

    private void RemoveCancelled(int row, int column)
    {
        _rows.Remove(row, column);

        // Rows of the pivot column are out of their buckets until the pivot is done.
        if (_multipliers[row] == 0)
        {
            _rowBuckets.Remove(row);
            _rowBuckets.Add(row, _rows.Length(row));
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

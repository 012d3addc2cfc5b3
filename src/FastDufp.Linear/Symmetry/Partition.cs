using System.Runtime.InteropServices;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Symmetry;

/// <summary>
/// A problem's columns and rows in cells, within which nothing so far tells them apart (McKay, 1981). The vertices are
/// the columns, then the rows. A cell is a stretch of <see cref="Order"/>, and is named by its first place.
/// </summary>
internal sealed class Partition
{
    public readonly int[] Order;

    private readonly SparseLists columns;
    private readonly SparseLists rows;
    private readonly SolveLimit limit;
    private readonly int[] placeOf;
    private readonly int[] cellOf;
    private readonly int[] ends;
    private readonly bool[] isQueued;
    private readonly Queue<int> queue = new();

    // The cells that were split off, in their order. Each came from the cell just before it.
    private readonly List<int> splits = [];

    // What the splitting cell adds to each vertex. Those with a sum move to the end of their cell.
    private readonly long[] sums;
    private readonly long[] keys;
    private readonly int[] touchedCounts;
    private readonly List<int> touchedCells = [];
    private readonly List<int> touched = [];
    private long trace;

    public Partition(SparseProblem problem, SparseLists rows, SolveLimit limit)
    {
        (columns, this.rows, this.limit) = (problem.Columns, rows, limit);
        int size = problem.ColumnCount + problem.RowCount;
        (Order, placeOf, cellOf, ends, touchedCounts) = (
            new int[size],
            new int[size],
            new int[size],
            new int[size],
            new int[size]
        );
        (sums, keys, isQueued) = (new long[size], new long[size], new bool[size]);
        for (int vertex = 0; vertex < size; vertex++)
        {
            int cell = vertex < problem.ColumnCount ? 0 : problem.ColumnCount;
            (Order[vertex], placeOf[vertex], cellOf[vertex], ends[cell]) = (vertex, vertex, cell, vertex + 1);
        }

        for (int vertex = 0; vertex < size; vertex++)
        {
            int row = vertex - problem.ColumnCount;
            Touch(
                vertex,
                row < 0
                    ? Mix(
                        Mix(Mix(problem.IsInteger[vertex] ? 1 : 2, problem.Cost[vertex]), problem.Lower[vertex]),
                        problem.Upper[vertex]
                    )
                    : Mix(Mix(3, problem.RowLower[row]), problem.RowUpper[row])
            );
            Enqueue(cellOf[vertex]);
        }

        SplitTouched();
        Refine();
    }

    /// <summary>Names the present cells for <see cref="Undo"/>.</summary>
    public int Mark => splits.Count;

    public int CellOf(int vertex) => cellOf[vertex];

    public Span<int> Members(int cell) => Order.AsSpan(cell, ends[cell] - cell);

    /// <summary>
    /// Gives a vertex a cell of its own, and splits what that tells apart. Symmetric vertices return the same number.
    /// </summary>
    public long SingleOut(int vertex)
    {
        trace = 0;
        Touch(vertex, 1);
        SplitTouched();
        Refine();
        return trace;
    }

    public void Undo(int mark)
    {
        while (Mark > mark)
        {
            int cell = splits[^1],
                parent = cellOf[Order[cell - 1]];
            splits.RemoveAt(splits.Count - 1);
            foreach (int vertex in Members(cell))
            {
                cellOf[vertex] = parent;
            }

            ends[parent] = ends[cell];
        }
    }

    private static long Mix(long hash, double value)
    {
        hash = (hash + BitConverter.DoubleToInt64Bits(value + 0.0)) * 0x2545F4914F6CDD1D;
        hash = (hash ^ (hash >>> 32) ^ 0x1234567) * 0x2545F4914F6CDD1D;
        return hash ^ (hash >>> 29);
    }

    private void Refine()
    {
        while (!limit.IsReached && queue.TryDequeue(out int cell))
        {
            isQueued[cell] = false;
            long work = 20;
            foreach (int vertex in Members(cell))
            {
                bool isColumn = vertex < columns.Count;
                SparseLists lists = isColumn ? columns : rows;
                int list = isColumn ? vertex : vertex - columns.Count;
                for (int at = lists.Start[list]; at < lists.End[list]; at++)
                {
                    Touch(lists.Index[at] + (isColumn ? columns.Count : 0), Mix(0, lists.Value[at]));
                }

                work += 6 * lists.Length(list);
            }

            limit.Charge(work + (20L * touched.Count));
            SplitTouched();
        }
    }

    private void Touch(int vertex, long hash)
    {
        int cell = cellOf[vertex];
        if (ends[cell] - cell == 1)
        {
            return;
        }

        int border = ends[cell] - touchedCounts[cell];
        if (placeOf[vertex] < border)
        {
            if (touchedCounts[cell]++ == 0)
            {
                touchedCells.Add(cell);
            }

            int other = Order[border - 1];
            (Order[placeOf[vertex]], Order[border - 1]) = (other, vertex);
            (placeOf[other], placeOf[vertex]) = (placeOf[vertex], border - 1);
            touched.Add(vertex);
        }

        sums[vertex] += hash;
    }

    private void SplitTouched()
    {
        CollectionsMarshal.AsSpan(touchedCells).Sort();
        touchedCells.ForEach(Split);
        touched.ForEach(vertex => sums[vertex] = 0);
        touchedCells.Clear();
        touched.Clear();
    }

    private void Split(int cell)
    {
        int end = ends[cell],
            first = end - touchedCounts[cell];
        touchedCounts[cell] = 0;
        for (int place = first; place < end; place++)
        {
            keys[place] = sums[Order[place]];
        }

        Array.Sort(keys, Order, first, end - first);
        for (int place = first, part = cell; place < end; place++)
        {
            if (place > cell && (place == first || keys[place] != keys[place - 1]))
            {
                // The first part need not split others: the whole cell and the other parts have done that.
                (ends[part], ends[place], part) = (place, end, place);
                splits.Add(part);
                Enqueue(part);
                trace = Mix(trace + keys[place], place);
            }

            (placeOf[Order[place]], cellOf[Order[place]]) = (place, part);
        }
    }

    private void Enqueue(int cell)
    {
        if (!isQueued[cell])
        {
            isQueued[cell] = true;
            queue.Enqueue(cell);
        }
    }
}

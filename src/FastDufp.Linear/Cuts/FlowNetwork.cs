using FastDufp.Linear.Searching;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Cuts;

/// <summary>Its flow is a multiple of a column that is never negative. An end outside the network is -1.</summary>
internal readonly struct Arc(int column, double scale, int tail, int head)
{
    public readonly int Column = column;
    public readonly double Scale = scale;
    public readonly int Tail = tail;
    public readonly int Head = head;
}

/// <summary>
/// Rows read as the nodes of a network: at each, inflow less outflow is at least its demand. A column that does not
/// fit as an arc between two of them becomes arcs from or to the outside, so any rows may be read so.
/// </summary>
internal sealed class FlowNetwork
{
    public readonly Arc[] Arcs;

    /// <summary>Negative for a supply, and minus infinity where there is no limit to that.</summary>
    public readonly double[] Demands;

    // For each node, the numbers of its arcs.
    public readonly SparseLists Entering = new();
    public readonly SparseLists Leaving = new();

    private FlowNetwork(Search search, List<int> rows, double[] scales, int direction)
    {
        SparseProblem problem = search.Problem;
        var arcs = new List<Arc>();

        // One more than each column's arc that still has an end outside.
        int[] looseArc = new int[problem.ColumnCount];
        Demands = new double[rows.Count];
        for (int node = 0; node < rows.Count; node++)
        {
            int row = rows[node];
            double scale = direction * scales[row];
            Demands[node] = scale * (scale > 0 ? problem.RowLower : problem.RowUpper)[row];
            for (int at = search.Rows.Start[row]; at < search.Rows.End[row]; at++)
            {
                int column = search.Rows.Index[at];
                double entry = scale * search.Rows.Value[at];
                Arc loose = looseArc[column] > 0 ? arcs[looseArc[column] - 1] : default;
                if (loose.Scale == Math.Abs(entry) && (entry > 0 ? loose.Head : loose.Tail) < 0)
                {
                    arcs[looseArc[column] - 1] = new Arc(
                        column,
                        loose.Scale,
                        entry > 0 ? loose.Tail : node,
                        entry > 0 ? node : loose.Head
                    );
                    looseArc[column] = 0;
                }
                else
                {
                    arcs.Add(new Arc(column, Math.Abs(entry), entry > 0 ? -1 : node, entry > 0 ? node : -1));
                    looseArc[column] = arcs.Count;
                }
            }
        }

        Arcs = arcs.ToArray();
        Entering.Reset(new int[rows.Count], rows.Count);
        Leaving.Reset(new int[rows.Count], rows.Count);
        for (int arc = 0; arc < Arcs.Length; arc++)
        {
            if (Arcs[arc].Head >= 0)
            {
                Entering.Append(Arcs[arc].Head, arc, 0);
            }

            if (Arcs[arc].Tail >= 0)
            {
                Leaving.Append(Arcs[arc].Tail, arc, 0);
            }
        }
    }

    /// <summary>
    /// The network around the columns that an integer one switches off, and its mirror image. None if there are no such
    /// columns.
    /// </summary>
    public static FlowNetwork[] Find(Search search, Switches switches)
    {
        SparseProblem problem = search.Problem;
        bool[] isFlow = new bool[problem.ColumnCount],
            isSwitched = new bool[problem.ColumnCount];
        for (int column = 0; column < isFlow.Length; column++)
        {
            isFlow[column] = !search.Domain.IsBinary(column);
            isSwitched[column] = isFlow[column] && switches.OfColumn.Length(column) > 0;
        }

        var balances = new List<int>();
        for (int row = 0; row < problem.RowCount; row++)
        {
            if (!switches.IsCapacity(row) && IsBalance(search, row, isFlow))
            {
                balances.Add(row);
            }
        }

        search.Limit.Charge(10L * search.EntryCount);
        double[] scales = new double[problem.RowCount];
        List<int> rows = Connect(search, balances, isFlow, isSwitched, scales);
        return rows.Count < 3 ? [] : [new(search, rows, scales, 1), new(search, rows, scales, -1)];
    }

    private static bool IsBalance(Search search, int row, bool[] isFlow)
    {
        double size = 0;
        for (int at = search.Rows.Start[row]; at < search.Rows.End[row]; at++)
        {
            int column = search.Rows.Index[at];
            double entry = Math.Abs(search.Rows.Value[at]);
            if (search.Domain.RootLower[column] < 0 || (isFlow[column] && size != 0 && entry != size))
            {
                return false;
            }

            size = isFlow[column] ? entry : size;
        }

        return size > 0;
    }

    // Spreads from row to row along the flows, and turns each row so that its flows cancel those of the last one.
    private static List<int> Connect(
        Search search,
        List<int> balances,
        bool[] isFlow,
        bool[] isSwitched,
        double[] scales
    )
    {
        SparseProblem problem = search.Problem;
        var rows = new List<int>();
        bool[] isWaiting = new bool[problem.RowCount];
        int[] ends = new int[problem.ColumnCount];
        balances.ForEach(row => isWaiting[row] = true);
        for (int pass = 0, next = 0; pass < 2; pass++)
        {
            // Equations start first: a flow's other rows are more likely limits than nodes.
            foreach (int seed in balances)
            {
                if (isWaiting[seed] && (pass > 0 || IsEquation(seed)) && HasSwitchedFlow(seed))
                {
                    Take(seed, 1);
                }

                for (; next < rows.Count; next++)
                {
                    SpreadFrom(rows[next]);
                }
            }
        }

        return rows;

        bool IsEquation(int row) => problem.RowLower[row] == problem.RowUpper[row];

        bool HasSwitchedFlow(int row)
        {
            bool hasAny = false;
            foreach (int column in search.Rows.Indexes(row))
            {
                hasAny |= isSwitched[column] && ends[column] == 0;
            }

            return hasAny;
        }

        void Take(int row, double scale)
        {
            (scales[row], isWaiting[row]) = (scale, false);
            rows.Add(row);
            foreach (int column in search.Rows.Indexes(row))
            {
                ends[column]++;
            }
        }

        void SpreadFrom(int row)
        {
            SparseLists columns = problem.Columns;
            for (int at = search.Rows.Start[row]; at < search.Rows.End[row]; at++)
            {
                int column = search.Rows.Index[at],
                    best = -1;
                for (int k = columns.Start[column]; k < columns.End[column] && isFlow[column] && ends[column] == 1; k++)
                {
                    int other = columns.Index[k];
                    best =
                        isWaiting[other]
                        && (IsEquation(other) || (best < 0 && columns.Length(column) <= 3))
                        && (best < 0 || !IsEquation(columns.Index[best]))
                            ? k
                            : best;
                }

                if (best >= 0)
                {
                    Take(columns.Index[best], -scales[row] * search.Rows.Value[at] / columns.Value[best]);
                }
            }
        }
    }
}

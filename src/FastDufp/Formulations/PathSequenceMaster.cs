using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FastDufp.Linear;
using FastDufp.Model;
using FastDufp.Paths;
using FastDufp.Running;

namespace FastDufp.Formulations;

/// <summary>
/// The path-sequence formulation over the columns found so far. Each leg's main sequence is its <em>key</em>: its load
/// is a constant, and the LP holds only how the leg's other sequences differ from it. So a leg with one sequence is not
/// in the LP at all, and one with two needs no row. The LP is written anew for each solve, with the basis of the last.
/// One thread at a time.
/// </summary>
internal sealed class PathSequenceMaster(Routing routing) : IMaster
{
    private const double Negligible = 1e-9;
    private const int NoRow = -1;

    private readonly Problem problem = routing.Problem;

    // By leg. The key comes first, and is always basic.
    private readonly List<Column>[] columnsOf = [.. routing.Problem.Legs.Select(_ => new List<Column>(1))];
    private readonly double[] keyLoads = new double[routing.Problem.Capacity.Length];
    private readonly double[] highestLoads = new double[routing.Problem.Capacity.Length];
    private readonly int[] arcSigns = new int[routing.Problem.ArcCount];
    private readonly List<(int Cell, double Load)> entries = [];
    private readonly List<(int Leg, int Row)> legsInLp = [];
    private CapacityModel? model;

    public double? Objective { get; private set; }

    public double[] Prices { get; } = new double[routing.Problem.Capacity.Length];

    public double[] PriceCeilings { get; } = [.. Enumerable.Repeat(double.PositiveInfinity, routing.Problem.Steps)];

    public int[] MainSequenceOf(int leg) => columnsOf[leg][0].Paths;

    public List<Share> SharesOf(int leg) =>
        [
            .. columnsOf[leg]
                .Where((column, place) => place == 0 || column.Value > Negligible)
                .Select(column => new Share(column.Paths, Math.Max(column.Value, Negligible))),
        ];

    public bool Add(int leg, ReadOnlySpan<int> paths)
    {
        List<Column> columns = columnsOf[leg];
        foreach (Column known in columns)
        {
            if (paths.SequenceEqual(known.Paths))
            {
                return false;
            }
        }

        columns.Add(new Column(paths.ToArray(), routing.CostOf(problem.Legs[leg], paths)));
        if (columns is [Column key])
        {
            (key.Value, key.IsBasic) = (1, true);
            routing.AddLoads(problem.Legs[leg], paths, 1, keyLoads);
        }

        return true;
    }

    public void Drop(double probability, SeededRandom random)
    {
        Predicate<Column> isDropped = column => !column.IsBasic && random.NextDouble() < probability;
        foreach ((int leg, _) in legsInLp)
        {
            columnsOf[leg].RemoveAll(isDropped);
        }
    }

    public void Fix(int leg, ReadOnlySpan<int> paths)
    {
        foreach (Column column in columnsOf[leg])
        {
            if (!column.Paths.AsSpan().StartsWith(paths))
            {
                (column.IsBanned, column.Value) = (true, 0);
            }
        }

        Tidy(leg);
    }

    public bool Solve(Budget budget)
    {
        if (Build(budget) is not { } lp || lp.Solve(budget) is not { } result)
        {
            return false;
        }

        model = lp;
        Objective = lp.CostOf(result);
        lp.ReadPrices(result, Prices);
        foreach ((int leg, int row) in legsInLp)
        {
            Read(leg, row, result);
            Tidy(leg);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private CapacityModel? Build(Budget budget)
    {
        entries.Clear();
        legsInLp.Clear();
        double keyCosts = 0;
        for (int leg = 0; leg < columnsOf.Length; leg++)
        {
            List<Column> columns = columnsOf[leg];
            keyCosts += columns[0].Cost;
            for (int place = 1; place < columns.Count; place++)
            {
                int start = entries.Count;
                ListDifference(problem.Legs[leg], columns[0].Paths, columns[place].Paths);
                columns[place].Entries = start..entries.Count;
            }
        }

        // A cell that would fit even if every column loaded it needs no row.
        keyLoads.CopyTo(highestLoads, 0);
        foreach ((int cell, double load) in entries)
        {
            highestLoads[cell] += double.MaxNative(0, load);
        }

        var lp = new CapacityModel(problem, keyLoads, cell => highestLoads[cell] > problem.Capacity[cell], model);
        lp.AddConstant(keyCosts);
        lp.CapPrices(PriceCeilings);
        for (int leg = 0; leg < columnsOf.Length; leg++)
        {
            if (columnsOf[leg].Count > 1)
            {
                legsInLp.Add((leg, AddLeg(lp, columnsOf[leg])));
                if (legsInLp.Count % 256 == 0 && budget.Exhausted is not null)
                {
                    return null;
                }
            }
        }

        budget.Charge((20.0 * entries.Count) + (20.0 * keyLoads.Length) + (5.0 * columnsOf.Length));
        return lp;
    }

    /// <summary>Returns the leg's convexity row, whose slack is the key.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int AddLeg(CapacityModel lp, List<Column> columns)
    {
        int row = columns.Count(static column => !column.IsBanned) > 2 ? lp.AddRow(double.NegativeInfinity, 1) : NoRow;
        foreach (Column column in CollectionsMarshal.AsSpan(columns)[1..])
        {
            foreach ((int cell, double load) in CollectionsMarshal.AsSpan(entries)[column.Entries])
            {
                lp.StageLoad(cell, load);
            }

            if (row != NoRow)
            {
                lp.Stage(row, 1);
            }

            double upper =
                column.IsBanned ? 0
                : row == NoRow ? 1
                : double.PositiveInfinity;
            column.Index = lp.AddColumn(
                column.Cost - columns[0].Cost,
                upper,
                column.IsBasic ? BasisStatus.Basic : BasisStatus.AtLower
            );
        }

        return row;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ListDifference(Leg leg, int[] key, int[] other)
    {
        for (int start = 0, end; start < key.Length; start = end)
        {
            end = Math.Min(Plan.SegmentEnd(key, start), Plan.SegmentEnd(other, start));
            if (key[start] == other[start])
            {
                continue;
            }

            ReadOnlySpan<int> left = routing.Paths[key[start]],
                taken = routing.Paths[other[start]];
            foreach (int arc in left)
            {
                arcSigns[arc]--;
            }

            foreach (int arc in taken)
            {
                arcSigns[arc]++;
            }

            ListEntries(leg, left, leg.First + start, leg.First + end);
            ListEntries(leg, taken, leg.First + start, leg.First + end);
        }
    }

    private void ListEntries(Leg leg, ReadOnlySpan<int> arcs, int first, int end)
    {
        foreach (int arc in arcs)
        {
            for (int step = first; step < end && arcSigns[arc] != 0; step++)
            {
                entries.Add(((arc * problem.Steps) + step, arcSigns[arc] * leg.Demand[step]));
            }

            arcSigns[arc] = 0;
        }
    }

    private void Read(int leg, int row, LpResult result)
    {
        Column key = columnsOf[leg][0];
        (key.Value, key.IsBasic) = (1, row == NoRow || result.Basis.Rows[row] == BasisStatus.Basic);
        foreach (Column column in CollectionsMarshal.AsSpan(columnsOf[leg])[1..])
        {
            // A column at its bound of one has taken the key's place in the basis.
            BasisStatus status = result.Basis.Columns[column.Index];
            bool replacesKey = status == BasisStatus.AtUpper && !column.IsBanned;
            (column.Value, column.IsBasic) = (
                column.IsBanned ? 0 : result.Values[column.Index],
                replacesKey || status == BasisStatus.Basic
            );
            (key.Value, key.IsBasic) = (key.Value - column.Value, key.IsBasic && !replacesKey);
        }
    }

    /// <summary>
    /// Makes the largest share the key. A banned column stays until it has left the basis, which so remains dual
    /// feasible.
    /// </summary>
    private void Tidy(int leg)
    {
        List<Column> columns = columnsOf[leg];
        int main = 0;
        for (int place = 1; place < columns.Count; place++)
        {
            main =
                !columns[place].IsBanned && (columns[main].IsBanned || columns[place].Value > columns[main].Value)
                    ? place
                    : main;
        }

        if (main != 0)
        {
            routing.AddLoads(problem.Legs[leg], columns[0].Paths, -1, keyLoads);
            routing.AddLoads(problem.Legs[leg], columns[main].Paths, 1, keyLoads);
            (columns[0], columns[main]) = (columns[main], columns[0]);
        }

        columns[0].IsBasic = true;
        columns.RemoveAll(static column => column.IsBanned && !column.IsBasic);
    }

    private sealed class Column(int[] paths, double cost)
    {
        public int[] Paths => paths;

        public double Cost => cost;

        public double Value { get; set; }

        public bool IsBasic { get; set; }

        /// <summary>Whether it goes against what is fixed.</summary>
        public bool IsBanned { get; set; }

        /// <summary>Its place in the last LP.</summary>
        public int Index { get; set; }

        public Range Entries { get; set; }
    }
}

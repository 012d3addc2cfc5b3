using FastDufp.Linear.Searching;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Cuts;

/// <summary>
/// Lifted cover inequalities (Gu, Nemhauser and Savelsbergh, 1998). A row is read as a knapsack of its binary columns,
/// and the columns outside the cover are lifted exactly, one by one.
/// </summary>
internal sealed class KnapsackCuts(Search search, CutPoint point, CutPool pool)
{
    private const int MostItems = 1000;
    private const int MostProfit = 2000;
    private const double Tolerance = 1e-6;

    private readonly List<KnapsackItem> items = [];
    private readonly SparseVector cut = new(point.ColumnCount);

    // The least weight with which the items lifted so far reach each profit.
    private readonly double[] leastWeight = new double[MostProfit + 1];

    // The rows without binary columns of unequal weights.
    private readonly bool[] isUseless = new bool[search.Problem.RowCount];
    private int totalProfit;
    private double capacity;
    private double margin;

    public void Separate(double workEnd)
    {
        int rows = search.Problem.RowCount,
            first = search.Run.Noise.Next(rows);
        for (int k = 0; k < rows && !search.Limit.IsPast(workEnd); k++)
        {
            int row = (first + k) % rows;
            if (!isUseless[row])
            {
                isUseless[row] = true;
                Separate(row, 1, search.Problem.RowUpper[row]);
                Separate(row, -1, -search.Problem.RowLower[row]);
            }
        }
    }

    private void Separate(int row, double sign, double side)
    {
        if (
            !double.IsFinite(side)
            || search.Rows.Length(row) is < 3 or > MostItems
            || !ReadKnapsack(row, sign, side)
            || !FindCover(out int most)
        )
        {
            return;
        }

        // Fractional items matter for the violation, so they are lifted first, while coefficients are still large.
        bool fits = LiftUp(most, onlyUsed: true) && LiftDown(ref most) && LiftUp(most, onlyUsed: false);
        cut.Clear();
        foreach (KnapsackItem item in items)
        {
            if (item.Profit > 0)
            {
                cut.Add(item.Column, item.IsComplemented ? -item.Profit : item.Profit);
                most -= item.IsComplemented ? item.Profit : 0;
            }
        }

        search.Limit.Charge((long)items.Count * (20 + totalProfit));
        if (fits)
        {
            pool.Offer(point, cut, most);
        }
    }

    // False unless it has a fractional item and unequal weights.
    private bool ReadKnapsack(int row, double sign, double side)
    {
        items.Clear();
        bool isFractional = false,
            isUneven = false;
        SparseLists rows = search.Rows;
        for (int at = rows.Start[row]; at < rows.End[row]; at++)
        {
            int column = rows.Index[at];
            double entry = sign * rows.Value[at],
                value = point.Values[column];
            side -= entry * (entry > 0 ? point.Lower[column] : point.Upper[column]);
            if (point.IsInteger[column] && point.Lower[column] == 0 && point.Upper[column] == 1)
            {
                items.Add(
                    new KnapsackItem
                    {
                        Column = column,
                        Weight = Math.Abs(entry),
                        IsComplemented = entry < 0,
                        Value = entry < 0 ? 1 - value : value,
                    }
                );
                isFractional |= WholeNumbers.Distance(value) > Tolerance;
                isUneven |= Math.Abs(entry) != items[0].Weight;
            }
        }

        search.Limit.Charge(20L * rows.Length(row));
        isUseless[row] = !isUneven;
        capacity = side;
        margin = Tolerance + (1e-9 * Math.Abs(side));
        return isFractional && isUneven && double.IsFinite(side) && side > 0;
    }

    // Holds the items at one in the knapsack, and finds a minimal cover of the rest among the fractional ones.
    private bool FindCover(out int most)
    {
        items.Sort(
            (first, second) =>
                first.Value == second.Value
                    ? second.Weight.CompareTo(first.Weight)
                    : second.Value.CompareTo(first.Value)
        );
        double weight = 0;
        int end = 0;
        for (; end < items.Count && items[end].Value > Tolerance && weight <= capacity + margin; end++)
        {
            weight += items[end].Weight;
        }

        most = -1;
        totalProfit = 0;
        double excess = weight - capacity - margin;
        for (int k = end - 1; k >= 0 && excess > 0; k--)
        {
            KnapsackItem item = items[k];
            if (item.Value > 1 - Tolerance && most >= 1)
            {
                item.IsHeld = true;
                capacity -= item.Weight;
            }
            else if (item.Weight < excess)
            {
                excess -= item.Weight;
            }
            else
            {
                Add(item, 1);
                most++;
            }
        }

        return most >= 0 && capacity >= 0;
    }

    private bool LiftUp(int most, bool onlyUsed)
    {
        foreach (KnapsackItem item in items)
        {
            bool fitsAlone = item.Weight <= capacity + margin;
            if (!item.IsLifted && !item.IsHeld && (!onlyUsed || (item.Value > Tolerance && fitsAlone)))
            {
                int profit = fitsAlone ? most - BestProfit(capacity - item.Weight) : most;

                // Once the side is final, profits beyond it need no place in the table.
                if (!Add(item, profit, onlyUsed ? int.MaxValue : most))
                {
                    return false;
                }
            }
        }

        return true;
    }

    private bool LiftDown(ref int most)
    {
        foreach (KnapsackItem item in items)
        {
            if (item.IsHeld)
            {
                capacity += item.Weight;
                int profit = Math.Max(0, BestProfit(capacity) - most);
                most += profit;
                if (!Add(item, profit))
                {
                    return false;
                }
            }
        }

        return true;
    }

    private int BestProfit(double capacity)
    {
        int profit = totalProfit;
        while (profit > 0 && leastWeight[profit] > capacity + margin)
        {
            profit--;
        }

        return profit;
    }

    private bool Add(KnapsackItem item, int profit, int cap = int.MaxValue)
    {
        (item.IsLifted, item.Profit) = (true, profit);
        int total = Math.Max(totalProfit, Math.Min(totalProfit + profit, cap));
        if (total > MostProfit)
        {
            return false;
        }

        for (int reach = total; reach > 0 && profit > 0; reach--)
        {
            double with = item.Weight + leastWeight[Math.Max(0, reach - profit)];
            leastWeight[reach] = reach > totalProfit ? with : Math.Min(leastWeight[reach], with);
        }

        totalProfit = total;
        return true;
    }

    private sealed class KnapsackItem
    {
        public int Column;
        public double Weight;
        public double Value;
        public bool IsComplemented;
        public bool IsHeld;
        public bool IsLifted;
        public int Profit;
    }
}

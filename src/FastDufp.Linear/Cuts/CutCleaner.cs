using FastDufp.Linear.Searching;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Cuts;

/// <summary>Makes a new inequality safe for the LP, and as strong as its own bounds and integers allow.</summary>
internal sealed class CutCleaner(int columnCount)
{
    private const double SmallestShare = 1e-6;
    private const int MostMultiple = 12;

    private readonly int[] columns = new int[columnCount];
    private readonly double[] entries = new double[columnCount];

    // Longer cuts slow the LP down by more than they gain.
    private readonly int longest = 100 + (int)(0.15 * columnCount);
    private int count;
    private double side;

    /// <summary>Null if nothing of use is left of "sum is at most side".</summary>
    public Cut? Clean(CutPoint point, SparseVector sum, double side)
    {
        this.side = side;
        double largest = DropTinyEntries(point, sum);
        if (count == 0 || count > longest || largest is not (> 1e-6 and < 1e9) || !double.IsFinite(this.side))
        {
            return null;
        }

        ShrinkEntries(point);
        MakeWhole(point);
        return new Cut(columns[..count], entries[..count], this.side);
    }

    // They give way to their bounds. Returns the largest entry.
    private double DropTinyEntries(CutPoint point, SparseVector sum)
    {
        double largest = 0;
        foreach (int column in sum.Nonzeros)
        {
            largest =
                point.Lower[column] < point.Upper[column] ? Math.Max(largest, Math.Abs(sum.Values[column])) : largest;
        }

        count = 0;
        foreach (int column in sum.Nonzeros)
        {
            double entry = sum.Values[column],
                bound = (entry > 0 ? point.Lower : point.Upper)[column];
            if (Math.Abs(entry) > SmallestShare * largest && point.Lower[column] < point.Upper[column])
            {
                (columns[count], entries[count++]) = (column, entry);
            }
            else if (double.IsFinite(bound) || Math.Abs(entry) > 1e-13 * largest)
            {
                side -= entry * bound;
            }
        }

        return largest;
    }

    // No integer entry need be larger than the most by which the cut can be violated.
    private void ShrinkEntries(CutPoint point)
    {
        double excess = -side,
            size = 0;
        for (int k = 0; k < count; k++)
        {
            double term = entries[k] * (entries[k] > 0 ? point.Upper : point.Lower)[columns[k]];
            (excess, size) = (excess + term, size + Math.Abs(term));
        }

        for (int k = 0; k < count && excess > 1e-4 + (1e-6 * size); k++)
        {
            if (point.IsInteger[columns[k]] && Math.Abs(entries[k]) > 1.001 * excess)
            {
                double shrunk = Math.CopySign(excess, entries[k]);
                side += (shrunk - entries[k]) * (shrunk > 0 ? point.Upper : point.Lower)[columns[k]];
                entries[k] = shrunk;
            }
        }
    }

    // With whole entries the side can be rounded down, and later cuts can use that the row's slack is whole.
    private void MakeWhole(CutPoint point)
    {
        double smallest = double.PositiveInfinity;
        for (int k = 0; k < count; k++)
        {
            if (!point.IsInteger[columns[k]] || !(Math.Max(-point.Lower[columns[k]], point.Upper[columns[k]]) < 1e6))
            {
                return;
            }

            smallest = Math.Min(smallest, Math.Abs(entries[k]));
        }

        for (int multiple = 1; multiple <= MostMultiple; multiple++)
        {
            double scale = multiple / smallest;
            int k = 0;
            while (k < count && Math.Abs(entries[k] * scale) < 1e4 && WholeNumbers.Distance(entries[k] * scale) < 1e-8)
            {
                k++;
            }

            if (k == count)
            {
                RoundScaled(point, scale);
                return;
            }
        }
    }

    private void RoundScaled(CutPoint point, double scale)
    {
        side *= scale;
        for (int k = 0; k < count; k++)
        {
            double whole = Math.Round(entries[k] * scale),
                change = whole - (entries[k] * scale);
            side += change * (change > 0 ? point.Upper : point.Lower)[columns[k]];
            entries[k] = whole;
        }

        side = Math.Floor(side + 1e-5 + (1e-9 * Math.Abs(side)));
    }
}

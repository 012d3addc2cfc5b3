namespace FastDufp.Linear.Searching;

/// <summary>
/// An inequality that holds throughout a search: the sum of its entries is at most its side. Immutable, so that threads
/// can share it.
/// </summary>
internal sealed class Cut
{
    public readonly int[] Columns;
    public readonly double[] Entries;
    public readonly double Side;
    public readonly double Norm;

    public Cut(int[] columns, double[] entries, double side)
    {
        (Columns, Entries, Side) = (columns, entries, side);
        foreach (double entry in entries)
        {
            Norm += entry * entry;
        }

        Norm = Math.Sqrt(Norm);
    }

    /// <summary>The distance by which it cuts off a point.</summary>
    public double Depth(double[] values)
    {
        double sum = -Side;
        for (int k = 0; k < Columns.Length; k++)
        {
            sum += Entries[k] * values[Columns[k]];
        }

        return sum / Norm;
    }
}

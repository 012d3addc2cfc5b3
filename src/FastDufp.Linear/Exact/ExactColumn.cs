namespace FastDufp.Linear.Exact;

/// <summary>The entries of a column that are not zero.</summary>
internal sealed class ExactColumn(int[] rows, Rational[] entries)
{
    public int[] Rows => rows;

    public Rational[] Entries => entries;

    public Rational Dot(Rational[] dense, SolveLimit limit)
    {
        Rational sum = default;
        long ticks = rows.Length;
        for (int k = 0; k < rows.Length; k++)
        {
            if (!dense[rows[k]].IsZero)
            {
                sum += entries[k] * dense[rows[k]];
                ticks += sum.Ticks + dense[rows[k]].Ticks;
            }
        }

        Spend(ticks, limit);
        return sum;
    }

    public void AddTo(Rational[] dense, Rational multiple, SolveLimit limit)
    {
        long ticks = 0;
        for (int k = 0; k < rows.Length; k++)
        {
            dense[rows[k]] += multiple * entries[k];
            ticks += dense[rows[k]].Ticks + multiple.Ticks;
        }

        Spend(ticks, limit);
    }

    // Numbers can grow without end, so the limit is looked at after every column.
    private static void Spend(long ticks, SolveLimit limit)
    {
        limit.Charge(ticks);
        limit.AbandonIfReached();
    }
}

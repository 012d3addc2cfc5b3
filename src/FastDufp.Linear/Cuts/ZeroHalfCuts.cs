using System.Numerics;
using FastDufp.Linear.Searching;

namespace FastDufp.Linear.Cuts;

/// <summary>
/// Finds whole rows whose sum is even in the columns that are off their bounds, and odd in its side. Half of that sum
/// rounds to a cut. The search is Gaussian elimination modulo two (Koster, Zymolka and Kutschka, 2009).
/// </summary>
internal sealed class ZeroHalfCuts(Search search, CutPoint point, SumCuts sums)
{
    private const double Tolerance = MixedKnapsack.Tolerance;
    private const int MostRows = 2000;
    private const int MostCuts = 100;

    // A sum whose odd variables are this far from their bounds, together, gives too shallow a cut.
    private const double MostDistance = 0.9;

    // One more than the bit of each variable that is off its bounds.
    private readonly int[] bitOf = new int[point.Values.Length];
    private readonly List<int> inside = [];
    private readonly List<int> sources = [];
    private ulong[] bits = [];
    private bool[] isOdd = [];

    // A row's words: first for the variables, then for the rows that were added up in it.
    private int variableWords;
    private int width;

    public void Separate(double workEnd)
    {
        ChooseRows();
        if (sources.Count >= 2)
        {
            FillBits();
            Eliminate(workEnd);
            for (int k = 0, tried = 0; k < sources.Count && tried < MostCuts && !search.Limit.IsPast(workEnd); k++)
            {
                tried += TryCut(k) ? 1 : 0;
            }
        }

        inside.ForEach(variable => bitOf[variable] = 0);
    }

    private double Distance(int variable) =>
        Math.Min(point.Values[variable] - point.Lower[variable], point.Upper[variable] - point.Values[variable]);

    private double NearestBound(int variable)
    {
        double value = point.Values[variable];
        return (point.Upper[variable] - value < value - point.Lower[variable] ? point.Upper : point.Lower)[variable];
    }

    private void ChooseRows()
    {
        sources.Clear();
        inside.Clear();
        int rowCount = search.Problem.RowCount,
            first = search.Run.Noise.Next(rowCount);
        for (int k = 0; k < rowCount && sources.Count < MostRows && inside.Count < 2 * MostRows; k++)
        {
            int row = (first + k) % rowCount,
                activity = point.ColumnCount + row;
            if (point.IsInteger[activity] && Distance(activity) < MostDistance && ListOddColumns(row))
            {
                sources.Add(row);
                List(activity);
            }
        }

        // The furthest are eliminated first.
        inside.Sort((one, other) => Distance(other).CompareTo(Distance(one)));
        for (int bit = 0; bit < inside.Count; bit++)
        {
            bitOf[inside[bit]] = bit + 1;
        }
    }

    private bool ListOddColumns(int row)
    {
        ReadOnlySpan<int> columns = search.ColumnsOf(row);
        ReadOnlySpan<double> entries = search.EntriesOf(row);
        bool hasAny = false;
        for (int k = 0; k < columns.Length; k++)
        {
            hasAny |= Distance(columns[k]) > Tolerance && double.IsOddInteger(entries[k]) && List(columns[k]);
        }

        search.Limit.Charge(8L * columns.Length);
        return hasAny;
    }

    private bool List(int variable)
    {
        if (bitOf[variable] == 0 && Distance(variable) > Tolerance)
        {
            inside.Add(variable);
            bitOf[variable] = 1;
        }

        return true;
    }

    private void FillBits()
    {
        variableWords = (inside.Count + 63) / 64;
        width = variableWords + ((sources.Count + 63) / 64);
        (bits, isOdd) = (new ulong[width * sources.Count], new bool[sources.Count]);
        for (int k = 0; k < sources.Count; k++)
        {
            ReadOnlySpan<int> columns = search.ColumnsOf(sources[k]);
            ReadOnlySpan<double> entries = search.EntriesOf(sources[k]);
            for (int at = 0; at <= columns.Length; at++)
            {
                if (at == columns.Length || ((long)entries[at] & 1) != 0)
                {
                    int variable = at < columns.Length ? columns[at] : point.ColumnCount + sources[k],
                        bit = bitOf[variable] - 1;
                    isOdd[k] ^= ((long)NearestBound(variable) & 1) != 0;
                    bits[(k * width) + (Math.Max(bit, 0) / 64)] |= bit < 0 ? 0 : 1UL << bit;
                }
            }

            bits[(k * width) + variableWords + (k / 64)] |= 1UL << k;
        }
    }

    private void Eliminate(double workEnd)
    {
        bool[] isPivot = new bool[sources.Count];
        var holders = new List<int>();
        for (int bit = 0; bit < inside.Count && !search.Limit.IsPast(workEnd); bit++)
        {
            int pivot = -1,
                fewest = int.MaxValue;
            holders.Clear();
            for (int k = 0; k < sources.Count; k++)
            {
                if ((bits[(k * width) + (bit / 64)] & (1UL << bit)) != 0)
                {
                    holders.Add(k);
                    int count = isPivot[k] ? int.MaxValue : CountBits(k);
                    (pivot, fewest) = count < fewest ? (k, count) : (pivot, fewest);
                }
            }

            search.Limit.Charge((2L * sources.Count) + (2L * holders.Count * width));
            if (pivot >= 0)
            {
                isPivot[pivot] = true;
                holders.Remove(pivot);
                holders.ForEach(k => AddTo(k, pivot));
            }
        }
    }

    private int CountBits(int k)
    {
        int count = 0;
        foreach (ulong word in bits.AsSpan(k * width, width))
        {
            count += BitOperations.PopCount(word);
        }

        return count;
    }

    private void AddTo(int k, int pivot)
    {
        isOdd[k] ^= isOdd[pivot];
        for (int word = 0; word < width; word++)
        {
            bits[(k * width) + word] ^= bits[(pivot * width) + word];
        }
    }

    private bool TryCut(int k)
    {
        double distance = isOdd[k] ? 0 : 1;
        sums.Sum.Clear();
        for (int word = 0; word < width && distance < MostDistance; word++)
        {
            for (ulong rest = bits[(k * width) + word]; rest != 0; rest &= rest - 1)
            {
                int bit = (64 * word) + BitOperations.TrailingZeroCount(rest);
                if (word < variableWords)
                {
                    distance += Distance(inside[bit]);
                }
                else
                {
                    // Each row goes in as an upper limit, so that the rounding can drop its slack.
                    int row = sources[bit - (64 * variableWords)],
                        activity = point.ColumnCount + row;
                    point.AddRow(sums.Sum, row, NearestBound(activity) == point.Upper[activity] ? 0.5 : -0.5);
                }
            }
        }

        if (distance < MostDistance)
        {
            sums.Separate(1);
        }

        return distance < MostDistance;
    }
}

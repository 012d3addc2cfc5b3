using System.Runtime.CompilerServices;

namespace FastDufp.Linear.Presolve;

/// <summary>
/// The sides of rows that ask for at least one of some literals. Each is visited only when one of two watched literals
/// fails, and nothing needs undoing (Moskewicz et al., 2001). Literal 2j + 1 is binary column j, and 2j its complement.
/// </summary>
internal sealed class Clauses(ShrinkingProblem problem)
{
    /// <summary>Marks the literals that are known to be false. The owner keeps it up to date.</summary>
    public readonly bool[] Fails = new bool[2 * problem.Numbers.ColumnCount];

    private readonly Watch[]?[] watches = new Watch[]?[2 * problem.Numbers.ColumnCount];
    private readonly int[] watchCounts = new int[2 * problem.Numbers.ColumnCount];

    // Each clause has its watched literals first, and ends in -1.
    private int[] literals = [];
    private int used;

    /// <summary>Adds the side "sign times the entries is at most the bound", if that is a clause.</summary>
    public bool TryAdd(Line entries, int sign, double bound)
    {
        double excess = -bound;
        for (int k = 0; k < entries.Length; k++)
        {
            excess += Math.Max(0, sign * entries.Value(k));
            if (!problem.IsBinary(entries.Index(k)))
            {
                return false;
            }
        }

        if (entries.Length < 2 || !(excess > 1e-3 && excess <= entries.Smallest() && Math.Abs(bound) < 1e9))
        {
            return false;
        }

        if (used + entries.Length >= literals.Length)
        {
            Array.Resize(ref literals, 2 * (used + entries.Length));
        }

        int start = used;
        for (int k = 0; k < entries.Length; k++)
        {
            literals[used++] = (2 * entries.Index(k)) + (sign * entries.Value(k) > 0 ? 0 : 1);
        }

        literals[used++] = -1;
        AddWatch(literals[start], new Watch(start, literals[start + 1]));
        AddWatch(literals[start + 1], new Watch(start, literals[start]));
        return true;
    }

    /// <summary>Lists the literals that must hold now that one has failed. Some of them may have failed too.</summary>
    [MethodImpl(Hot.Loop)]
    public void Propagate(int failed, List<int> implied)
    {
        Span<Watch> list = watches[failed].AsSpan(0, watchCounts[failed]);
        (bool[] fails, int[] literals) = (Fails, this.literals);
        int kept = 0;
        long work = 10 + (3L * list.Length);
        foreach (Watch watch in list)
        {
            if (fails[watch.Hint ^ 1])
            {
                list[kept++] = watch;
                continue;
            }

            int start = watch.Start,
                other = literals[start] ^ literals[start + 1] ^ failed,
                at = start + 2;
            while (literals[at] >= 0 && fails[literals[at]])
            {
                at++;
            }

            work += 20 + at - start;
            if (literals[at] >= 0)
            {
                (literals[start], literals[start + 1], literals[at]) = (other, literals[at], failed);
                AddWatch(literals[start + 1], new Watch(start, other));
            }
            else
            {
                list[kept++] = new Watch(start, other);
                implied.Add(other);
            }
        }

        watchCounts[failed] = kept;
        problem.Work += work;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddWatch(int literal, Watch watch)
    {
        ref Watch[]? list = ref watches[literal];
        if (list is null || list.Length == watchCounts[literal])
        {
            Array.Resize(ref list, (2 * watchCounts[literal]) + 4);
        }

        list[watchCounts[literal]++] = watch;
    }

    /// <summary>Where a clause starts, and another of its literals. While that holds, the clause is not read.</summary>
    private readonly record struct Watch(int Start, int Hint);
}

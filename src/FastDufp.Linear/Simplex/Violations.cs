using System.Runtime.CompilerServices;
using FastDufp.Linear.Profiling;

namespace FastDufp.Linear.Simplex;

/// <summary>
/// The variables that violate optimality, kept in a list so that pricing need not look at the others. A variable's
/// merit is its squared violation for its weight. Where pivots touch few of many violations, only those whose merit
/// reaches a bar are listed, which changes no choice.
/// </summary>
internal sealed class Violations(int size)
{
    private const int LongList = 256;

    private readonly double[] squares = new double[size];

    // A variable that no longer violates anything stays listed until the next search.
    private readonly byte[] isListed = new byte[size];
    private readonly int[] listed = new int[size + 1];
    private double[] weights = [];
    private double bar;

    public int Count { get; private set; }

    /// <summary>
    /// Starts again. Whoever changes a weight from now on must set its variable's violation after that.
    /// </summary>
    public void Reset(double[] weights)
    {
        Array.Clear(squares);
        Array.Clear(isListed);
        (this.weights, bar, Count) = (weights, 0, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int variable, double violation, double tolerance)
    {
        // Written without branches, which would be mispredicted in the simplex's longest loops.
        double square = squares[variable] = BitConverter.Int64BitsToDouble(
            BitConverter.DoubleToInt64Bits(violation * violation) & -(violation > tolerance ? 1 : 0)
        );
        int passes = square > (bar == 0 ? 0 : bar * weights[variable]) ? 1 : 0;
        ref byte wasListed = ref isListed[variable];
        listed[Count] = variable;
        Count += passes & ~wasListed;
        wasListed |= (byte)passes;
    }

    public void Remove(int variable) => Set(variable, 0, 0);

    /// <summary>The variable of the greatest merit, or -1, given how many the last pivot touched.</summary>
    public int Steepest(int touched)
    {
        using var _ = PhaseListener.Enter(EnginePhase.Pricing);
        int best = Search();
        if (best < 0 && bar > 0)
        {
            ListAll();
            best = Search();
        }

        if (Count > LongList + (4 * touched) && (long)Count * Count > 16L * size)
        {
            RaiseBar();
        }

        return best;
    }

    [MethodImpl(Hot.Loop)]
    private int Search()
    {
        double[] squares = this.squares,
            weights = this.weights;
        int[] listed = this.listed;
        int best = -1,
            count = 0;
        double bestMerit = -1,
            least = bar * (1 - 1e-9);
        foreach (int variable in new ReadOnlySpan<int>(listed, 0, Count))
        {
            double square = squares[variable],
                weight = weights[variable];
            int stays = (square > 0) & !(square < least * weight) ? 1 : 0;
            listed[count] = variable;
            isListed[variable] = (byte)stays;
            count += stays;
            if (!(square < bestMerit * weight) && stays != 0)
            {
                (best, bestMerit) = (variable, square / weight);
            }
        }

        Count = count;
        return best;
    }

    private void ListAll()
    {
        int count = 0;
        for (int variable = 0; variable < squares.Length; variable++)
        {
            listed[count] = variable;
            count += isListed[variable] = squares[variable] > 0 ? (byte)1 : (byte)0;
        }

        (bar, Count) = (0, count);
    }

    // The weakest of the winners of some groups is near the top, and takes no sorting to find.
    private void RaiseBar()
    {
        int groups = (int)Math.Sqrt(size) / 8 + 8;
        bar = double.MaxValue;
        for (int group = 0; group < groups; group++)
        {
            double greatest = 0;
            for (int k = group; k < Count; k += groups)
            {
                greatest = double.MaxNative(greatest, squares[listed[k]] / weights[listed[k]]);
            }

            bar = double.MinNative(bar, greatest);
        }

        // Networks have thousands of ties, of which a few will do.
        int count = 0,
            ties = 0;
        foreach (int variable in new ReadOnlySpan<int>(listed, 0, Count))
        {
            double merit = squares[variable] / weights[variable];
            listed[count] = variable;
            count += isListed[variable] = merit < bar || (merit == bar && ++ties > 4 * groups) ? (byte)0 : (byte)1;
        }

        Count = count;
    }
}

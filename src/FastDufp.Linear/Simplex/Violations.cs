using System.Runtime.CompilerServices;
using FastDufp.Linear.Profiling;

namespace FastDufp.Linear.Simplex;

/// <summary>
/// The variables that violate optimality, kept in a list so that pricing need not look at the others.
/// </summary>
internal sealed class Violations(int size)
{
    private readonly double[] squares = new double[size];

    // A variable that no longer violates anything stays listed until the next search.
    private readonly int[] isListed = new int[size];
    private readonly int[] listed = new int[size + 1];

    public int Count { get; private set; }

    public void Clear()
    {
        for (int k = 0; k < Count; k++)
        {
            isListed[listed[k]] = 0;
        }

        Count = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int variable, double violation, double tolerance)
    {
        // Written without branches, which would be mispredicted in the simplex's longest loops.
        int violates = violation > tolerance ? 1 : 0;
        double amount = double.MaxNative(0, violation);
        squares[variable] = violates * amount * amount;
        listed[Count] = variable;
        Count += violates & ~isListed[variable];
        isListed[variable] |= violates;
    }

    public void Remove(int variable) => Set(variable, 0, 0);

    /// <summary>The variable with the largest squared violation for its weight, or -1.</summary>
    [MethodImpl(Hot.Loop)]
    public int Steepest(double[] weights)
    {
        using var _ = PhaseListener.Enter(EnginePhase.Pricing);
        double[] squares = this.squares;
        int[] listed = this.listed;
        int best = -1,
            count = Count;
        double bestMerit = 0;
        for (int k = count - 1; k >= 0; k--)
        {
            int variable = listed[k];
            double square = squares[variable];
            if (!(square > 0))
            {
                isListed[variable] = 0;
                listed[k] = listed[--count];
            }
            else if (square > bestMerit * weights[variable] || best < 0)
            {
                best = variable;
                bestMerit = square / weights[variable];
            }
        }

        Count = count;
        return best;
    }
}

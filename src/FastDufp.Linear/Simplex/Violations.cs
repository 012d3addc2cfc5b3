using System.Runtime.CompilerServices;

namespace FastDufp.Linear.Simplex;

/// <summary>The variables that violate optimality, kept in a list so that pricing need not look at the others.</summary>
internal sealed class Violations(int size)
{
    // Marks a listed variable that no longer violates anything. The next search drops it.
    private const double Mended = -1;

    private readonly double[] _squares = new double[size];
    private readonly int[] _listed = new int[size + 1];

    public int Count { get; private set; }

    public void Clear()
    {
        for (int k = 0; k < Count; k++)
        {
            _squares[_listed[k]] = 0;
        }

        Count = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int variable, double violation, double tolerance)
    {
        ref double square = ref _squares[variable];
        if (violation > tolerance)
        {
            _listed[Count] = variable;
            Count += square == 0 ? 1 : 0;
            square = violation * violation;
        }
        else if (square != 0)
        {
            square = Mended;
        }
    }

    public void Remove(int variable) => Set(variable, 0, 0);

    /// <summary>The variable with the largest squared violation for its weight, or -1.</summary>
    public int Steepest(double[] weights)
    {
        double[] squares = _squares;
        int[] listed = _listed;
        int best = -1, count = Count;
        double bestMerit = 0;
        for (int k = count - 1; k >= 0; k--)
        {
            int variable = listed[k];
            double square = squares[variable];
            if (square < 0)
            {
                squares[variable] = 0;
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

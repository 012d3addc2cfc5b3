using System.Runtime.CompilerServices;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Presolve;

/// <summary>Adds multiples of equations to other rows of a MIP, where that cancels entries.</summary>
internal sealed class Sparsifier(ShrinkingProblem problem)
{
    private readonly SparseProblem numbers = problem.Numbers;
    private readonly double[] scratch = new double[problem.Numbers.ColumnCount];

    public void Apply(long allowance)
    {
        long end = problem.Work + allowance;
        for (int row = 0; row < numbers.RowCount && problem.Work < end && problem.MayGoOn; row++)
        {
            if (!problem.RowIsGone[row] && problem.IsEquation(row) && problem.RowLength[row] > 1)
            {
                int before = problem.EntryCount;
                CancelWith(row, end);
                end += 200L * (before - problem.EntryCount);
            }
        }
    }

    // A row that lacks at most one of the equation's columns lies in one of its two shortest.
    private void CancelWith(int row, long end)
    {
        Line equation = problem.Row(row).Saved();
        int first = Shortest(equation, -1);
        equation.Scatter(scratch);
        foreach (int column in (ReadOnlySpan<int>)[first, Shortest(equation, first)])
        {
            Line others = problem.Column(column).Saved();
            for (int k = 0; k < others.Length && problem.Work < end; k++)
            {
                int other = others.Index(k);
                double multiple = -others.Value(k) / scratch[column];
                if (
                    other != row
                    && problem.RowLength[other] >= equation.Length - 1
                    && Pays(equation, problem.Row(other), multiple)
                )
                {
                    for (int i = 0; i < equation.Length; i++)
                    {
                        problem.AddToEntry(other, equation.Index(i), multiple * equation.Value(i));
                    }

                    problem.ShiftRow(other, multiple * numbers.RowLower[row]);
                }
            }
        }

        equation.Erase(scratch);
    }

    private int Shortest(Line equation, int except)
    {
        int shortest = -1;
        foreach (int column in equation.Indexes)
        {
            if (column != except && (shortest < 0 || problem.ColumnLength[column] < problem.ColumnLength[shortest]))
            {
                shortest = column;
            }
        }

        return shortest;
    }

    [MethodImpl(Hot.Loop)]
    private bool Pays(Line equation, Line other, double multiple)
    {
        int shared = 0,
            cancelled = 0;
        for (int k = 0; k < other.Length; k++)
        {
            double change = multiple * scratch[other.Index(k)];
            if (change != 0)
            {
                double left = Math.Abs(other.Value(k) + change);
                shared++;
                if (left <= 1e-14 * Math.Abs(change))
                {
                    cancelled++;
                }
                else if (left < 1e-3 * Math.Abs(change))
                {
                    return false;
                }
            }
        }

        // Changed entries blur the structure that cuts look for, so most must vanish.
        int added = equation.Length - shared;
        return added <= 1
            && cancelled > added
            && 2 * cancelled > equation.Length
            && Math.Abs(multiple) is > 1e-3 and < 1e3;
    }
}

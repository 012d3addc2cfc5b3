using System.Runtime.CompilerServices;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Presolve;

/// <summary>
/// Drops the longest of each set of equations that add up to nothing, as the nodes of a network do. It finds the sets
/// that hang together by columns in just two equations, since each such column settles the ratio of their weights.
/// </summary>
internal sealed class DependentEquations(ShrinkingProblem problem)
{
    private readonly SparseProblem numbers = problem.Numbers;
    private readonly double[] weights = new double[problem.Numbers.RowCount];
    private readonly double[] sums = new double[problem.Numbers.ColumnCount];
    private readonly int[] seenFrom = new int[problem.Numbers.ColumnCount];
    private readonly List<int> rows = [];
    private readonly List<int> columns = [];

    public void Apply()
    {
        for (int row = 0; row < numbers.RowCount && problem.MayGoOn; row++)
        {
            if (!problem.RowIsGone[row] && problem.IsEquation(row) && weights[row] == 0 && AddUpFrom(row))
            {
                int longest = row;
                foreach (int other in rows)
                {
                    longest = problem.RowLength[other] > problem.RowLength[longest] ? other : longest;
                }

                problem.RemoveRow(longest);
            }
        }
    }

    private bool AddUpFrom(int first)
    {
        rows.Clear();
        columns.Clear();
        rows.Add(first);
        weights[first] = 1;
        double side = 0;
        bool isSteady = true;
        for (int next = 0; next < rows.Count; next++)
        {
            int row = rows[next];
            side += weights[row] * numbers.RowLower[row];
            isSteady &= Math.Abs(weights[row]) is > 0.01 and < 100;
            Line entries = problem.Row(row);
            for (int k = 0; k < entries.Length; k++)
            {
                int column = entries.Index(k);
                double term = weights[row] * entries.Value(k);
                if (seenFrom[column] != first + 1)
                {
                    (seenFrom[column], sums[column]) = (first + 1, 0);
                    columns.Add(column);
                    Follow(column, row, term);
                }

                sums[column] = Math.Abs(sums[column] + term) <= 1e-14 * Math.Abs(term) ? 0 : sums[column] + term;
            }
        }

        return isSteady && rows.Count > 1 && Math.Abs(side) <= 1e-10 && columns.TrueForAll(column => sums[column] == 0);
    }

    // If the column has one more equation, that must cancel the term.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Follow(int column, int row, double term)
    {
        if (problem.ColumnLength[column] > ShrinkingProblem.LongRow)
        {
            return;
        }

        Line entries = problem.Column(column);
        int place = -1;
        for (int k = 0; k < entries.Length; k++)
        {
            if (entries.Index(k) != row && problem.IsEquation(entries.Index(k)))
            {
                if (place >= 0)
                {
                    return;
                }

                place = k;
            }
        }

        if (place >= 0 && weights[entries.Index(place)] == 0 && -term / entries.Value(place) is not 0 and var weight)
        {
            weights[entries.Index(place)] = weight;
            rows.Add(entries.Index(place));
        }
    }
}

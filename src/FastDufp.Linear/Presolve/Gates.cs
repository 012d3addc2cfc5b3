using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Presolve;

/// <summary>
/// Finds inequalities that one value of a binary column lifts altogether. A column that only such a row holds back,
/// and that the other value forces to its far bound, may as well follow the binary (Achterberg et al., 2020).
/// </summary>
internal sealed class Gates(ShrinkingProblem problem, Substitutions substitutions)
{
    private readonly SparseProblem numbers = problem.Numbers;

    public void Apply(int row)
    {
        int sign = double.IsFinite(numbers.RowUpper[row]) ? 1 : -1;
        ActivityRange range = problem.Range(row);
        double side = problem.Side(row, sign);
        double excess = sign > 0 ? range.Greatest - side : side - range.Least,
            room = sign > 0 ? side - range.Least : range.Greatest - side;
        if (double.IsFinite(problem.Side(row, -sign)) || !(excess + room < 1e8))
        {
            return;
        }

        Line entries = problem.Row(row);
        int gate = -1;
        for (int k = 0; k < entries.Length; k++)
        {
            if (
                problem.IsBinary(entries.Index(k))
                && (gate < 0 || Math.Abs(entries.Value(k)) > Math.Abs(entries.Value(gate)))
            )
            {
                gate = k;
            }
        }

        if (gate >= 0 && Math.Abs(entries.Value(gate)) >= excess)
        {
            TieColumns(entries, sign, gate, room - Math.Abs(entries.Value(gate)));
        }
    }

    private void TieColumns(Line entries, int sign, int gate, double roomIfShut)
    {
        int binary = entries.Index(gate);
        bool oneShuts = sign * entries.Value(gate) > 0;
        List<(int Column, int Direction)>? followers = null;
        for (int k = 0; k < entries.Length; k++)
        {
            int column = entries.Index(k),
                direction = sign * Math.Sign(entries.Value(k));
            if (
                k != gate
                && (numbers.IsInteger[column] ? roomIfShut < Math.Abs(entries.Value(k)) - 1e-5 : roomIfShut <= 0)
                && direction * numbers.Cost[column] <= 0
                && numbers.Upper[column] - numbers.Lower[column] is > 1e-3 and < 1e6
                && DualFixing.CountLocks(problem, problem.Column(column), direction, out _) == 1
            )
            {
                (followers ??= []).Add((column, direction));
            }
        }

        foreach ((int column, int direction) in followers ?? [])
        {
            double open = problem.Bound(column, direction),
                shut = problem.Bound(column, -direction);
            substitutions.Replace(column, binary, oneShuts ? open : shut, oneShuts ? shut : open);
        }
    }
}

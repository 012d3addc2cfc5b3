namespace FastDufp.Linear.Tests.Verdicts;

/// <summary>
/// The textbook simplex on a dense dictionary, with Bland's rule and one artificial variable: it minimises c x under
/// A x &lt;= b and x &gt;= 0.
/// </summary>
internal sealed class Tableau
{
    private const int Artificial = -1;

    // Each line reads: basic = last entry + the entries times the nonbasic variables.
    // After the rows come the objective, and that of the first phase.
    private readonly Fraction[][] lines;
    private readonly int[] basic;
    private readonly int[] nonbasic;

    public Tableau(Fraction[] costs, List<(Fraction[] Entries, Fraction Side)> rows)
    {
        lines =
        [
            .. rows.Select(row => (Fraction[])[.. row.Entries.Select(entry => -entry), 1, row.Side]),
            [.. costs, 0, 0],
            [.. costs.Select(_ => (Fraction)0), 1, 0],
        ];
        nonbasic = [.. Enumerable.Range(0, costs.Length), Artificial];
        basic = [.. Enumerable.Range(costs.Length, rows.Count)];
    }

    public Fraction Objective => lines[^2][^1];

    public Fraction ValueOf(int variable) => Array.IndexOf(basic, variable) is >= 0 and int row ? lines[row][^1] : 0;

    public LinearStatus Solve()
    {
        int worst = -1;
        for (int row = 0; row < basic.Length; row++)
        {
            worst = lines[row][^1] < (worst < 0 ? 0 : lines[worst][^1]) ? row : worst;
        }

        if (worst >= 0)
        {
            Pivot(worst, nonbasic.Length - 1);
            Minimize(lines[^1]);
        }

        // The artificial variable wins every tie to leave, so it is basic only while it is positive.
        return basic.Contains(Artificial) ? LinearStatus.Infeasible
            : Minimize(lines[^2]) ? LinearStatus.Optimal
            : LinearStatus.Unbounded;
    }

    private bool Minimize(Fraction[] objective)
    {
        while (true)
        {
            int entering = Enumerable
                .Range(0, nonbasic.Length)
                .Where(column => objective[column].Sign < 0 && nonbasic[column] != Artificial)
                .OrderBy(column => nonbasic[column])
                .FirstOrDefault(-1);
            if (entering < 0)
            {
                return true;
            }

            int leaving = -1;
            Fraction Room(int row) => lines[row][^1] / -lines[row][entering];
            foreach (int row in Enumerable.Range(0, basic.Length).OrderBy(row => basic[row]))
            {
                leaving = lines[row][entering].Sign < 0 && (leaving < 0 || Room(row) < Room(leaving)) ? row : leaving;
            }

            if (leaving < 0)
            {
                return false;
            }

            Pivot(leaving, entering);
        }
    }

    private void Pivot(int row, int column)
    {
        Fraction[] solved = lines[row];
        Fraction pivot = solved[column];
        solved[column] = -1;
        for (int k = 0; k < solved.Length; k++)
        {
            solved[k] /= -pivot;
        }

        foreach (Fraction[] line in lines.Where(line => line != solved && line[column].Sign != 0))
        {
            (Fraction multiple, line[column]) = (line[column], 0);
            for (int k = 0; k < line.Length; k++)
            {
                line[k] = solved[k].Sign == 0 ? line[k] : line[k] + (multiple * solved[k]);
            }
        }

        (basic[row], nonbasic[column]) = (nonbasic[column], basic[row]);
    }
}

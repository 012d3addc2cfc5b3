using System.Runtime.CompilerServices;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Presolve;

/// <summary>
/// Tries both values of each binary column (Savelsbergh, 1994). Keeps the bounds that hold either way, replaces the
/// columns that it decides, and strengthens its entries in the rows that one value makes slack.
/// </summary>
internal sealed class ProbingRules(ShrinkingProblem problem, Substitutions substitutions)
{
    private readonly SparseProblem numbers = problem.Numbers;
    private readonly double[] lowerIfOne = new double[problem.Numbers.ColumnCount];
    private readonly double[] upperIfOne = new double[problem.Numbers.ColumnCount];
    private readonly int[] changedInProbe = new int[problem.Numbers.ColumnCount];
    private readonly bool[] isTied = new bool[problem.Numbers.ColumnCount];
    private readonly List<Finding> bounds = [];
    private readonly List<Finding> ties = [];
    private readonly int stride = Stride(problem.Numbers.ColumnCount);
    private int probes;
    private int next;
    private int successes;

    /// <summary>Goes on from where it last stopped, once round at most, and for as long as it pays.</summary>
    /// <param name="allowance">The work to start with.</param>
    /// <param name="patience">
    /// The most work that successes can put in store. Removing 1% of the columns earns it.
    /// </param>
    public void Apply(long allowance, long patience)
    {
        TrialBounds? trial = null;
        long end = problem.Work + allowance,
            reward = (long)(patience * Math.Min(0.0125, 100.0 / problem.ColumnsLeft));
        for (int step = 0; step < numbers.ColumnCount && problem.Work < end && problem.MayGoOn; step++)
        {
            int column = next;
            next = (int)(((long)next + stride) % numbers.ColumnCount);
            if (!problem.ColumnIsGone[column] && !isTied[column] && problem.IsBinary(column))
            {
                successes = 0;
                Probe(trial ??= new TrialBounds(problem), column);
                end = Math.Min(end + (successes * reward), problem.Work + patience);
            }
        }

        foreach (Finding tie in ties)
        {
            isTied[tie.Column] = false;
            if (numbers.Lower[tie.Column] < numbers.Upper[tie.Column] && problem.MayGoOn)
            {
                substitutions.Replace(tie.Column, tie.Binary, tie.First, tie.Second);
            }
        }

        ties.Clear();
    }

    // Columns of a kind stand together. Steps of the golden ratio sample all kinds early, and still reach every column.
    private static int Stride(int columns)
    {
        int stride = Math.Max(1, (int)(0.6180339887 * columns));
        while (columns > 0 && WholeNumbers.CommonDivisor(stride, columns) != 1)
        {
            stride++;
        }

        return stride;
    }

    [MethodImpl(Hot.Loop)]
    private void Probe(TrialBounds trial, int binary)
    {
        probes++;
        if (!Holds(trial, binary, 1))
        {
            return;
        }

        foreach (int column in trial.Changed)
        {
            (lowerIfOne[column], upperIfOne[column], changedInProbe[column]) = (
                trial.Lower[column],
                trial.Upper[column],
                probes
            );
        }

        trial.Undo();
        if (!Holds(trial, binary, 0))
        {
            return;
        }

        foreach (int column in trial.Changed)
        {
            if (changedInProbe[column] == probes && column != binary)
            {
                Compare(column, binary, trial.Lower[column], trial.Upper[column]);
            }
        }

        trial.Undo();
        foreach (Finding found in bounds)
        {
            Keep(trial, found.Column, found.First, found.Second);
        }

        bounds.Clear();
    }

    private bool Holds(TrialBounds trial, int binary, int value)
    {
        if (!trial.Try(binary, value, value))
        {
            trial.Undo();
            Keep(trial, binary, 1 - value, 1 - value);
            return false;
        }

        if (trial.Changed.Length > 1)
        {
            Strengthen(trial, binary, value);
        }

        return true;
    }

    private void Compare(int column, int binary, double lowerIfZero, double upperIfZero)
    {
        double lower = Math.Min(lowerIfZero, lowerIfOne[column]),
            upper = Math.Max(upperIfZero, upperIfOne[column]);
        if (lower > numbers.Lower[column] || upper < numbers.Upper[column])
        {
            bounds.Add(new Finding(column, binary, lower, upper));
        }

        if (
            lowerIfZero == upperIfZero
            && lowerIfOne[column] == upperIfOne[column]
            && upper - lower is > 1e-3 and < 1e6
            && !isTied[column]
        )
        {
            isTied[column] = true;
            ties.Add(new Finding(column, binary, lowerIfZero, lowerIfOne[column]));
            successes++;
        }
    }

    private void Keep(TrialBounds trial, int column, double lower, double upper)
    {
        if (problem.IsInfeasible || !trial.Try(column, lower, upper))
        {
            problem.IsInfeasible = true;
            return;
        }

        foreach (int changed in trial.Changed)
        {
            problem.Tighten(changed, trial.Lower[changed], trial.Upper[changed]);
            successes += trial.Lower[changed] == trial.Upper[changed] ? 1 : 0;
        }

        trial.Keep();
    }

    // Where this value leaves an inequality with room to spare, the binary's entry can take that room up.
    [MethodImpl(Hot.Loop)]
    private void Strengthen(TrialBounds trial, int binary, int value)
    {
        Line entries = problem.Column(binary);
        for (int k = entries.Length - 1; k >= 0; k--)
        {
            int row = entries.Index(k),
                sign = double.IsFinite(numbers.RowUpper[row]) ? 1 : -1;
            double entry = entries.Value(k);
            bool relaxes = sign * entry > 0 == (value == 0);
            if (
                !relaxes
                || double.IsFinite(problem.Side(row, -sign))
                || problem.RowLength[row] >= ShrinkingProblem.LongRow
            )
            {
                continue;
            }

            ActivityRange range = problem.Row(row).Range(trial.Lower, trial.Upper);
            double side = problem.Side(row, sign),
                spare = Math.Min(sign > 0 ? side - range.Greatest : range.Least - side, Math.Abs(entry));
            double left = Math.Abs(entry) - spare;
            if (
                spare > 1e-4 + (1e-3 * Math.Abs(entry))
                && (left == 0 || left > 1e-3)
                && Math.Abs(side) + Math.Abs(entry) < 1e8
            )
            {
                problem.AddToEntry(row, binary, -Math.CopySign(spare, entry));
                problem.ShiftRow(row, value == 0 ? -sign * spare : 0);
            }
        }
    }

    /// <summary>A column's new bounds, or its values for the two values of a binary.</summary>
    private sealed record Finding(int Column, int Binary, double First, double Second);
}

using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Searching;

/// <summary>A new upper or lower bound of a column.</summary>
internal readonly struct BoundChange(int column, bool isUpper, double value)
{
    public readonly int Column = column;
    public readonly bool IsUpper = isUpper;
    public readonly double Value = value;

    /// <summary>For an integer column, the change that keeps exactly the values that this one drops.</summary>
    public BoundChange Opposite => new(Column, !IsUpper, IsUpper ? Value + 1 : Value - 1);

    /// <summary>Rounds a fractional value of a column up or down.</summary>
    public static BoundChange Round(int column, double value, bool up) =>
        new(column, !up, Math.Floor(value) + (up ? 1 : 0));
}

/// <summary>
/// The columns' bounds at a point of the search. It works out what the rows imply, and can take changes back.
/// </summary>
internal sealed class Domain
{
    public readonly double[] Lower;
    public readonly double[] Upper;

    private const double Tolerance = 1e-6;

    private readonly SparseProblem problem;
    private readonly SolveLimit limit;
    private readonly SparseLists rows;

    // Kept up to date by differences, so they drift. They only decide which rows get an exact look.
    private readonly ActivityRange[] ranges;
    private readonly double[] widestTerm;
    private readonly int[] queue;
    private readonly bool[] isQueued;
    private TrailEntry[] trail = new TrailEntry[64];
    private int head;
    private int queued;
    private long work;

    public Domain(SparseProblem problem, SolveLimit limit)
    {
        (this.problem, this.limit, rows) = (problem, limit, problem.BuildRows());
        Lower = problem.Lower[..problem.ColumnCount];
        Upper = problem.Upper[..problem.ColumnCount];
        ranges = new ActivityRange[problem.RowCount];
        widestTerm = new double[problem.RowCount];
        queue = new int[problem.RowCount];
        isQueued = new bool[problem.RowCount];
        for (int row = 0; row < problem.RowCount; row++)
        {
            ranges[row] = ActivityRange.Of(rows, row, Lower, Upper);
            for (int at = rows.Start[row]; at < rows.End[row]; at++)
            {
                widestTerm[row] = Math.Max(
                    widestTerm[row],
                    Math.Abs(rows.Value[at]) * (Upper[rows.Index[at]] - Lower[rows.Index[at]])
                );
            }

            Enqueue(row);
        }
    }

    public SparseLists Rows => rows;

    /// <summary>The number of changes so far, which names this point for <see cref="Backtrack"/>.</summary>
    public int Mark { get; private set; }

    public bool IsInfeasible { get; private set; }

    public bool IsFixed(int column) => Lower[column] == Upper[column];

    public bool IsBinary(int column) => problem.IsInteger[column] && Lower[column] == 0 && Upper[column] == 1;

    public BoundChange ChangeAt(int mark) => trail[mark].Change;

    /// <summary>The changes since a mark that were made from outside. Propagation finds the others again.</summary>
    public BoundChange[] DecisionsSince(int mark)
    {
        var decisions = new BoundChange[Mark - mark];
        int count = 0;
        for (int at = mark; at < Mark; at++)
        {
            if (trail[at].IsDecision)
            {
                decisions[count++] = trail[at].Change;
            }
        }

        Array.Resize(ref decisions, count);
        return decisions;
    }

    public void Tighten(BoundChange change) => Tighten(change, isDecision: true);

    /// <summary>Tightens and propagates. False if no solution is left.</summary>
    public bool Try(BoundChange change)
    {
        Tighten(change);
        return Propagate();
    }

    /// <summary>Draws the consequences of the changes so far. False if no solution is left.</summary>
    public bool Propagate()
    {
        // Wide integer ranges can shrink by one step at a time, almost for ever.
        int last = Mark + (4 * Lower.Length) + 100;
        while (queued > 0)
        {
            int row = Dequeue();
            if (!IsInfeasible && Mark < last)
            {
                PropagateRow(row);
            }
        }

        limit.Charge(work);
        work = 0;
        return !IsInfeasible;
    }

    /// <summary>Returns to a point at which the domain was feasible and propagated.</summary>
    public void Backtrack(int mark)
    {
        while (Mark > mark)
        {
            TrailEntry step = trail[--Mark];
            Move(step.Change.Column, step.Change.IsUpper, step.Before, enqueue: false);
        }

        while (queued > 0)
        {
            Dequeue();
        }

        IsInfeasible = false;
    }

    private void Tighten(BoundChange change, bool isDecision)
    {
        int column = change.Column;
        double before = change.IsUpper ? Upper[column] : Lower[column];
        if (change.IsUpper ? change.Value >= before : change.Value <= before)
        {
            return;
        }

        if (change.IsUpper ? change.Value < Lower[column] : change.Value > Upper[column])
        {
            IsInfeasible = true;
            return;
        }

        if (Mark == trail.Length)
        {
            Array.Resize(ref trail, 2 * Mark);
        }

        trail[Mark++] = new TrailEntry
        {
            Change = change,
            Before = before,
            IsDecision = isDecision,
        };
        Move(column, change.IsUpper, change.Value, enqueue: true);
    }

    private void Move(int column, bool isUpper, double value, bool enqueue)
    {
        double[] bounds = isUpper ? Upper : Lower;
        double before = bounds[column];
        bounds[column] = value;
        SparseLists columns = problem.Columns;
        for (int at = columns.Start[column], end = columns.End[column]; at < end; at++)
        {
            int row = columns.Index[at];
            double entry = columns.Value[at],
                room;
            ref ActivityRange range = ref ranges[row];
            if ((entry > 0) == isUpper)
            {
                range.AddGreatest(entry * before, -1);
                range.AddGreatest(entry * value, 1);
                room = range.RoomAbove(problem.RowLower[row]);
            }
            else
            {
                range.AddLeast(entry * before, -1);
                range.AddLeast(entry * value, 1);
                room = range.RoomBelow(problem.RowUpper[row]);
            }

            if (enqueue && room < widestTerm[row] - Tolerance)
            {
                Enqueue(row);
            }
        }

        work += 10 + (5 * columns.Length(column));
    }

    private void Enqueue(int row)
    {
        if (!isQueued[row])
        {
            isQueued[row] = true;
            queue[(head + queued++) % queue.Length] = row;
        }
    }

    private int Dequeue()
    {
        int row = queue[head];
        head = head + 1 == queue.Length ? 0 : head + 1;
        queued--;
        isQueued[row] = false;
        return row;
    }

    private void PropagateRow(int row)
    {
        ActivityRange range = ranges[row] = ActivityRange.Of(rows, row, Lower, Upper);
        double rowLower = problem.RowLower[row],
            rowUpper = problem.RowUpper[row];
        work += 10 + (4 * rows.Length(row));
        if (range.Least > rowUpper + Slack(rowUpper) || range.Greatest < rowLower - Slack(rowLower))
        {
            IsInfeasible = true;
            return;
        }

        double room = Math.Min(range.RoomBelow(rowUpper), range.RoomAbove(rowLower));
        for (int at = rows.Start[row], end = rows.End[row]; at < end; at++)
        {
            int column = rows.Index[at];
            double entry = rows.Value[at],
                lower = Lower[column],
                upper = Upper[column];

            // Dividing by a tiny entry would turn the row's rounding errors into bounds.
            if (Math.Abs(entry) * (upper - lower) > room && lower < upper && Math.Abs(entry) > Tolerance)
            {
                range.Imply(rowLower, rowUpper, entry, lower, upper, out double least, out double most);
                Narrow(column, least, most, Tolerance / Math.Min(1, Math.Abs(entry)));
            }
        }
    }

    private static double Slack(double side) => Tolerance + (1e-9 * Math.Abs(side));

    private void Narrow(int column, double least, double most, double doubt)
    {
        double lower = Lower[column],
            upper = Upper[column],
            gain = 0;
        if (problem.IsInteger[column])
        {
            least = Math.Ceiling(least - doubt - (1e-9 * Math.Abs(least)));
            most = Math.Floor(most + doubt + (1e-9 * Math.Abs(most)));
        }
        else
        {
            // Only large gains count, and a bound that rounding pushed past the other one stops there.
            gain =
                (1000 * doubt)
                + (
                    0.1
                    * (
                        double.IsFinite(upper - lower)
                            ? upper - lower
                            : Math.Min(1e9, Math.Min(Math.Abs(lower), Math.Abs(upper)))
                    )
                );
            least = Math.Min(least, upper);
            most = Math.Max(most, Math.Max(least, lower));
        }

        if (least - gain > lower && Math.Abs(least) < 1e9)
        {
            Tighten(new BoundChange(column, false, least), isDecision: false);
        }

        if (most + gain < upper && Math.Abs(most) < 1e9)
        {
            Tighten(new BoundChange(column, true, most), isDecision: false);
        }
    }

    private struct TrailEntry
    {
        public BoundChange Change;
        public double Before;
        public bool IsDecision;
    }
}

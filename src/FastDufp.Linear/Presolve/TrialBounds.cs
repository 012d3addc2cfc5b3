using System.Runtime.CompilerServices;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Presolve;

/// <summary>
/// Propagates trial bounds over a snapshot of a problem. Each finite side of a row is a list of its own, "at most so
/// much", so that a bound visits only the sides whose room it takes.
/// </summary>
internal sealed class TrialBounds
{
    // A larger term would swallow the digits of the others, and counts as infinite.
    private const double HugeTerm = 1e9;

    public readonly double[] Lower;
    public readonly double[] Upper;

    private readonly ShrinkingProblem problem;
    private readonly bool[] isInteger;
    private readonly SparseLists terms = new();

    // For the lower (even) and upper (odd) bound of each column, the sides that it takes room in.
    private readonly SparseLists uses = new();
    private readonly Side[] sides;
    private readonly Side[] keptSides;
    private readonly int[] touchedSides;
    private readonly int[] queue;
    private readonly double[] keptLower;
    private readonly double[] keptUpper;
    private readonly int[] moves;
    private readonly int[] changed;
    private int changedCount;
    private int touchedCount;
    private int head;
    private int tail;
    private bool isBroken;

    public TrialBounds(ShrinkingProblem problem)
    {
        this.problem = problem;
        SparseProblem numbers = problem.Numbers;
        int columns = numbers.ColumnCount;
        (Lower, keptLower) = ((double[])numbers.Lower.Clone(), (double[])numbers.Lower.Clone());
        (Upper, keptUpper) = ((double[])numbers.Upper.Clone(), (double[])numbers.Upper.Clone());
        (isInteger, moves, changed) = (numbers.IsInteger, new int[columns], new int[columns]);
        sides = new Side[2 * numbers.RowCount];
        int[] lengths = new int[2 * columns];
        terms.Clear(sides.Length, problem.EntryCount);
        for (int row = 0; row < numbers.RowCount; row++)
        {
            for (int sign = -1; sign <= 1 && !problem.RowIsGone[row]; sign += 2)
            {
                if (double.IsFinite(problem.Side(row, sign)))
                {
                    AddSide(problem.Row(row), sign, sign * problem.Side(row, sign), lengths);
                }
            }
        }

        uses.Reset(lengths, lengths.Length);
        for (int side = 0; side < terms.Count; side++)
        {
            for (int at = terms.Start[side]; at < terms.End[side]; at++)
            {
                uses.Append((2 * terms.Index[at]) + (terms.Value[at] > 0 ? 0 : 1), side, terms.Value[at]);
            }
        }

        (keptSides, touchedSides, queue) = ((Side[])sides.Clone(), new int[terms.Count], new int[terms.Count + 1]);
        problem.Work += 20L * problem.EntryCount;
    }

    /// <summary>The columns whose bounds changed since the last <see cref="Keep"/> or <see cref="Undo"/>.</summary>
    public ReadOnlySpan<int> Changed => changed.AsSpan(0, changedCount);

    /// <summary>Narrows a column's bounds and draws the consequences. False if no solution is left.</summary>
    public bool Try(int column, double lower, double upper)
    {
        isBroken |= lower > Upper[column] + 1e-6 || upper < Lower[column] - 1e-6;
        if (lower > Lower[column])
        {
            Move(column, isUpper: false, Math.Min(lower, Upper[column]));
        }

        if (upper < Upper[column])
        {
            Move(column, isUpper: true, Math.Max(upper, Lower[column]));
        }

        while (head != tail && !isBroken)
        {
            int side = queue[head];
            head = head + 1 == queue.Length ? 0 : head + 1;
            sides[side].IsQueued = false;
            Propagate(side);
        }

        return !isBroken;
    }

    /// <summary>Makes the trial bounds those that later trials start from.</summary>
    public void Keep() => Copy(Lower, Upper, sides, keptLower, keptUpper, keptSides);

    public void Undo() => Copy(keptLower, keptUpper, keptSides, Lower, Upper, sides);

    [MethodImpl(Hot.Loop)]
    private void Copy(double[] lower, double[] upper, Side[] from, double[] toLower, double[] toUpper, Side[] to)
    {
        foreach (int column in Changed)
        {
            (toLower[column], toUpper[column], moves[column]) = (lower[column], upper[column], 0);
        }

        foreach (int side in touchedSides.AsSpan(0, touchedCount))
        {
            from[side].IsTouched = false;
            to[side] = from[side];
        }

        problem.Work += 2L * (changedCount + touchedCount);
        (changedCount, touchedCount, head, tail, isBroken) = (0, 0, 0, 0, false);
    }

    private void AddSide(Line entries, int sign, double bound, int[] lengths)
    {
        int list = terms.AddList(entries.Length);
        ref Side side = ref sides[list];
        (side.Room, side.Tolerance) = (bound, 1e-6 + (1e-12 * Math.Abs(bound)));
        for (int k = 0; k < entries.Length; k++)
        {
            int column = entries.Indexes[k];
            double entry = sign * entries.Values[k],
                term = entry * (entry > 0 ? Lower[column] : Upper[column]);
            terms.Append(list, column, entry);
            lengths[(2 * column) + (entry > 0 ? 0 : 1)]++;
            side.Reach = Math.Max(side.Reach, Math.Abs(entry) * (Upper[column] - Lower[column]));
            side.Tolerance += isInteger[column] ? 0 : 1e-10 * Math.Abs(entry);
            side.Add(term, 1);
        }
    }

    [MethodImpl(Hot.Loop)]
    private void Move(int column, bool isUpper, double value)
    {
        ref double bound = ref isUpper ? ref Upper[column] : ref Lower[column];
        double old = bound;
        bound = value;
        if (moves[column]++ == 0)
        {
            changed[changedCount++] = column;
        }

        int list = (2 * column) + (isUpper ? 1 : 0);
        ReadOnlySpan<int> indexes = uses.Indexes(list);
        ReadOnlySpan<double> entries = uses.Values(list);
        problem.Work += 10 + (4 * indexes.Length);
        for (int k = 0; k < indexes.Length; k++)
        {
            ref Side side = ref sides[indexes[k]];
            if (!side.IsTouched)
            {
                side.IsTouched = true;
                touchedSides[touchedCount++] = indexes[k];
            }

            side.Add(entries[k] * old, -1);
            side.Add(entries[k] * value, 1);
            if (side.Infinities == 0 ? side.Room < side.Reach : side.Infinities == 1)
            {
                isBroken |= side.Infinities == 0 && side.Room < -side.Tolerance;
                if (!side.IsQueued)
                {
                    side.IsQueued = true;
                    queue[tail] = indexes[k];
                    tail = tail + 1 == queue.Length ? 0 : tail + 1;
                }
            }
        }
    }

    [MethodImpl(Hot.Loop)]
    private void Propagate(int list)
    {
        // Bounds could creep towards each other for ever.
        const int MostMoves = 8;
        Side side = sides[list];
        ReadOnlySpan<int> columns = terms.Indexes(list);
        ReadOnlySpan<double> entries = terms.Values(list);
        problem.Work += 10 + (2 * columns.Length);
        double room = side.Infinities == 0 ? Math.Max(side.Room, 0) : side.Room,
            reach = 0;
        for (int k = 0; k < columns.Length && side.Infinities <= 1 && !isBroken; k++)
        {
            int column = columns[k];
            double entry = entries[k],
                size = Math.Abs(entry),
                width = Upper[column] - Lower[column];
            if (side.Infinities == 0 && size * width <= room)
            {
                reach = double.MaxNative(reach, size * width);
                continue;
            }

            // The column is turned so that the row bounds it from above.
            (double near, double far) = entry > 0 ? (Lower[column], Upper[column]) : (-Upper[column], -Lower[column]);
            bool isHuge = !(Math.Abs(size * near) < HugeTerm);
            if (isHuge == (side.Infinities == 1) && moves[column] < MostMoves)
            {
                double start = isHuge ? 0 : near;
                double most = isInteger[column]
                    ? start + Math.Floor((room + side.Tolerance) / size)
                    : start + (room / size);
                double gain = isInteger[column] ? 0.5 : 1e-3 + (double.IsFinite(width) ? 0.05 * width : 0);
                if (
                    most < far - gain
                    && most >= near
                    && Math.Abs(most) < 1e7
                    && (isInteger[column] || side.Tolerance < 1e-3 * size)
                )
                {
                    Move(column, entry > 0, entry > 0 ? most : -most);
                }
            }

            reach = double.MaxNative(reach, size * (Upper[column] - Lower[column]));
        }

        sides[list].Reach = side.Infinities <= 1 && !isBroken ? reach : side.Reach;
    }

    private struct Side
    {
        /// <summary>The bound, less the least that the finite terms add up to.</summary>
        public double Room;

        /// <summary>The most that one term can grow. With more room than this, the side implies nothing.</summary>
        public double Reach;
        public double Tolerance;
        public int Infinities;
        public bool IsQueued;
        public bool IsTouched;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(double term, int sign)
        {
            double size = Math.Abs(term);
            if (size < HugeTerm)
            {
                Room -= sign * term;
                Tolerance += 1e-14 * size;
            }
            else
            {
                Infinities += sign;
            }
        }
    }
}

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

    // Bounds could creep towards each other for ever.
    private const int MostMoves = 8;

    public readonly double[] Lower;
    public readonly double[] Upper;

    private readonly ShrinkingProblem problem;
    private readonly bool[] isInteger;
    private readonly SparseLists terms = new();

    // For the lower (even) and upper (odd) bound of each column, the sides that it takes room in.
    private readonly SparseLists uses = new();
    private readonly Clauses clauses;
    private readonly List<int> implied = [];
    private readonly Side[] sides;
    private readonly Side[] keptSides;
    private readonly double[] tolerances;
    private readonly int[] queue;
    private readonly double[] keptLower;
    private readonly double[] keptUpper;
    private readonly int[] moves;
    private readonly int[] changed;
    private double largestEntry;
    private long visits;
    private int changedCount;
    private int changesSeenByClauses;
    private int head;
    private int tail;
    private bool isBroken;

    public TrialBounds(ShrinkingProblem problem)
    {
        (this.problem, clauses) = (problem, new Clauses(problem));
        SparseProblem numbers = problem.Numbers;
        int columns = numbers.ColumnCount;
        (Lower, keptLower) = ((double[])numbers.Lower.Clone(), (double[])numbers.Lower.Clone());
        (Upper, keptUpper) = ((double[])numbers.Upper.Clone(), (double[])numbers.Upper.Clone());
        (isInteger, moves, changed) = (numbers.IsInteger, new int[columns], new int[columns]);
        (sides, tolerances) = (new Side[2 * numbers.RowCount], new double[2 * numbers.RowCount]);
        int[] lengths = new int[2 * columns];
        terms.Clear(sides.Length, problem.EntryCount);
        for (int row = 0; row < numbers.RowCount; row++)
        {
            for (int sign = -1; sign <= 1 && !problem.RowIsGone[row]; sign += 2)
            {
                double bound = sign * problem.Side(row, sign);
                if (double.IsFinite(bound) && !clauses.TryAdd(problem.Row(row), sign, bound))
                {
                    AddSide(problem.Row(row), sign, bound, lengths);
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

        (keptSides, queue) = ((Side[])sides.Clone(), new int[terms.Count + 1]);
        problem.Work += 20L * problem.EntryCount;
    }

    /// <summary>The columns whose bounds changed since the last <see cref="Keep"/> or <see cref="Undo"/>.</summary>
    public ReadOnlySpan<int> Changed => changed.AsSpan(0, changedCount);

    /// <summary>Narrows a column's bounds and draws the consequences. False if no solution is left.</summary>
    [MethodImpl(Hot.Loop)]
    public bool Try(int column, double lower, double upper)
    {
        isBroken |= lower > Upper[column] + 1e-6 || upper < Lower[column] - 1e-6;
        if (Math.Min(lower, Upper[column]) > Lower[column])
        {
            Move(column, isUpper: false, Math.Min(lower, Upper[column]));
        }

        if (Math.Max(upper, Lower[column]) < Upper[column])
        {
            Move(column, isUpper: true, Math.Max(upper, Lower[column]));
        }

        while ((head != tail || changesSeenByClauses < changedCount) && !isBroken)
        {
            if (head != tail)
            {
                int side = queue[head];
                head = head + 1 == queue.Length ? 0 : head + 1;
                Propagate(side);
            }
            else
            {
                PropagateClauses(changed[changesSeenByClauses++]);
            }
        }

        return !isBroken;
    }

    /// <summary>Makes the trial bounds those that later trials start from.</summary>
    public void Keep() => Copy(Lower, Upper, sides, keptLower, keptUpper, keptSides);

    public void Undo() => Copy(keptLower, keptUpper, keptSides, Lower, Upper, sides);

    [MethodImpl(Hot.Loop)]
    private void Copy(double[] lower, double[] upper, Side[] from, double[] toLower, double[] toUpper, Side[] to)
    {
        bool copiesAll = 3 * visits > terms.Count;
        if (copiesAll)
        {
            Array.Copy(from, to, terms.Count);
        }

        foreach (int column in Changed)
        {
            for (int end = 0; end < 2 && !copiesAll; end++)
            {
                bool hasMoved = end == 0 ? toLower[column] != lower[column] : toUpper[column] != upper[column];
                foreach (int side in hasMoved ? uses.Indexes((2 * column) + end) : [])
                {
                    to[side] = from[side];
                }
            }

            (toLower[column], toUpper[column], moves[column]) = (lower[column], upper[column], 0);
            (clauses.Fails[2 * column], clauses.Fails[(2 * column) + 1]) = (lower[column] > 0, upper[column] < 1);
        }

        problem.Work += (3 * visits) + Math.Min(2 * visits, terms.Count) + (30L * changedCount);
        (changedCount, changesSeenByClauses, visits, head, tail, isBroken) = (0, 0, 0, 0, 0, false);
    }

    private void AddSide(Line entries, int sign, double bound, int[] lengths)
    {
        int list = terms.AddList(entries.Length);
        double reach = 0;
        (sides[list].Room, tolerances[list]) = (bound, 1e-6 + (1e-12 * Math.Abs(bound)));
        for (int k = 0; k < entries.Length; k++)
        {
            int column = entries.Index(k);
            double entry = sign * entries.Value(k);
            terms.Append(list, column, entry);
            lengths[(2 * column) + (entry > 0 ? 0 : 1)]++;
            largestEntry = Math.Max(largestEntry, Math.Abs(entry));
            reach = Math.Max(reach, Math.Abs(entry) * (Upper[column] - Lower[column]));
            tolerances[list] += isInteger[column] ? 0 : 1e-10 * Math.Abs(entry);
            AddTerm(list, entry * (entry > 0 ? Lower[column] : Upper[column]), 1);
        }

        sides[list].Alarm = (float)reach;
    }

    private void AddTerm(int side, double term, int sign)
    {
        if (Math.Abs(term) < HugeTerm)
        {
            sides[side].Room -= sign * term;
            tolerances[side] = Math.Max(tolerances[side], 1e-6 + (1e-13 * Math.Abs(term)));
        }
        else
        {
            sides[side].Infinities += sign;
        }
    }

    [MethodImpl(Hot.Loop)]
    private void Move(int column, bool isUpper, double value)
    {
        ref double bound = ref isUpper ? ref Upper[column] : ref Lower[column];
        (double old, bound) = (bound, value);
        if (moves[column]++ == 0)
        {
            changed[changedCount++] = column;
        }

        int list = (2 * column) + (isUpper ? 1 : 0);
        clauses.Fails[list] = true;
        ReadOnlySpan<int> indexes = uses.Indexes(list);
        ReadOnlySpan<double> entries = uses.Values(list);
        Side[] sides = this.sides;
        visits += indexes.Length;
        double step = value - old;
        if (!(largestEntry * (Math.Abs(old) + Math.Abs(value)) < HugeTerm))
        {
            step = 0;
            for (int k = 0; k < indexes.Length; k++)
            {
                AddTerm(indexes[k], entries[k] * old, -1);
                AddTerm(indexes[k], entries[k] * value, 1);
            }
        }

        for (int k = 0; k < indexes.Length; k++)
        {
            ref Side side = ref sides[indexes[k]];
            if ((side.Room -= entries[k] * step) < side.Alarm && side.Infinities <= 1)
            {
                Enqueue(ref side, indexes[k]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Enqueue(ref Side side, int index)
    {
        if (side.Alarm == Side.Queued)
        {
            isBroken |= side.Infinities == 0 && side.Room < -tolerances[index];
            return;
        }

        side.Alarm = Side.Queued;
        queue[tail] = index;
        tail = tail + 1 == queue.Length ? 0 : tail + 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PropagateClauses(int column)
    {
        implied.Clear();
        clauses.Propagate((2 * column) + (Upper[column] < 1 ? 1 : 0), implied);
        foreach (int literal in implied)
        {
            isBroken |= clauses.Fails[literal];
            if (!isBroken && !clauses.Fails[literal ^ 1])
            {
                Move(literal / 2, isUpper: literal % 2 == 0, literal % 2);
            }
        }
    }

    [MethodImpl(Hot.Loop)]
    private void Propagate(int list)
    {
        Side side = sides[list];
        ReadOnlySpan<int> columns = terms.Indexes(list);
        ReadOnlySpan<double> entries = terms.Values(list);
        problem.Work += 30 + (3 * columns.Length);
        isBroken |= side.Infinities == 0 && side.Room < -tolerances[list];
        double room = side.Infinities == 0 ? Math.Max(side.Room, 0) : side.Room,
            reach = 0;
        for (int k = 0; k < columns.Length && !isBroken; k++)
        {
            int column = columns[k];
            double size = Math.Abs(entries[k]);
            if (side.Infinities > 0 || size * (Upper[column] - Lower[column]) > room)
            {
                Narrow(column, entries[k], room, side.Infinities, tolerances[list]);
            }

            reach = double.MaxNative(reach, size * (Upper[column] - Lower[column]));
        }

        sides[list].Alarm = (float)reach;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Narrow(int column, double entry, double room, int infinities, double tolerance)
    {
        // The column is turned so that the row bounds it from above.
        (double near, double far) = entry > 0 ? (Lower[column], Upper[column]) : (-Upper[column], -Lower[column]);
        double size = Math.Abs(entry);
        bool isHuge = !(Math.Abs(size * near) < HugeTerm);
        if (infinities != (isHuge ? 1 : 0) || moves[column] >= MostMoves)
        {
            return;
        }

        double most = (isHuge ? 0 : near) + (isInteger[column] ? Math.Floor((room + tolerance) / size) : room / size);
        double gain = isInteger[column] ? 0.5 : 1e-3 + (double.IsFinite(far - near) ? 0.05 * (far - near) : 0);
        if (most < far - gain && most >= near && Math.Abs(most) < 1e7 && (isInteger[column] || tolerance < 1e-3 * size))
        {
            Move(column, entry > 0, entry > 0 ? most : -most);
        }
    }

    private struct Side
    {
        /// <summary>The alarm of a side in the queue, which goes off only if the side may be broken.</summary>
        public const float Queued = -1e-7f;

        /// <summary>The bound, less the least that the finite terms add up to.</summary>
        public double Room;

        /// <summary>The most that one term can grow. With more room than this, the side implies nothing.</summary>
        public float Alarm;
        public int Infinities;
    }
}

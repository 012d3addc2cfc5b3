using System.Runtime.CompilerServices;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Propagation;

/// <summary>Follows the least sum of each inequality, and narrows the columns that it leaves no room for.</summary>
internal sealed class RowPropagator
{
    public const double Tolerance = 1e-6;

    // Terms so large that they would swallow the others' digits count as infinite, which only weakens a row.
    private const double Huge = 1e10;

    // The share of its range that a continuous column must lose. Small gains could go on for ever.
    private const double LeastGain = 0.2;

    private readonly Domain domain;
    private readonly Inequalities inequalities;
    private readonly bool[] isInteger;
    private readonly RowState[] states;
    private readonly double[] largestEntry;
    private readonly int[] queue;
    private Trigger[] oldTriggers = new Trigger[64];
    private int oldTriggerCount;
    private int head;
    private int queued;

    public RowPropagator(Domain domain, Inequalities inequalities, bool[] isInteger)
    {
        (this.domain, this.inequalities, this.isInteger) = (domain, inequalities, isInteger);
        states = new RowState[inequalities.Count];
        queue = new int[inequalities.Count];
        largestEntry = new double[domain.Lower.Length];
        SparseLists rows = inequalities.Rows;
        for (int row = 0; row < states.Length; row++)
        {
            ref RowState state = ref states[row];
            (state.Trigger, state.IsWhole) = (double.PositiveInfinity, true);
            for (int at = rows.Start[row]; at < rows.End[row]; at++)
            {
                int column = rows.Index[at];
                largestEntry[column] = Math.Max(largestEntry[column], Math.Abs(rows.Value[at]));
                state.IsWhole &= isInteger[column] && double.IsInteger(rows.Value[at]);
            }

            Refresh(row);
            Watch(row);
        }
    }

    /// <summary>By how much a row must be missed to count as violated.</summary>
    public static double Slack(double side) => Tolerance + (1e-9 * Math.Abs(side));

    /// <summary>Queues a row if it may narrow a column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Watch(int row)
    {
        ref RowState state = ref states[row];
        if (inequalities.Sides[row] - state.Least < state.Trigger && state.Infinities <= 1 && !state.IsQueued)
        {
            state.IsQueued = true;
            int tail = head + queued++;
            queue[tail < queue.Length ? tail : tail - queue.Length] = row;
        }
    }

    /// <summary>Follows the move of a bound.</summary>
    [MethodImpl(Hot.Loop)]
    public void Move(int slot, double before, double after, bool narrows)
    {
        SparseLists uses = inequalities.Uses;
        int[] rows = uses.Index;
        double[] sizes = uses.Value;
        double sign = (slot & 1) != 0 ? -1 : 1,
            shift = sign * (after - before);
        bool isPlain = Math.Max(Math.Abs(before), Math.Abs(after)) * largestEntry[slot >> 1] < Huge;
        for (int at = uses.Start[slot], end = uses.End[slot]; at < end; at++)
        {
            ref RowState state = ref states[rows[at]];
            if (isPlain)
            {
                state.Least += sizes[at] * shift;
            }
            else
            {
                state.Add(sign * sizes[at] * before, -1);
                state.Add(sign * sizes[at] * after, 1);
            }

            if (narrows)
            {
                Watch(rows[at]);
            }
        }

        domain.Work += 15 + (3 * uses.Length(slot));
    }

    /// <summary>Looks at one queued row. False if there is none.</summary>
    public bool PropagateNext()
    {
        if (queued == 0)
        {
            return false;
        }

        Propagate(Dequeue());
        return true;
    }

    public void Backtrack(int mark)
    {
        while (oldTriggerCount > 0 && oldTriggers[oldTriggerCount - 1].Mark > mark)
        {
            Trigger old = oldTriggers[--oldTriggerCount];
            states[old.Row].Trigger = old.Room;
        }

        while (queued > 0)
        {
            Dequeue();
        }
    }

    /// <summary>The present bounds have become the root's.</summary>
    public void Commit() => oldTriggerCount = 0;

    private int Dequeue()
    {
        int row = queue[head];
        head = head + 1 == queue.Length ? 0 : head + 1;
        queued--;
        states[row].IsQueued = false;
        return row;
    }

    // Sums that are kept by differences drift, so they only decide which rows get an exact look.
    [MethodImpl(Hot.Loop)]
    private void Refresh(int row)
    {
        SparseLists rows = inequalities.Rows;
        double[] lower = domain.Lower,
            upper = domain.Upper;
        RowState sum = default;
        for (int at = rows.Start[row], end = rows.End[row]; at < end; at++)
        {
            double entry = rows.Value[at];
            sum.Add(entry * (entry > 0 ? lower : upper)[rows.Index[at]], 1);
        }

        (states[row].Least, states[row].Infinities) = (sum.Least, sum.Infinities);
        domain.Work += 2 * rows.Length(row);
    }

    [MethodImpl(Hot.Loop)]
    private void Propagate(int row)
    {
        ref RowState state = ref states[row];
        double side = inequalities.Sides[row];
        bool isExact = state.IsWhole;
        if (!isExact && (state.Infinities > 0 || state.Least > side))
        {
            Refresh(row);
            isExact = true;
        }

        if (state.Infinities > 1)
        {
            return;
        }

        if (state.Infinities == 0 && state.Least > side + Slack(side))
        {
            domain.Fail(new Reason(row));
            return;
        }

        SparseLists rows = inequalities.Rows;
        double[] lower = domain.Lower,
            upper = domain.Upper,
            widths = inequalities.Widths;
        double room = side - state.Least,
            widest = 0,
            keptShare = domain.IsThorough ? 1 : 1 - LeastGain;
        bool hasInfinity = state.Infinities > 0;
        int at = rows.Start[row];
        for (int end = rows.End[row]; at < end && !domain.IsInfeasible; at++)
        {
            if (widths[at] <= room && !hasInfinity)
            {
                widest = double.MaxNative(widest, widths[at]);
                break;
            }

            int column = rows.Index[at];
            double entry = rows.Value[at],
                size = Math.Abs(entry),
                term = entry * (entry > 0 ? lower : upper)[column];
            bool isTight = hasInfinity
                ? !(Math.Abs(term) < Huge)
                : size * (upper[column] - lower[column]) * (isInteger[column] ? 1 : keptShare) > room;

            // Dividing by a tiny entry would turn the row's rounding errors into bounds.
            if (isTight && size > Tolerance && lower[column] < upper[column])
            {
                if (!isExact)
                {
                    Refresh(row);
                    (isExact, room) = (true, side - state.Least);
                }

                Narrow(column, entry, (hasInfinity ? room : room + term) / entry, row);
            }

            widest = double.MaxNative(widest, size * (upper[column] - lower[column]));
        }

        domain.Work += 20 + (3 * (at - rows.Start[row]));
        if (!hasInfinity && !domain.IsInfeasible)
        {
            SetTrigger(row, widest - Tolerance);
        }
    }

    private void SetTrigger(int row, double room)
    {
        if (oldTriggerCount == oldTriggers.Length)
        {
            Array.Resize(ref oldTriggers, 2 * oldTriggerCount);
        }

        if (room != states[row].Trigger)
        {
            oldTriggers[oldTriggerCount++] = new Trigger(domain.Mark, row, states[row].Trigger);
            states[row].Trigger = room;
        }
    }

    private void Narrow(int column, double entry, double bound, int row)
    {
        // In a mirror, a lower bound is an upper one too.
        double sign = entry > 0 ? 1 : -1,
            most = sign * bound,
            lower = entry > 0 ? domain.Lower[column] : -domain.Upper[column],
            upper = entry > 0 ? domain.Upper[column] : -domain.Lower[column],
            doubt = Tolerance / Math.Min(1, Math.Abs(entry)),
            gain = 0;
        if (isInteger[column])
        {
            most = Math.Floor(most + doubt + (1e-9 * Math.Abs(most)));
        }
        else
        {
            // A bound that rounding pushed past the other one stops there.
            double range = double.IsFinite(upper - lower)
                ? upper - lower
                : Math.Min(1e9, Math.Min(Math.Abs(lower), Math.Abs(upper)));
            bool isFirst = domain.IsThorough && domain.Trail.Latest(BoundChange.SlotOf(column, entry > 0)) < 0;
            gain = (1000 * doubt) + ((isFirst ? 1e-4 : LeastGain) * range);
            most = Math.Max(most, lower);
        }

        if (most + gain < upper && Math.Abs(most) < 1e9)
        {
            domain.Tighten(new BoundChange(column, entry > 0, (sign * most) + 0.0), new Reason(row));
        }
    }

    private readonly struct Trigger(int mark, int row, double room)
    {
        public readonly int Mark = mark;
        public readonly int Row = row;
        public readonly double Room = room;
    }

    private struct RowState
    {
        /// <summary>The least sum of the finite terms.</summary>
        public double Least;

        /// <summary>With this much room or more, the row narrows no column.</summary>
        public double Trigger;
        public int Infinities;
        public bool IsQueued;

        /// <summary>Whether its terms are whole numbers, whose sums do not drift.</summary>
        public bool IsWhole;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(double term, int sign)
        {
            if (Math.Abs(term) < Huge)
            {
                Least += sign * term;
            }
            else
            {
                Infinities += sign;
            }
        }
    }
}

using System.Runtime.CompilerServices;
using FastDufp.Linear.Propagation;
using FastDufp.Linear.Searching;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Heuristics;

/// <summary>
/// Moves one column at a time, just far enough to mend a violated row. Rows that stay violated gain weight (Luteberget
/// and Sartor, 2023; Lin, Zou and Cai, 2024). It needs no relaxation, and each run goes on from the last.
/// </summary>
internal sealed class LocalSearch
{
    private const int SampledRows = 3;
    private const int SampledColumns = 25;
    private const double Tolerance = 1e-7;

    private readonly Search search;
    private readonly Inequalities inequalities;
    private readonly Noise noise;
    private readonly double[] values;
    private readonly RowState[] states;
    private readonly List<int> violated = [];

    // For each bound's slot, the first step at which the column may move away from that bound again.
    private readonly long[] tabuUntil;
    private long step;
    private long work;
    private Move best;

    public LocalSearch(Search search)
    {
        (this.search, inequalities, noise) = (search, search.Domain.Inequalities, search.Run.Noise);
        values = new double[search.Problem.ColumnCount];
        tabuUntil = new long[2 * values.Length];
        states = new RowState[inequalities.Count];
        for (int row = 0; row < states.Length; row++)
        {
            double largest = 1e-9;
            foreach (double entry in inequalities.Rows.Values(row))
            {
                largest = Math.Max(largest, Math.Abs(entry));
            }

            states[row] = new RowState { Weight = 1, Scale = 1 / largest };
        }
    }

    /// <summary>Starts the next run from a point, which is rounded.</summary>
    public void StartFrom(double[] point) => Array.Copy(point, values, values.Length);

    public void Run(double mostWork)
    {
        double end = search.Limit.WorkDone + mostWork;
        Recompute();
        for (; !search.Limit.IsPast(end); step++)
        {
            if (violated.Count > 0)
            {
                Step();
                search.Limit.Charge(work + 100);
                work = 0;
                continue;
            }

            // Rounding errors may have piled up, and the cutoff may have fallen.
            Recompute();
            if (violated.Count == 0)
            {
                double before = search.Run.Objective;
                search.Offer(values);
                if (search.Run.Objective == before)
                {
                    return;
                }
            }
        }
    }

    private static double Penalty(double excess, double scale) =>
        excess > Tolerance ? 0.5 + (0.5 * Math.Sqrt(excess * scale)) : 0;

    private void Recompute()
    {
        Domain domain = search.Domain;
        for (int column = 0; column < values.Length; column++)
        {
            double value = domain.IsInteger[column] ? Math.Round(values[column]) : values[column];
            values[column] = Math.Clamp(value, domain.RootLower[column], domain.RootUpper[column]);
        }

        violated.Clear();
        for (int row = 0; row < states.Length; row++)
        {
            double side =
                row == inequalities.Objective
                    ? search.Cutoff
                        - search.Problem.Constant
                        - (1e-3 * Math.Min(Math.Abs(search.Cutoff), 1 / states[row].Scale))
                    : inequalities.Sides[row];
            (states[row].Excess, states[row].Place) = (0, -1);
            Shift(row, inequalities.Rows.Dot(row, values) - side);
        }

        search.Limit.Charge((2L * inequalities.Widths.Length) + (10L * (states.Length + values.Length)));
    }

    private void Step()
    {
        best = new Move { Column = -1, Gain = double.NegativeInfinity };
        for (int k = 0; k < Math.Min(SampledRows, violated.Count); k++)
        {
            ConsiderRow(violated[violated.Count <= SampledRows ? k : noise.Next(violated.Count)]);
        }

        if (best.Gain <= 0)
        {
            foreach (int row in violated)
            {
                states[row].Weight++;
            }

            work += 2 * violated.Count;
        }

        if (best.Column >= 0)
        {
            Apply(best.Column, best.Change);
        }
    }

    private void ConsiderRow(int row)
    {
        SparseLists rows = inequalities.Rows;
        Domain domain = search.Domain;
        int length = rows.Length(row),
            offset = noise.Next(length);
        for (int k = 0, tried = 0; k < length && tried < SampledColumns; k++, work += 5)
        {
            int at = rows.Start[row] + ((offset + k) % length),
                column = rows.Index[at];
            double change = -states[row].Excess / rows.Value[at];
            if (domain.IsInteger[column])
            {
                change = Math.CopySign(Math.Ceiling(Math.Abs(change) - 1e-9), change);
            }

            change =
                Math.Clamp(values[column] + change, domain.RootLower[column], domain.RootUpper[column])
                - values[column];
            if (Math.Abs(change) is > 1e-10 and < 1e9 && tabuUntil[BoundChange.SlotOf(column, change < 0)] <= step)
            {
                tried++;
                double gain = GainOf(2 * column, change) + GainOf((2 * column) + 1, -change) + (1e-3 * noise.Next());
                best =
                    gain > best.Gain
                        ? new Move
                        {
                            Column = column,
                            Change = change,
                            Gain = gain,
                        }
                        : best;
            }
        }
    }

    [MethodImpl(Hot.Loop)]
    private double GainOf(int slot, double change)
    {
        SparseLists uses = inequalities.Uses;
        double gain = 0;
        for (int at = uses.Start[slot], end = uses.End[slot]; at < end; at++)
        {
            ref RowState state = ref states[uses.Index[at]];
            gain += state.Weight * (state.Penalty - Penalty(state.Excess + (uses.Value[at] * change), state.Scale));
        }

        work += 10 + (4 * uses.Length(slot));
        return gain;
    }

    private void Apply(int column, double change)
    {
        SparseLists uses = inequalities.Uses;
        values[column] += change;
        tabuUntil[BoundChange.SlotOf(column, change > 0)] = step + 3 + noise.Next(10);
        for (int slot = 2 * column; slot <= (2 * column) + 1; slot++, change = -change)
        {
            for (int at = uses.Start[slot]; at < uses.End[slot]; at++)
            {
                Shift(uses.Index[at], uses.Value[at] * change);
            }

            work += 8 * uses.Length(slot);
        }
    }

    private void Shift(int row, double change)
    {
        ref RowState state = ref states[row];
        state.Excess += change;
        state.Penalty = Penalty(state.Excess, state.Scale);
        if (state.Penalty > 0 && state.Place < 0)
        {
            state.Place = violated.Count;
            violated.Add(row);
        }
        else if (state.Penalty == 0 && state.Place >= 0)
        {
            int last = violated[state.Place] = violated[^1];
            states[last].Place = state.Place;
            state.Place = -1;
            violated.RemoveAt(violated.Count - 1);
        }
    }

    private struct Move
    {
        public int Column;
        public double Change;
        public double Gain;
    }

    private struct RowState
    {
        /// <summary>The row's sum less its side.</summary>
        public double Excess;
        public double Penalty;
        public double Weight;
        public double Scale;

        /// <summary>Its place in the list of violated rows, or -1.</summary>
        public int Place;
    }
}

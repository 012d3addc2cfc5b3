using System.Numerics;
using System.Runtime.CompilerServices;
using FastDufp.Model;
using FastDufp.Paths;
using FastDufp.Solvers.Descent;

namespace FastDufp.Solvers.Exchange;

/// <summary>
/// Finds the best way for a few legs together, when each has two paths to choose from at every step: a shortest path
/// through the steps, with a state for each combination of their choices. It finds the trades that no leg would begin
/// alone, such as one large flow for three small ones from morning to noon. One thread at a time.
/// </summary>
internal sealed class JointMove(Problem problem, LoadedPlan loaded)
{
    public const int MostLegs = 10;

    /// <summary>On a longer horizon, each move looks at a window of it.</summary>
    public const int MostSteps = 300;

    // The states fill a vector even when there are few legs.
    private static readonly int FewestBits = BitOperations.Log2((uint)Vector<double>.Count);

    private readonly int[] placeOf = new int[problem.ArcCount];
    private readonly List<int> arcs = [];
    private readonly double[] amounts = problem.Workspace.Take<double>(1 << MostLegs);
    private readonly double[] overflow = problem.Workspace.Take<double>(1 << MostLegs);
    private readonly double[] demands = new double[MostLegs * Math.Min(MostSteps, problem.Steps)];
    private readonly double[] terms = new double[2 * MostLegs];
    private readonly double[] unpaidService = new double[MostLegs];
    private readonly List<int> stages = [];

    // By arc that could overflow, then by step of the window: the legs whose present path, first and second option use
    // it, as bits.
    private (ushort Present, ushort First, ushort Second)[] users = [];

    // By stage, then by state: the least cost up to there.
    private double[] values = [];
    private (int First, int End) window;
    private int bits;

    /// <summary>The legs of the next move; the first <see cref="Count"/> take part.</summary>
    public PathChoice[] Choices { get; } =
    [.. Enumerable.Range(0, MostLegs).Select(_ => new PathChoice(Math.Min(MostSteps, problem.Steps)))];

    public int Count { get; set; }

    /// <summary>The work done so far.</summary>
    public long Ticks { get; private set; }

    private int Steps => window.End - window.First;

    private int States => 1 << bits;

    /// <summary>
    /// Moves the legs to their best combination under their weighted penalties. Returns by how much the objective rose.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Make((int First, int End) steps)
    {
        (window, bits) = (steps, Math.Max(Count, FewestBits));
        ListArcs();
        Forward();
        double rise = Backward();
        foreach (int arc in arcs)
        {
            placeOf[arc] = 0;
        }

        return rise;
    }

    private Span<double> ValuesAt(int stage) => values.AsSpan(stage * States, States);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ListArcs()
    {
        arcs.Clear();
        double all = 0;
        for (int i = 0; i < Count; i++)
        {
            all += Choices[i].Leg.PeakDemand;
        }

        for (int i = 0; i < Count; i++)
        {
            PathChoice choice = Choices[i];
            ReadOnlySpan<int> own = loaded.Plan[choice.Leg];
            for (int offset = 0, end; offset < Steps; offset = end)
            {
                int index = window.First + offset - choice.Leg.First;
                (int first, int second) = (choice[offset, 0], choice[offset, 1]);
                for (end = offset; end < Steps && choice[end, 0] == first && choice[end, 1] == second; end++)
                {
                    if (first != second && own[index + end - offset] != own[index])
                    {
                        break;
                    }

                    demands[(end * MostLegs) + i] = first == second ? 0 : choice.Leg.Demand[window.First + end];
                }

                if (first != second)
                {
                    Mark(first, second, (offset, end), (1 << i, 0, own[index] == first), all);
                    Mark(second, first, (offset, end), (0, 1 << i, own[index] == second), all);
                }
            }
        }

        Ticks += 300 + (10L * Count * Steps);
    }

    /// <summary>Notes a leg on those arcs of one option that its other option does not use.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Mark(
        int path,
        int otherPath,
        (int First, int End) offsets,
        (int First, int Second, bool IsPresent) bit,
        double demand
    )
    {
        foreach (int arc in loaded.Plan.Paths[path])
        {
            if (loaded.HasRoom(arc, demand) || loaded.Plan.Paths[otherPath].Contains(arc))
            {
                continue;
            }

            if (placeOf[arc] == 0)
            {
                arcs.Add(arc);
                placeOf[arc] = arcs.Count;
                if (users.Length < arcs.Count * Steps)
                {
                    Array.Resize(ref users, 2 * arcs.Count * Steps);
                }

                users.AsSpan((arcs.Count - 1) * Steps, Steps).Clear();
            }

            foreach (ref var user in users.AsSpan((placeOf[arc] - 1) * Steps, Steps)[offsets.First..offsets.End])
            {
                user.First |= (ushort)bit.First;
                user.Second |= (ushort)bit.Second;
                user.Present |= (ushort)(bit.IsPresent ? bit.First | bit.Second : 0);
            }

            Ticks += 20 + (2 * (offsets.End - offsets.First));
        }
    }

    /// <summary>
    /// A step at which nothing is at stake and no choice differs from the step before needs no stage of its own.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Forward()
    {
        values = values.Length < (Steps + 1) * States ? problem.Workspace.Take<double>((Steps + 1) * States) : values;
        stages.Clear();
        ValuesAt(0).Clear();
        bool wasAtStake = true;
        for (int offset = 0; offset < Steps; offset++)
        {
            bool isAtStake = WriteOverflow(offset);
            if (!isAtStake && !wasAtStake && !DiffersFromBefore(offset))
            {
                CollectService(offset);
                continue;
            }

            PayService(ValuesAt(stages.Count));
            CollectService(offset);
            wasAtStake = isAtStake || DiffersFromBefore(offset);
            stages.Add(offset);
            Span<double> row = ValuesAt(stages.Count);
            ValuesAt(stages.Count - 1).CopyTo(row);
            for (int i = 0; i < Count; i++)
            {
                StateRows.Switch(row, i, SwitchesOf(Choices[i], offset));
            }

            foreach (OverflowTier kink in isAtStake ? problem.OverflowCosts[window.First + offset].Kinks : [])
            {
                StateRows.AddAbove(overflow.AsSpan(0, States), kink.Above, kink.Price, row);
            }

            Ticks += 50 + (Count * (25 + (States / 2)));
        }

        PayService(ValuesAt(stages.Count));
    }

    /// <summary>Notes how much more each leg's second option costs by itself at a step than its first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CollectService(int offset)
    {
        for (int i = 0; i < Count && problem.Service is not null; i++)
        {
            unpaidService[i] += Choices[i].ExtraService(offset);
        }
    }

    /// <summary>Adds to a stage what has been collected over its steps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PayService(Span<double> stage)
    {
        if (problem.Service is not null)
        {
            StateRows.WriteSums(0, unpaidService.AsSpan(0, bits), amounts);
            StepRows.Add(amounts.AsSpan(0, States), stage);
            Array.Clear(unpaidService);
            Ticks += 30 + (States / 2);
        }
    }

    /// <summary>Writes the step's overflow in each state, or returns false when it is the same in all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool WriteOverflow(int offset)
    {
        Span<double> own = terms.AsSpan(0, bits),
            linear = terms.AsSpan(MostLegs, bits),
            total = overflow.AsSpan(0, States);
        ReadOnlySpan<double> demand = demands.AsSpan(offset * MostLegs, MostLegs);
        double rest = loaded.Overflow[window.First + offset];
        bool isAtStake = false;
        for (int place = 0; place < arcs.Count; place++)
        {
            (ushort present, ushort first, ushort second) = users[(place * Steps) + offset];
            double now = loaded.ExcessOf(arcs[place], window.First + offset, 1)[0],
                least = now - SumOf(present, demand);
            if (least + SumOf(first | second, demand) <= 0 || (first | second) == 0)
            {
                continue;
            }

            if (!isAtStake)
            {
                isAtStake = true;
                linear.Clear();
                total.Clear();
            }

            // Where the arc overflows whatever they do, its part is a plain sum.
            Span<double> target = least >= 0 ? linear : own;
            for (int i = 0; i < bits; i++)
            {
                target[i] = (least >= 0 ? target[i] : 0) + ((((second >> i) & 1) - ((first >> i) & 1)) * demand[i]);
            }

            rest += (least >= 0 ? least + SumOf(first, demand) : 0) - Math.Max(0, now);
            if (least < 0)
            {
                StateRows.WriteSums(least + SumOf(first, demand), own, amounts);
                StateRows.AddAbove(amounts.AsSpan(0, States), 0, 1, total);
                Ticks += 50 + States;
            }
        }

        if (isAtStake)
        {
            StateRows.WriteSums(rest, linear, amounts);
            StepRows.Add(amounts.AsSpan(0, States), total);
        }

        Ticks += 20 + (25 * arcs.Count);
        return isAtStake;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double SumOf(int legs, ReadOnlySpan<double> demand)
    {
        double sum = 0;
        for (; legs != 0; legs &= legs - 1)
        {
            sum += demand[BitOperations.TrailingZeroCount(legs)];
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool DiffersFromBefore(int offset)
    {
        for (int i = 0, step = window.First + offset; i < Count && offset > 0; i++)
        {
            PathChoice choice = Choices[i];
            if (
                choice[offset, 0] != choice[offset - 1, 0]
                || choice[offset, 1] != choice[offset - 1, 1]
                || choice.Leg.Penalty[step] != choice.Leg.Penalty[step - 1]
            )
            {
                return true;
            }
        }

        return offset == 0;
    }

    /// <summary>
    /// What the leg pays on entering a step of the window, or with the offset after the last, on leaving it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Switches SwitchesOf(PathChoice choice, int offset)
    {
        int step = window.First + offset;
        if (step < choice.Leg.First || step >= choice.Leg.End)
        {
            return default;
        }

        bool isFirst = offset == 0 || step == choice.Leg.First;
        (int before, int after) = choice.Neighbours;
        (int fromFirst, int fromSecond) = isFirst ? (before, before) : (choice[offset - 1, 0], choice[offset - 1, 1]);
        (int first, int second) = offset == Steps ? (after, after) : (choice[offset, 0], choice[offset, 1]);
        double penalty = fromFirst == PathStore.NoPath ? 0 : choice.PenaltyWeight * choice.Leg.Penalty[step];
        return new Switches(
            fromFirst == first ? 0 : penalty,
            fromFirst == second ? 0 : penalty,
            fromSecond == first ? 0 : penalty,
            fromSecond == second ? 0 : penalty
        );
    }

    /// <summary>Traces the cheapest states back from the end, and moves the legs that they move.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Backward()
    {
        Span<int> stateAt = stackalloc int[Steps];
        Span<double> own = terms.AsSpan(0, bits);
        for (int stage = stages.Count, end = Steps, state = 0; stage > 0; end = stages[--stage])
        {
            own.Clear();
            for (int i = 0; i < Count; i++)
            {
                Switches costs = SwitchesOf(Choices[i], end);
                own[i] = ((state >> i) & 1) == 0 ? costs.ToFirst - costs.StayFirst : costs.StaySecond - costs.ToSecond;
            }

            StateRows.WriteSums(0, own, amounts);
            state = StateRows.Cheapest(ValuesAt(stage), amounts, state);
            stateAt[stages[stage - 1]..end].Fill(state);
            Ticks += 50 + (15 * Count) + (3 * States / 2);
        }

        double rise = 0;
        for (int i = 0; i < Count; i++)
        {
            rise += Follow(i, stateAt);
        }

        return rise;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Follow(int i, ReadOnlySpan<int> stateAt)
    {
        (PathChoice choice, Leg leg) = (Choices[i], Choices[i].Leg);
        Span<int> paths = loaded.Plan[leg];
        double? before = null;
        for (int step = Math.Max(window.First, leg.First); step < Math.Min(window.End, leg.End); step++)
        {
            int path = choice[step - window.First, (stateAt[step - window.First] >> i) & 1];
            if (path != paths[step - leg.First] && before is null)
            {
                before = problem.OwnCostOf(leg, paths, loaded.Plan.Paths) + OverflowCost();
                loaded.Lift(leg);
            }

            paths[step - leg.First] = path;
        }

        if (before is null)
        {
            return 0;
        }

        loaded.Place(leg);
        return problem.OwnCostOf(leg, paths, loaded.Plan.Paths) + OverflowCost() - before.Value;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double OverflowCost()
    {
        double cost = 0;
        for (int step = window.First; step < window.End; step++)
        {
            cost += problem.OverflowCosts[step].Of(loaded.Overflow[step]);
        }

        Ticks += 5 * Steps;
        return cost;
    }
}

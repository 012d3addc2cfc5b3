using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FastDufp.Graphs.Lanes;
using FastDufp.Model;
using FastDufp.Paths;

namespace FastDufp.Solvers.Annealing;

/// <summary>
/// The loads of the plan under search, and the energy that stands in for their cost. Steps lie in the lanes, so that a
/// few vector operations score an arc over an interval. A cell's marginal energy is its price at capacity, and from
/// there moves with the load at the step's stiffness, between zero and the step's level. The stiffer it gets, the
/// nearer it is to level times overflow. Costs are in typical costs, and loads in <see cref="LoadUnit"/>.
/// </summary>
internal sealed class Congestion<TLanes>
    where TLanes : struct, ILanes<TLanes, float>
{
    // Keeps products within single precision; a load or price this far from the typical one acts as infinite anyway.
    private const double Largest = 1e12;

    // Running totals of fractional loads drift by less than this between recounts. Were that taken for overflow, a high
    // overflow price would hide every good plan. The scorer still judges each plan that is offered.
    private const float Drift = 1f / (1 << 14);

    private readonly Problem problem;
    private readonly int arcCount;
    private readonly int blocks;
    private readonly int kinks;

    // By block of steps, then by arc: load less capacity, and beside it the price.
    private readonly LaneArray<TLanes, float> cells;
    private readonly uint[] absentLanes;

    // By leg, from firstDemand, then by block.
    private readonly LaneArray<TLanes, float> demands;
    private readonly int[] firstDemand;

    // By block.
    private readonly LaneArray<TLanes, float> stepNumbers,
        overflow,
        levels,
        stiffness,
        softness,
        aim;

    // By block, then by kink of the overflow cost: its threshold and its price.
    private readonly LaneArray<TLanes, float> tiers;

    private readonly uint[] aimedLanes;
    private (int FirstBlock, int EndBlock) aimed;

    public Congestion(Problem problem)
    {
        this.problem = problem;
        (arcCount, blocks, kinks) = (
            problem.ArcCount,
            BlockOf(problem.Steps - 1) + 1,
            problem.OverflowCosts[0].Kinks.Length
        );

        // A power of two, so that whole demands still add up exactly.
        LoadUnit = Math.ScaleB(1, Math.ILogB(problem.TypicalDemand));
        cells = new(2 * blocks * arcCount);
        absentLanes = new uint[blocks * arcCount];
        aimedLanes = new uint[blocks];
        (stepNumbers, overflow, levels, stiffness, softness, aim) = (
            new(blocks),
            new(blocks),
            new(blocks),
            new(blocks),
            new(blocks),
            new(blocks)
        );
        tiers = new(2 * blocks * kinks);
        for (int step = 0; step < blocks * TLanes.Count; step++)
        {
            stepNumbers.Numbers[step] = step;
        }

        for (int step = 0; step < problem.Steps; step++)
        {
            for (int kink = 0; kink < kinks; kink++)
            {
                OverflowTier tier = problem.OverflowCosts[step].Kinks[kink];
                tiers.Numbers[NumberAt(step, kinks, kink)] = Load(tier.Above) + Drift;
                tiers.Numbers[NumberAt(step, kinks, kink) + TLanes.Count] = Price(tier.Price);
            }
        }

        for (int arc = 0, cell = 0; arc < arcCount; arc++)
        {
            for (int step = 0; step < problem.Steps; step++, cell++)
            {
                absentLanes[(BlockOf(step) * arcCount) + arc] |= problem.IsPresent[cell]
                    ? 0
                    : 1u << (step % TLanes.Count);
            }
        }

        firstDemand = problem.Workspace.Take<int>(problem.Legs.Length);
        int vectors = 0;
        for (int index = 0; index < firstDemand.Length; index++)
        {
            firstDemand[index] = vectors - BlockOf(problem.Legs[index].First);
            vectors = firstDemand[index] + BlockOf(problem.Legs[index].End - 1) + 1;
        }

        demands = new(vectors);
        for (int index = 0; index < firstDemand.Length; index++)
        {
            Leg leg = problem.Legs[index];
            for (int step = leg.First; step < leg.End; step++)
            {
                demands.Numbers[(firstDemand[index] * TLanes.Count) + step] = Load(leg.Demand[step]);
            }
        }
    }

    public double LoadUnit { get; }

    /// <summary>
    /// What a unit of load pays on every arc at every step, which keeps paths short and so leaves room.
    /// </summary>
    public float HopPrice { get; set; }

    /// <summary>See <see cref="Schedule.Fall"/>.</summary>
    public float Fall { get; set; }

    /// <summary>See <see cref="Schedule.Rise"/>.</summary>
    public float Rise { get; set; }

    /// <summary>How much of the energy is the true cost of overflow, from 0 to 1.</summary>
    public float Truth { get; set; }

    /// <summary>By step.</summary>
    public Span<float> Levels => levels.Numbers;

    public float Load(double amount) => (float)Math.Min(amount / LoadUnit, Largest);

    public float Price(double price) => (float)Math.Min(price * LoadUnit / problem.TypicalCost, Largest);

    public void SetStiffness(int step, float value) =>
        (stiffness.Numbers[step], softness.Numbers[step]) = (value, 1 / value);

    /// <param name="prices">By cell, in the user's units; empty for none.</param>
    public void SetPrices(ReadOnlySpan<double> prices)
    {
        Span<float> numbers = cells.Numbers;
        for (int arc = 0, cell = 0; arc < arcCount; arc++)
        {
            for (int step = 0; step < problem.Steps; step++, cell++)
            {
                numbers[NumberAt(step, arcCount, arc) + TLanes.Count] = prices.IsEmpty ? 0 : Price(prices[cell]);
            }
        }
    }

    /// <param name="loads">By cell, in the user's units.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SetLoads(ReadOnlySpan<double> loads)
    {
        Span<float> numbers = cells.Numbers,
            total = overflow.Numbers;
        total.Clear();
        for (int arc = 0, cell = 0; arc < arcCount; arc++)
        {
            for (int step = 0; step < problem.Steps; step++, cell++)
            {
                float excess = (float)Math.Clamp((loads[cell] - problem.Capacity[cell]) / LoadUnit, -Largest, Largest);
                numbers[NumberAt(step, arcCount, arc)] = excess;
                total[step] += float.MaxNative(0, excess);
            }
        }
    }

    /// <summary>Moves each price with its cell's excess, at its step's rate.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reprice(ReadOnlySpan<float> rates)
    {
        Span<TLanes> all = cells.Vectors;
        for (int block = 0; block < blocks; block++)
        {
            TLanes level = levels.Vectors[block],
                perLoad = MemoryMarshal.Cast<float, TLanes>(rates)[block];
            for (int cell = 2 * block * arcCount; cell < 2 * (block + 1) * arcCount; cell += 2)
            {
                all[cell + 1] = TLanes.Min(level, TLanes.Max(default, all[cell + 1] + (perLoad * all[cell])));
            }
        }
    }

    /// <summary>
    /// Writes each step's overflow, less a share of that over which the marginal energy is still rising to the level.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MeasureOverflow(float shareLeftOut, Span<float> byStep)
    {
        Span<TLanes> all = cells.Vectors;
        for (int block = 0; block < blocks; block++)
        {
            TLanes level = levels.Vectors[block],
                reach = softness.Vectors[block] * TLanes.All(shareLeftOut),
                sum = default;
            for (int cell = 2 * block * arcCount; cell < 2 * (block + 1) * arcCount; cell += 2)
            {
                sum += TLanes.Max(default, all[cell] - ((level - all[cell + 1]) * reach));
            }

            MemoryMarshal.Cast<float, TLanes>(byStep)[block] = sum;
        }
    }

    /// <summary>The true cost of all overflow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float OverflowCost()
    {
        TLanes sum = default;
        for (int block = 0; block < blocks; block++)
        {
            sum += CostOf(overflow.Vectors[block], block);
        }

        return TLanes.Sum(sum);
    }

    /// <summary>Sets the leg and the steps that the calls below are about.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Aim(int leg, int first, int end)
    {
        aimed = (BlockOf(first), BlockOf(end - 1) + 1);
        TLanes firsts = TLanes.All(first),
            ends = TLanes.All(end);
        for (int block = aimed.FirstBlock; block < aimed.EndBlock; block++)
        {
            TLanes steps = At(stepNumbers, block);
            At(aim, block) = TLanes.IfLess(
                steps,
                firsts,
                default,
                TLanes.IfLess(steps, ends, At(demands, firstDemand[leg] + block), default)
            );
            aimedLanes[block] = TLanes.LessBits(steps, ends) & ~TLanes.LessBits(steps, firsts);
        }
    }

    /// <summary>
    /// The energy that putting the leg on this path would add; infinite when one of its arcs is absent.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float EnergyOfAdding(ReadOnlySpan<int> path)
    {
        TLanes total = default;
        for (int block = aimed.FirstBlock; block < aimed.EndBlock; block++)
        {
            TLanes demand = At(aim, block),
                level = At(levels, block),
                linear = default,
                curved = default,
                spilt = default;
            (TLanes fall, TLanes rise) = ReachIn(block);
            ref Cell first = ref CellsOf(block);
            ref uint firstAbsent = ref Unsafe.Add(
                ref MemoryMarshal.GetArrayDataReference(absentLanes),
                block * arcCount
            );
            uint absent = 0;
            foreach (int arc in path)
            {
                ref Cell cell = ref Unsafe.Add(ref first, (uint)arc);
                TLanes excess = cell.Excess,
                    price = cell.Price,
                    raised = excess + demand;
                absent |= Unsafe.Add(ref firstAbsent, (uint)arc);
                linear += price;
                curved += Curve(excess, raised, price * fall, (level - price) * rise);
                spilt += TLanes.Max(raised, default) - TLanes.Max(excess, default);
            }

            if ((absent & aimedLanes[block]) != 0)
            {
                return float.PositiveInfinity;
            }

            total += Blend(
                block,
                ((linear + TLanes.All(HopPrice * path.Length)) * demand) + (curved * At(stiffness, block)),
                At(overflow, block),
                spilt
            );
        }

        return TLanes.Sum(total);
    }

    /// <summary>
    /// As <see cref="EnergyOfAdding(ReadOnlySpan{int})"/> for one arc, without the true cost, which does not add up by
    /// arc.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float EnergyOfAdding(int arc)
    {
        TLanes total = default;
        for (int block = aimed.FirstBlock; block < aimed.EndBlock; block++)
        {
            if ((absentLanes[(block * arcCount) + arc] & aimedLanes[block]) != 0)
            {
                return float.PositiveInfinity;
            }

            ref Cell cell = ref Unsafe.Add(ref CellsOf(block), (uint)arc);
            TLanes demand = At(aim, block),
                excess = cell.Excess,
                price = cell.Price;
            (TLanes fall, TLanes rise) = ReachIn(block);
            total +=
                ((price + TLanes.All(HopPrice)) * demand)
                + (
                    Curve(excess, excess + demand, price * fall, (At(levels, block) - price) * rise)
                    * At(stiffness, block)
                );
        }

        return TLanes.Sum(total);
    }

    /// <summary>
    /// Finds the cell that the leg would overfill the most, unless the path's prices alone already reach
    /// <paramref name="limit"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryFindBlock(ReadOnlySpan<int> path, float limit, out int worstArc, out int worstStep)
    {
        (worstArc, worstStep) = (-1, 0);
        TLanes linear = default;
        float worst = 0;
        for (int block = aimed.FirstBlock; block < aimed.EndBlock; block++)
        {
            TLanes demand = At(aim, block);
            foreach (int arc in path)
            {
                ref Cell cell = ref Unsafe.Add(ref CellsOf(block), (uint)arc);
                TLanes spilt = TLanes.Min(demand, TLanes.Max(cell.Excess + demand, default));
                linear += demand * cell.Price;
                float sum = TLanes.Sum(spilt);
                if (sum > worst)
                {
                    (worst, worstArc, worstStep) = (
                        sum,
                        arc,
                        (block * TLanes.Count) + BitOperations.Log2(TLanes.LessBits(default, spilt))
                    );
                }
            }
        }

        return worstArc >= 0 && TLanes.Sum(linear) < limit;
    }

    /// <summary>The least energy of one hop.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float EnergyOfHop()
    {
        TLanes total = default;
        for (int block = aimed.FirstBlock; block < aimed.EndBlock; block++)
        {
            total += At(aim, block);
        }

        return HopPrice * TLanes.Sum(total);
    }

    /// <summary>
    /// Takes the leg off this path, and returns the energy that this frees. Sets the flag if it frees any overflow.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float Remove(ReadOnlySpan<int> path, ref bool wasOverflowing)
    {
        TLanes total = default;
        for (int block = aimed.FirstBlock; block < aimed.EndBlock; block++)
        {
            TLanes demand = At(aim, block),
                level = At(levels, block),
                linear = default,
                curved = default,
                spilt = default;
            (TLanes fall, TLanes rise) = ReachIn(block);
            ref Cell first = ref CellsOf(block);
            foreach (int arc in path)
            {
                ref Cell cell = ref Unsafe.Add(ref first, (uint)arc);
                TLanes raised = cell.Excess,
                    price = cell.Price,
                    excess = cell.Excess = raised - demand;
                linear += price;
                curved += Curve(excess, raised, price * fall, (level - price) * rise);
                spilt += TLanes.Max(raised, default) - TLanes.Max(excess, default);
            }

            wasOverflowing |= TLanes.LessBits(default, spilt) != 0;
            total += Blend(
                block,
                ((linear + TLanes.All(HopPrice * path.Length)) * demand) + (curved * At(stiffness, block)),
                At(overflow, block) -= spilt,
                spilt
            );
        }

        return TLanes.Sum(total);
    }

    /// <summary>Puts the leg on this path.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<int> path)
    {
        for (int block = aimed.FirstBlock; block < aimed.EndBlock; block++)
        {
            TLanes demand = At(aim, block),
                spilt = default;
            ref Cell first = ref CellsOf(block);
            foreach (int arc in path)
            {
                ref TLanes excess = ref Unsafe.Add(ref first, (uint)arc).Excess;
                spilt += TLanes.Max(excess + demand, default) - TLanes.Max(excess, default);
                excess += demand;
            }

            At(overflow, block) += spilt;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int BlockOf(int step) => (int)((uint)step / TLanes.Count);

    /// <summary>
    /// Where a step's number lies in an array with two vectors for each of <paramref name="items"/> in each block.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int NumberAt(int step, int items, int item) =>
        (2 * ((BlockOf(step) * items) + item) * TLanes.Count) + (step & (TLanes.Count - 1));

    // Unchecked: blocks come from a leg's own steps, and arcs from the network's own paths.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref TLanes At(in LaneArray<TLanes, float> array, int index) =>
        ref Unsafe.Add(ref MemoryMarshal.GetReference(array.Vectors), index);

    /// <summary>
    /// The integral, over a rise in the excess, of the excess held between two limits: the marginal energy beyond the
    /// price, for a stiffness of one.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes Curve(TLanes excess, TLanes raised, TLanes low, TLanes high)
    {
        TLanes from = TLanes.Min(high, TLanes.Max(low, excess)),
            to = TLanes.Min(high, TLanes.Max(low, raised));
        return (to * (raised - excess)) + ((to - from) * (excess - ((to + from) * TLanes.All(0.5f))));
    }

    // The compiler does not lift these two out of a loop over arcs, so the callers do.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Cell CellsOf(int block) => ref Unsafe.As<TLanes, Cell>(ref At(cells, 2 * block * arcCount));

    /// <summary>
    /// The excess at which the marginal energy stops moving, for each unit of the price, and of the way from it to the
    /// level.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (TLanes Fall, TLanes Rise) ReachIn(int block) =>
        (At(softness, block) * TLanes.All(-Fall), At(softness, block) * TLanes.All(Rise));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TLanes Blend(int block, TLanes energy, TLanes overflowBefore, TLanes spilt) =>
        Truth == 0
            ? energy
            : (energy * TLanes.All(1 - Truth))
                + ((CostOf(overflowBefore + spilt, block) - CostOf(overflowBefore, block)) * TLanes.All(Truth));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TLanes CostOf(TLanes amount, int block)
    {
        TLanes cost = default;
        for (int tier = 2 * block * kinks; tier < 2 * (block + 1) * kinks; tier += 2)
        {
            cost += TLanes.Max(default, amount - At(tiers, tier)) * At(tiers, tier + 1);
        }

        return cost;
    }

    [StructLayout(LayoutKind.Sequential)]
    private struct Cell
    {
        public TLanes Excess,
            Price;
    }
}

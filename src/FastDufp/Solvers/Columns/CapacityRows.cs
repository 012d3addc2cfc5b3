using System.Runtime.CompilerServices;
using CommunityToolkit.HighPerformance;
using FastDufp.Model;
using FastDufp.Paths;

namespace FastDufp.Solvers.Columns;

/// <summary>
/// A cell that has a row: what the columns add to its load, less its overflow, must fit the room that the base leaves.
/// </summary>
internal sealed record CellRow(int Cell, Slot Row, Slot Overflow);

/// <summary>
/// The master's rows for capacity and overflow. A cell gets a row only once a solution overloads it. A leg loads a cell
/// by at most its capacity, and the rest counts as overflow at once, which is what levels mean in the LP.
/// </summary>
internal sealed class CapacityRows
{
    // In load units: a smaller overload is within the engine's tolerance.
    private const double Negligible = 1e-7;

    // An arc gets this many new rows at a time, or half as many as it has. Its worst steps mostly stand for the rest.
    private const int FewestNewRows = 4;

    private readonly Problem problem;
    private readonly EditableLp lp;
    private readonly double[] baseExcess;
    private readonly double[] excess;
    private readonly double[] byStep;
    private readonly CellRow?[]?[] rowsByArc;
    private readonly List<(Sequence Sequence, Detour Detour)>?[] detoursByArc;

    // By step: the row that buys its overflow, tier by tier. Where each unit costs the same, the cells' own columns pay
    // for it.
    private readonly Slot?[] stepRows;

    public CapacityRows(Problem problem, EditableLp lp, Plan basePlan)
    {
        (this.problem, this.lp) = (problem, lp);
        LoadUnit = Math.ScaleB(1, Math.ILogB(problem.TypicalDemand));
        CostUnit = Math.ScaleB(1, Math.ILogB(problem.TypicalCost));
        (rowsByArc, detoursByArc) = (new CellRow?[problem.ArcCount][], new List<(Sequence, Detour)>[problem.ArcCount]);
        (byStep, stepRows) = (new double[problem.Steps], new Slot?[problem.Steps]);
        var scorer = new Scorer(problem);
        scorer.CountLoads(basePlan);
        baseExcess = scorer.Loads;
        StepRows.Add(problem.Capacity, baseExcess, -1);
        double[] oversize = TakeOutOversize(basePlan);
        excess = problem.Workspace.CopyOf<double>(baseExcess);
        for (int step = 0; step < problem.Steps; step++)
        {
            AddStep(step, oversize[step]);
        }
    }

    /// <summary>The engine counts loads in this, so that its tolerances do not depend on the user's units.</summary>
    public double LoadUnit { get; }

    /// <summary>The engine counts costs in this.</summary>
    public double CostUnit { get; }

    /// <summary>The cost of the base's oversize demands, where no row accounts for it.</summary>
    public double BaseCost { get; private set; }

    public List<CellRow> Rows { get; } = [];

    /// <summary>The work done so far.</summary>
    public long Ticks { get; private set; }

    public CellRow? RowOf(int cell) => rowsByArc[cell / problem.Steps]?[cell % problem.Steps];

    /// <summary>The part of a leg's demand that loads a cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double LoadOf(Leg leg, int arc, int step) =>
        double.MinNative(leg.Demand[step], problem.Capacity[(arc * problem.Steps) + step]);

    /// <summary>
    /// Stages the entries of a sequence's column, and returns what its oversize demand costs besides.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Stage(Sequence sequence)
    {
        Leg leg = problem.Legs[sequence.Leg];
        Span<double> oversize = byStep.AsSpan(leg.First, problem.CanBeOversize(leg) ? leg.Length : 0);
        oversize.Clear();
        foreach (Detour detour in sequence.Detours)
        {
            (detoursByArc[detour.Arc] ??= []).Add((sequence, detour));
            CellRow?[]? rows = rowsByArc[detour.Arc];
            bool isOversize = leg.PeakDemand > problem.LeastCapacity[detour.Arc];
            for (int step = detour.First; step < detour.End && (rows is not null || isOversize); step++, Ticks += 4)
            {
                double load = LoadOf(leg, detour.Arc, step);
                byStep[step] += detour.Sign * (leg.Demand[step] - load);
                if (rows?[step] is { } row)
                {
                    lp.Stage(row.Row, detour.Sign * load / LoadUnit);
                }
            }
        }

        double cost = 0;
        for (int i = 0; i < oversize.Length; i++)
        {
            cost += Buy(leg.First + i, oversize[i]);
        }

        Ticks += 500 + (30 * sequence.Detours.Length);
        return cost;
    }

    /// <summary>Works out the loads of a solution, given its sequences that have a column and a share.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(List<Sequence> used)
    {
        baseExcess.CopyTo(excess, 0);
        Span2D<double> byArc = excess.ByArc(problem.Steps);
        foreach (Sequence sequence in used)
        {
            Leg leg = problem.Legs[sequence.Leg];
            ReadOnlySpan<double> demands = leg.DemandsIn(byStep);
            foreach ((int arc, int first, int end, int sign) in sequence.Detours)
            {
                Span<double> loads = byArc.GetRowSpan(arc)[first..end];
                if (leg.PeakDemand <= problem.LeastCapacity[arc])
                {
                    StepRows.Add(demands.Slice(first - leg.First, end - first), loads, sign * sequence.Share);
                }
                else
                {
                    for (int step = first; step < end; step++)
                    {
                        loads[step - first] += sign * sequence.Share * LoadOf(leg, arc, step);
                    }
                }

                Ticks += 10 + (loads.Length / 3);
            }
        }

        Ticks += excess.Length;
    }

    /// <summary>
    /// Gives rows to the worst cells that the last <see cref="Load"/> overloads and that have none. Returns how many.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int AddOverloaded()
    {
        int before = Rows.Count;
        for (int arc = 0; arc < problem.ArcCount; arc++)
        {
            if (StepRows.Max(excess.ByArc(problem.Steps).GetRowSpan(arc)) > Negligible * LoadUnit)
            {
                AddOverloaded(arc);
            }
        }

        Ticks += (10 * problem.ArcCount) + (excess.Length / 2);
        return Rows.Count - before;
    }

    /// <summary>
    /// Gives rows to all cells that a plan overloads. Where a good plan cannot avoid that, the LP will hardly do so.
    /// </summary>
    public void AddOverloadedBy(Plan plan)
    {
        var scorer = new Scorer(problem);
        scorer.CountLoads(plan);
        for (int cell = 0; cell < excess.Length; cell++)
        {
            if (scorer.Loads[cell] - problem.Capacity[cell] > Negligible * LoadUnit && RowOf(cell) is null)
            {
                AddRow(cell / problem.Steps, cell % problem.Steps);
            }
        }
    }

    /// <summary>Writes the last solution's prices and the steps' levels, within the limits of a certificate.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ReadPrices(double[] prices, double[] levels)
    {
        Array.Clear(prices);
        for (int step = 0; step < levels.Length; step++)
        {
            levels[step] = stepRows[step] is { } row ? PriceOf(row, step) : problem.OverflowCosts[step].SteepestSlope;
        }

        foreach (CellRow row in Rows)
        {
            int step = row.Cell % problem.Steps;
            prices[row.Cell] = PriceOf(row.Row, step);
            levels[step] = Math.Max(levels[step], prices[row.Cell]);
        }
    }

    /// <summary>What a unit of load pays in a row of that step.</summary>
    public double PriceOf(Slot row, int step) =>
        Math.Clamp(-lp.DualOf(row) * CostUnit / LoadUnit, 0, problem.OverflowCosts[step].SteepestSlope);

    /// <summary>
    /// Marks the rows that have been slack since a solve, and forgets the sequences whose columns are marked.
    /// </summary>
    public void Purge(long idleSince)
    {
        foreach (CellRow row in Rows.Where(row => Math.Max(row.Row.LastUsed, row.Overflow.LastUsed) < idleSince))
        {
            row.Row.IsRemoved = row.Overflow.IsRemoved = true;
            rowsByArc[row.Cell / problem.Steps]![row.Cell % problem.Steps] = null;
        }

        Rows.RemoveAll(row => row.Row.IsRemoved);
        Array.ForEach(detoursByArc, detours => detours?.RemoveAll(entry => entry.Sequence.Column!.IsRemoved));
    }

    private void AddOverloaded(int arc)
    {
        CellRow?[] rows = rowsByArc[arc] ??= new CellRow?[problem.Steps];
        (int overloaded, int known) = (0, 0);
        var steps = new int[rows.Length];
        for (int step = 0; step < rows.Length; step++)
        {
            (steps[overloaded], byStep[overloaded]) = (step, -excess[(arc * rows.Length) + step]);
            overloaded += rows[step] is null && -byStep[overloaded] > Negligible * LoadUnit ? 1 : 0;
            known += rows[step] is null ? 0 : 1;
        }

        Array.Sort(byStep, steps, 0, overloaded);
        foreach (int step in steps.AsSpan(0, Math.Min(overloaded, Math.Max(FewestNewRows, known / 2))))
        {
            AddRow(arc, step);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddRow(int arc, int step)
    {
        foreach ((Sequence sequence, Detour detour) in detoursByArc[arc] ?? [])
        {
            if (detour.First <= step && step < detour.End)
            {
                lp.Stage(sequence.Column!, detour.Sign * LoadOf(problem.Legs[sequence.Leg], arc, step) / LoadUnit);
            }

            Ticks += 30;
        }

        int cell = (arc * problem.Steps) + step;
        Slot row = lp.AddRow(double.NegativeInfinity, -baseExcess[cell] / LoadUnit);
        lp.Stage(row, -1);
        Rows.Add(new CellRow(cell, row, lp.AddColumn(Buy(step, LoadUnit) / CostUnit)));
        (rowsByArc[arc] ??= new CellRow?[problem.Steps])[step] = Rows[^1];
    }

    /// <summary>
    /// Lets the next column cause so much overflow at a step. Returns what it must pay for that itself.
    /// </summary>
    private double Buy(int step, double overflow)
    {
        if (stepRows[step] is not { } row)
        {
            return overflow * problem.OverflowCosts[step].SteepestSlope;
        }

        lp.Stage(row, overflow / LoadUnit);
        return 0;
    }

    private void AddStep(int step, double oversize)
    {
        ReadOnlySpan<OverflowTier> kinks = problem.OverflowCosts[step].Kinks;
        if (kinks[^1].Above == 0)
        {
            BaseCost += Buy(step, oversize);
            return;
        }

        Slot row = stepRows[step] = lp.AddRow(double.NegativeInfinity, (kinks[0].Above - oversize) / LoadUnit);
        double slope = 0;
        for (int tier = 0; tier < kinks.Length; tier++)
        {
            slope += kinks[tier].Price;
            double width =
                tier + 1 < kinks.Length ? kinks[tier + 1].Above - kinks[tier].Above : double.PositiveInfinity;
            lp.Stage(row, -1);
            lp.AddColumn(slope * LoadUnit / CostUnit, width / LoadUnit);
        }
    }

    /// <summary>Takes the oversize part of the base's demands off the cells, and returns it by step.</summary>
    private double[] TakeOutOversize(Plan basePlan)
    {
        var oversize = new double[problem.Steps];
        foreach (Leg leg in problem.Legs)
        {
            for (int step = leg.First; step < leg.End && problem.CanBeOversize(leg); step++)
            {
                foreach (int arc in basePlan.Paths[basePlan[leg][step - leg.First]])
                {
                    double beyond = leg.Demand[step] - LoadOf(leg, arc, step);
                    baseExcess[(arc * problem.Steps) + step] -= beyond;
                    oversize[step] += beyond;
                }
            }
        }

        return oversize;
    }
}

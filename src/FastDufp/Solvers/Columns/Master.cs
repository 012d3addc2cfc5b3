using System.Runtime.CompilerServices;
using FastDufp.Paths;
using FastDufp.Pricing;
using FastDufp.Pricing.Selective;
using FastDufp.Running;
using FastDufp.Solvers.Runs;

namespace FastDufp.Solvers.Columns;

/// <summary>
/// The path-sequence LP, as a difference from a base plan, so that its size follows the contested cells and legs. One
/// LP lives through the root and the tree. One thread at a time.
/// </summary>
internal sealed class Master : IRelaxedPlan
{
    /// <summary>A share below this is the engine's rounding.</summary>
    public const double Negligible = 1e-7;

    private readonly Problem problem;
    private readonly EditableLp lp = new();
    private readonly Plan basePlan;
    private readonly ContestedLeg?[] legs;
    private readonly List<Sequence> used = [];
    private readonly double baseOwnCost;
    private readonly double[] prices;
    private readonly double[] levels;
    private long charged;

    public Master(Problem problem, Plan start)
    {
        this.problem = problem;
        basePlan = start.Copy();
        Main = new Plan(problem, basePlan.Paths);
        basePlan.PathAt.CopyTo(Main.PathAt, 0);
        legs = new ContestedLeg?[problem.Legs.Length];
        Terms = new LegTerms?[legs.Length];
        Cells = new CapacityRows(problem, lp, basePlan);
        baseOwnCost = problem.ForcedCost + problem.Legs.Sum(leg => problem.OwnCostOf(leg, basePlan[leg], Paths));
        (prices, levels) = (problem.Workspace.Take<double>(problem.Capacity.Length), new double[problem.Steps]);
        Tariff = new Tariff(prices, problem.HasOversizeLegs ? levels : null);
    }

    public Problem Problem => problem;

    public PathStore Paths => basePlan.Paths;

    public EditableLp Lp => lp;

    public CapacityRows Cells { get; }

    /// <summary>Every leg that is not on its base for certain, or that has terms.</summary>
    public List<ContestedLeg> Contested { get; } = [];

    public List<CoverCut> Cuts { get; } = [];

    /// <summary>The objective of the last solution.</summary>
    public double Value { get; private set; }

    /// <summary>Each leg on the sequence with its largest share in the last solution.</summary>
    public Plan Main { get; }

    /// <summary>The legs that the last solution splits.</summary>
    public List<ContestedLeg> Split { get; } = [];

    /// <summary>From the last solution, which overwrites it.</summary>
    public Tariff Tariff { get; }

    /// <summary>
    /// By step, from the last solution: what a unit of overflow is worth, whether or not the tariff needs it.
    /// </summary>
    public double[] Levels => levels;

    /// <summary>By leg: its restrictions, and what it pays for the cuts in the last solution.</summary>
    public LegTerms?[] Terms { get; }

    /// <summary>By cell that has a row, in their order: its overflow in the last solution.</summary>
    public List<(int Cell, double Overflow)> TightCells { get; } = [];

    public double[] Prices => prices;

    public bool IsMature => true;

    public int CountOf(int leg) => legs[leg]?.Sequences.Count ?? 1;

    public double ShareOf(int leg, int sequence) => legs[leg]?.Sequences[sequence].Share ?? 1;

    ReadOnlySpan<int> IRelaxedPlan.Sequence(int leg, int sequence) =>
        legs[leg]?.Sequences[sequence].Paths ?? basePlan[problem.Legs[leg]];

    public ContestedLeg this[int leg] => legs[leg] ?? Contest(leg);

    /// <summary>Null while the leg is on its base for certain.</summary>
    public ContestedLeg? Find(int leg) => legs[leg];

    /// <summary>Adds each sequence of a plan that is new.</summary>
    public void Add(Plan plan)
    {
        for (int index = 0; index < legs.Length; index++)
        {
            Leg leg = problem.Legs[index];
            if (!Plan.HaveSamePaths(plan[leg], plan.Paths, basePlan[leg], Paths))
            {
                Add(Sequence.Of(problem, index, plan[leg], plan.Paths, Paths));
            }
        }
    }

    /// <summary>Returns false when the LP has it already.</summary>
    public bool Add(int leg, LegRoute route)
    {
        var paths = new int[problem.Legs[leg].Length];
        route.WriteTo(Paths, paths);
        return Add(new Sequence(leg, paths, route.Changes, route.Penalties));
    }

    /// <summary>Returns false when the LP has it already.</summary>
    public bool Add(Sequence sequence)
    {
        using var _ = PhaseClock.Enter(Phase.Formulating);
        ContestedLeg leg = this[sequence.Leg];
        if (leg.Sequences.Exists(known => IsAsGood(known, sequence)))
        {
            return false;
        }

        Slot row = RowOf(leg);
        sequence.Detours = sequence.DetoursFrom(leg.Base.Paths, problem.Legs[leg.Index].First, Paths);
        double cost = OwnCostOf(sequence) - OwnCostOf(leg.Base) + Cells.Stage(sequence);
        foreach ((CoverCut cut, double weight) in leg.Cuts)
        {
            lp.Stage(cut.Row, SignIn(cut.Cell, sequence) * weight / Cells.LoadUnit);
        }

        lp.Stage(row, 1);
        sequence.IsAllowed = Obeys(leg, sequence);
        sequence.Column = lp.AddColumn(cost / Cells.CostUnit, UpperBoundOf(sequence));
        leg.Sequences.Add(sequence);
        return true;
    }

    /// <summary>The cut's cell must have a row.</summary>
    public void Add(CoverCut cut)
    {
        double room = cut.Limit;
        for (int i = 0; i < cut.Legs.Length; i++)
        {
            ContestedLeg leg = this[cut.Legs[i]];
            leg.Cuts.Add((cut, cut.Weights[i]));
            room -= leg.Base.Uses(cut.Cell, problem, Paths) ? cut.Weights[i] : 0;
            for (int other = 1; other < leg.Sequences.Count; other++)
            {
                lp.Stage(
                    leg.Sequences[other].Column!,
                    SignIn(cut.Cell, leg.Sequences[other]) * cut.Weights[i] / Cells.LoadUnit
                );
            }
        }

        lp.Stage(Cells.RowOf(cut.Cell)!.Overflow, -1);
        cut.Row = lp.AddRow(double.NegativeInfinity, room / Cells.LoadUnit);
        Cuts.Add(cut);
    }

    /// <summary>Switches the leg's sequences on and off by its restrictions. Returns whether any is left.</summary>
    public bool Obey(ContestedLeg leg)
    {
        bool any = false;
        foreach (Sequence sequence in leg.Sequences)
        {
            bool wasAllowed = sequence.IsAllowed;
            any |= sequence.IsAllowed = Obeys(leg, sequence);
            if (sequence.IsAllowed != wasAllowed && sequence.Column is { } column)
            {
                lp.SetUpperBound(column, UpperBoundOf(sequence));
            }
            else if (sequence.IsAllowed != wasAllowed)
            {
                lp.SetRowBounds(RowOf(leg), sequence.IsAllowed ? double.NegativeInfinity : 1, 1);
            }
        }

        WriteTerms(leg);
        return any;
    }

    /// <summary>The LP's value, without making it the last solution; null unless the engine ends optimal.</summary>
    public double? Probe(Budget budget) => lp.Solve(budget) ? ValueOfLp : null;

    /// <summary>
    /// False when the budget ends or the engine cannot finish. The solution may overload cells that have no row.
    /// </summary>
    public bool Solve(Budget budget)
    {
        if (!lp.Solve(budget))
        {
            return false;
        }

        using var _ = PhaseClock.Enter(Phase.Formulating);
        Value = ValueOfLp;
        ReadPrices();
        ReadShares();
        Cells.Load(used);
        budget.Charge(Cells.Ticks - charged + (60 * Contested.Count) + (20 * lp.ColumnCount));
        charged = Cells.Ticks;
        return true;
    }

    /// <summary>
    /// What the last prices prove when each leg costs at least so much under them. It holds however inexact the LP was.
    /// </summary>
    public PriceBound BoundFrom(ReadOnlySpan<double> legCosts)
    {
        // A cell's overflow earns its cuts' prices as well as its own, but its capacity only its own, and each cut its
        // limit.
        double[] withCuts = Cuts.Count == 0 ? prices : [.. prices];
        double correction = 0,
            magnitude = 0;
        foreach (CoverCut cut in Cuts)
        {
            withCuts[cut.Cell] += cut.Price;
            correction += cut.Price * (problem.Capacity[cut.Cell] - cut.Limit);
            magnitude += cut.Price * (problem.Capacity[cut.Cell] + Math.Abs(cut.Limit));
        }

        return PriceBound.Of(problem, Tariff with { Prices = withCuts }, legCosts).Plus(correction, magnitude);
    }

    /// <summary>Drops the sequences, cuts and rows that the last so many solves have not used.</summary>
    public void Purge(int idleSolves)
    {
        using var _ = PhaseClock.Enter(Phase.Formulating);
        long since = lp.Solves - idleSolves;
        foreach (CoverCut cut in Cuts)
        {
            cut.Row.IsRemoved = cut.Row.LastUsed < since;
            Slot cellRow = Cells.RowOf(cut.Cell)!.Row;
            cellRow.LastUsed = Math.Max(cellRow.LastUsed, cut.Row.LastUsed);
        }

        Cuts.RemoveAll(cut => cut.Row.IsRemoved);
        Contested.ForEach(leg => Purge(leg, since));
        Contested.RemoveAll(leg => legs[leg.Index] is null);
        Cells.Purge(since);
        lp.Compact();
    }

    private double ValueOfLp => baseOwnCost + Cells.BaseCost + (lp.Objective * Cells.CostUnit);

    private static bool IsAsGood(Sequence known, Sequence other) =>
        known.Changes == other.Changes
        && known.Penalties <= other.Penalties * (1 + 1e-12)
        && known.Paths.AsSpan().SequenceEqual(other.Paths);

    private static double UpperBoundOf(Sequence sequence) => sequence.IsAllowed ? double.PositiveInfinity : 0;

    private double OwnCostOf(Sequence sequence) =>
        sequence.Penalties + (problem.Service?.Of(problem.Legs[sequence.Leg], sequence.Paths, Paths) ?? 0);

    private ContestedLeg Contest(int index)
    {
        Leg leg = problem.Legs[index];
        int[] paths = basePlan[leg].ToArray();
        var contested = new ContestedLeg(
            new Sequence(index, paths, leg.ChangesOf(paths), leg.PenaltiesOf(paths)) { Share = 1 }
        );
        Contested.Add(contested);
        Terms[index] = contested.Terms;
        return legs[index] = contested;
    }

    private Slot RowOf(ContestedLeg leg) => leg.Row ??= lp.AddRow(double.NegativeInfinity, 1);

    private bool Obeys(ContestedLeg leg, Sequence sequence) =>
        leg.Restrictions.Count == 0
        || leg.Restrictions.TrueForAll(restriction => restriction.Allows(sequence, problem, Paths));

    /// <summary>Whether the sequence takes the cell where its base does not (1), leaves it (-1), or neither.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int SignIn(int cell, Sequence sequence)
    {
        (int arc, int step) = Math.DivRem(cell, problem.Steps);
        foreach (Detour detour in sequence.Detours)
        {
            if (detour.Arc == arc && detour.First <= step && step < detour.End)
            {
                return detour.Sign;
            }
        }

        return 0;
    }

    private void Purge(ContestedLeg leg, long since)
    {
        leg.Cuts.RemoveAll(entry => entry.Cut.Row.IsRemoved);
        foreach (Sequence sequence in leg.Sequences)
        {
            // A restricted leg keeps what it has, since the LP needs an allowed sequence for it.
            sequence
                .Column
                ?.IsRemoved = sequence.Column.LastUsed < since && sequence != leg.Main && leg.Restrictions.Count == 0;
        }

        leg.Sequences.RemoveAll(sequence => sequence.Column?.IsRemoved == true);
        if (leg is { Sequences.Count: 1, Restrictions.Count: 0 })
        {
            leg.Row?.IsRemoved = true;
            leg.Row = null;
            if (leg.Cuts.Count == 0)
            {
                (legs[leg.Index], Terms[leg.Index]) = (null, null);
            }
        }
    }

    /// <summary>
    /// Within the limits under which they give a bound: not negative, and together at most the level in each cell.
    /// </summary>
    private void ReadPrices()
    {
        Cells.ReadPrices(prices, levels);
        var taken = new Dictionary<int, double>();
        foreach (CoverCut cut in Cuts)
        {
            int step = cut.Cell % problem.Steps;
            double before = taken.GetValueOrDefault(cut.Cell, prices[cut.Cell]);
            cut.Price = Math.Min(
                Cells.PriceOf(cut.Row, step),
                Math.Max(0, problem.OverflowCosts[step].SteepestSlope - before)
            );
            levels[step] = Math.Max(levels[step], taken[cut.Cell] = before + cut.Price);
        }

        TightCells.Clear();
        foreach (CellRow row in Cells.Rows)
        {
            if (prices[row.Cell] > 0 || taken.GetValueOrDefault(row.Cell) > 0)
            {
                TightCells.Add((row.Cell, lp.ValueOf(row.Overflow) * Cells.LoadUnit));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadShares()
    {
        used.Clear();
        Split.Clear();
        foreach (ContestedLeg leg in Contested)
        {
            Sequence main = leg.Base;
            leg.Base.Share = 1;
            for (int i = 1; i < leg.Sequences.Count; i++)
            {
                Sequence sequence = leg.Sequences[i];
                leg.Base.Share -= sequence.Share = sequence.IsAllowed ? Math.Max(0, lp.ValueOf(sequence.Column!)) : 0;
                main = main == leg.Base || sequence.Share > main.Share ? sequence : main;
                if (sequence.Share > 0)
                {
                    used.Add(sequence);
                }
            }

            leg.Base.Share = leg.Base.IsAllowed ? leg.Base.Share : 0;
            SetMain(leg, leg.Base.Share >= main.Share ? leg.Base : main);
            if (leg.Main.Share < 1 - Negligible)
            {
                Split.Add(leg);
            }
        }
    }

    private void SetMain(ContestedLeg leg, Sequence main)
    {
        bool isNew = main != leg.Main;
        if (isNew)
        {
            leg.Main = main;
            main.Paths.CopyTo(Main[problem.Legs[leg.Index]]);
        }

        if (isNew || leg.Cuts.Count > 0 || leg.Terms.Surcharges.Count > 0)
        {
            WriteTerms(leg);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteTerms(ContestedLeg leg)
    {
        LegTerms terms = leg.Terms;
        terms.Surcharges.Clear();
        terms.Changes = ChangeRange.Any;
        terms.Overpaid = leg.Main.IsAllowed
            ? Math.Max(0, leg.Main.Penalties - problem.Legs[leg.Index].PenaltiesOf(leg.Main.Paths))
            : double.PositiveInfinity;
        foreach (Restriction restriction in leg.Restrictions)
        {
            terms.Changes = terms.Changes.Within(restriction.Changes);
            foreach (int cell in restriction.ForbiddenCells)
            {
                terms.Surcharges.Add((cell, double.PositiveInfinity));
            }
        }

        foreach ((CoverCut cut, double weight) in leg.Cuts)
        {
            if (cut.Price > 0)
            {
                terms.Surcharges.Add((cut.Cell, cut.Price * weight));
            }
        }
    }
}

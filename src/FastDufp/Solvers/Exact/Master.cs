using System.Runtime.InteropServices;
using FastDufp.Formulations;
using FastDufp.Linear;
using FastDufp.Paths;
using FastDufp.Pricing;
using FastDufp.Running;

namespace FastDufp.Solvers.Exact;

/// <summary>
/// The path-sequence LP of a tree search, with its cuts. One LP lives through all nodes and only its bounds change between them,
/// which suits the dual simplex; the rounding solvers' master is rewritten for each solve instead, to stay small.
/// </summary>
internal sealed class Master
{
    private const double Negligible = 1e-7;
    private const int SolvesBetweenPurges = 300;

    private readonly Problem problem;
    private readonly CapacityModel lp;
    private readonly int firstLegRow;
    private readonly List<Sequence>[] sequencesOf;
    private readonly List<(CoverCut Cut, double Weight)>[] cutsOf;
    private readonly List<CoverCut> cuts = [];
    private readonly double[] overflowPrices;
    private LpResult? result;
    private long solves;
    private long lastPurge;

    public Master(Problem problem)
    {
        this.problem = problem;
        Paths = problem.NewPathStore();
        lp = new CapacityModel(problem);
        firstLegRow = lp.Linear.RowCount;
        Array.ForEach(problem.Legs, _ => lp.AddRow(1, 1));
        sequencesOf = [.. problem.Legs.Select(_ => new List<Sequence>())];
        cutsOf = [.. problem.Legs.Select(_ => new List<(CoverCut, double)>())];
        (CellPrices, overflowPrices) = (new double[problem.Capacity.Length], new double[problem.Capacity.Length]);
    }

    public PathStore Paths { get; }

    /// <summary>The objective of the last solution.</summary>
    public double Value { get; private set; }

    /// <summary>The sequences with a share in the last solution, by leg.</summary>
    public List<Sequence> Solution { get; } = [];

    /// <summary>By cell, from the last solution.</summary>
    public double[] CellPrices { get; }

    public ReadOnlySpan<(CoverCut Cut, double Weight)> CutsOf(int leg) => CollectionsMarshal.AsSpan(cutsOf[leg]);

    /// <summary>What a sequence of the leg must cost less than, under the prices, to improve the last solution.</summary>
    public double CostToBeat(int leg) => result!.Duals[firstLegRow + leg] * lp.CostUnit;

    public double OverflowIn(int cell) => result!.Values[lp.OverflowColumnOf(cell)] * lp.LoadUnit;

    /// <summary>Returns false when the LP has it already.</summary>
    public bool Add(Sequence sequence)
    {
        foreach (Sequence known in sequencesOf[sequence.Leg])
        {
            if (known.Changes == sequence.Changes && known.Penalties <= sequence.Penalties && known.Paths.AsSpan().SequenceEqual(sequence.Paths))
            {
                return false;
            }
        }

        Leg leg = problem.Legs[sequence.Leg];
        for (int step = leg.First; step < leg.End; step++)
        {
            lp.StageLoad(Paths[sequence.Paths[step - leg.First]], step, leg.Demand[step]);
        }

        foreach ((CoverCut cut, double weight) in cutsOf[sequence.Leg])
        {
            if (sequence.Uses(cut.Cell, problem, Paths))
            {
                lp.Stage(cut.Row, weight / lp.LoadUnit);
            }
        }

        lp.Stage(firstLegRow + sequence.Leg, 1);
        (sequence.Column, sequence.LastUsed) = (lp.AddColumn(sequence.Penalties), solves);
        sequencesOf[sequence.Leg].Add(sequence);
        return true;
    }

    public void Add(CoverCut cut)
    {
        List<int> columns = [lp.OverflowColumnOf(cut.Cell)];
        List<double> values = [-1];
        for (int i = 0; i < cut.Legs.Length; i++)
        {
            cutsOf[cut.Legs[i]].Add((cut, cut.Weights[i]));
            foreach (Sequence sequence in sequencesOf[cut.Legs[i]].Where(sequence => sequence.Uses(cut.Cell, problem, Paths)))
            {
                columns.Add(sequence.Column);
                values.Add(cut.Weights[i] / lp.LoadUnit);
            }
        }

        cut.Row = lp.AddRow(double.NegativeInfinity, cut.Limit / lp.LoadUnit, CollectionsMarshal.AsSpan(columns), CollectionsMarshal.AsSpan(values));
        cut.LastUsed = solves;
        cuts.Add(cut);
    }

    /// <summary>Switches the leg's sequences on and off by the rules, and by one more if given. Returns whether any is left.</summary>
    public bool Obey(int leg, Rules rules, Rule? extra = null)
    {
        bool any = false;
        foreach (Sequence sequence in sequencesOf[leg])
        {
            bool isAllowed = rules.Allow(sequence) && (extra is null || rules.Allow(sequence, extra));
            if (isAllowed != sequence.IsAllowed)
            {
                sequence.IsAllowed = isAllowed;
                lp.Linear.SetColumnBounds(sequence.Column, 0, isAllowed ? double.PositiveInfinity : 0);
            }

            any |= isAllowed;
        }

        return any;
    }

    /// <summary>The LP's value, without making it the last solution; null unless the engine ends optimal.</summary>
    public double? Probe(Budget budget) => lp.Solve(budget)?.Objective * lp.CostUnit;

    /// <summary>False when the budget ends or the engine cannot finish.</summary>
    public bool Solve(Budget budget)
    {
        if (lp.Solve(budget) is not { } solved)
        {
            return false;
        }

        (result, Value) = (solved, solved.Objective * lp.CostUnit);
        solves++;
        Solution.Clear();
        foreach (List<Sequence> sequences in sequencesOf)
        {
            foreach (Sequence sequence in sequences)
            {
                sequence.Share = sequence.IsAllowed ? solved.Values[sequence.Column] : 0;
                sequence.LastUsed = solved.Basis.Columns[sequence.Column] == BasisStatus.Basic ? solves : sequence.LastUsed;
                if (sequence.Share > Negligible)
                {
                    Solution.Add(sequence);
                }
            }
        }

        ReadPrices(solved);
        return true;
    }

    /// <summary>What the prices prove when each leg costs at least so much under them. It holds however inexact the LP was.</summary>
    public PriceBound BoundFrom(ReadOnlySpan<double> legCosts)
    {
        // A cell's overflow earns its cuts' prices as well as its own, but its capacity only its own, and each cut its limit.
        PriceBound bound = PriceBound.Of(problem, overflowPrices, legCosts);
        double correction = 0, magnitude = 0;
        foreach (CoverCut cut in cuts)
        {
            correction += cut.Price * (problem.Capacity[cut.Cell] - cut.Limit);
            magnitude += cut.Price * (problem.Capacity[cut.Cell] + Math.Abs(cut.Limit));
        }

        return PriceBound.Guarded(bound.Value + correction, bound.Magnitude + magnitude);
    }

    /// <summary>Now and then drops the sequences and cuts that have long been idle. Call it between nodes.</summary>
    public void Purge()
    {
        if (solves - lastPurge < SolvesBetweenPurges)
        {
            return;
        }

        (long stale, lastPurge) = (lastPurge + 1, solves);
        (int[] rows, int[] columns) = lp.Remove(
            [.. cuts.Where(cut => cut.LastUsed < stale).Select(cut => cut.Row)],
            [.. sequencesOf.SelectMany(list => list).Where(sequence => sequence.LastUsed < stale).Select(sequence => sequence.Column).Order()]);
        cuts.RemoveAll(cut => cut.LastUsed < stale);
        cuts.ForEach(cut => cut.Row = rows[cut.Row]);
        for (int leg = 0; leg < sequencesOf.Length; leg++)
        {
            cutsOf[leg].RemoveAll(entry => entry.Cut.LastUsed < stale);
            sequencesOf[leg].RemoveAll(sequence => sequence.LastUsed < stale);
            sequencesOf[leg].ForEach(sequence => sequence.Column = columns[sequence.Column]);
        }
    }

    /// <summary>Within the limits under which they give a bound: not negative, and together at most the price of overflow in each cell.</summary>
    private void ReadPrices(LpResult solved)
    {
        lp.ReadPrices(solved, CellPrices);
        CellPrices.CopyTo(overflowPrices, 0);
        foreach (CoverCut cut in cuts)
        {
            double room = Math.Max(0, problem.OverflowCosts[cut.Cell % problem.Steps].SteepestSlope - overflowPrices[cut.Cell]);
            overflowPrices[cut.Cell] += cut.Price = Math.Clamp(-solved.Duals[cut.Row] * lp.CostUnit / lp.LoadUnit, 0, room);
            cut.LastUsed = solved.Basis.Rows[cut.Row] == BasisStatus.Basic ? cut.LastUsed : solves;
        }
    }
}

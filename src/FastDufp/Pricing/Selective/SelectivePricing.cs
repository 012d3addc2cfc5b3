using System.Runtime.CompilerServices;
using FastDufp.Paths;
using FastDufp.Running;

namespace FastDufp.Pricing.Selective;

/// <summary>
/// Prices all legs at a cost that follows the contested part of the network. It first screens every leg against a known
/// sequence, which settles most at sight, and then searches the rest, those that could gain the most first. Results do
/// not depend on the number of threads. One caller at a time.
/// </summary>
internal sealed class SelectivePricing
{
    private const int MostJobs = 64;

    // Below this many ticks, waking threads costs more than they save.
    private const int SharedWork = 100_000;

    private readonly Problem problem;
    private readonly WorkerTeam team;
    private readonly LegGroup[] groupOf;
    private readonly int[] byOrigin;
    private readonly int[] placeOf;
    private readonly bool[] isPriced;
    private readonly (SelectiveLegPricer Pricer, long Call)[] workspaces;
    private readonly long[] jobTicks = new long[MostJobs];
    private readonly double[] knownCosts;
    private readonly Action<int, int> runJob;
    private (Tariff Tariff, Plan Known, LegTerms?[]? Terms, Budget Budget, long Number) call;
    private (int[] Legs, int Jobs, bool IsSearch) batch;
    private int[] unsettled = [];
    private int searched;
    private volatile bool isAbandoned;

    public SelectivePricing(Problem problem, WorkerTeam team)
    {
        (this.problem, this.team) = (problem, team);
        int legs = problem.Legs.Length,
            place = 0;
        (groupOf, byOrigin, placeOf) = (
            new LegGroup[legs],
            problem.Workspace.Take<int>(legs),
            problem.Workspace.Take<int>(legs)
        );
        foreach (LegGroup group in LegGroup.ByOrigin(problem))
        {
            foreach (int leg in group.Legs)
            {
                (groupOf[leg], byOrigin[place], placeOf[leg]) = (group, leg, place++);
            }
        }

        (Costs, knownCosts) = (problem.Workspace.Take<double>(legs), problem.Workspace.Take<double>(legs));
        Routes = new LegRoute?[legs];
        isPriced = new bool[problem.ArcCount];
        workspaces = new (SelectiveLegPricer, long)[team.Threads];
        runJob = RunJob;
    }

    /// <summary>
    /// By leg: none of its sequences costs less, forced changes aside. Exact, unless the leg is still to be searched.
    /// </summary>
    public double[] Costs { get; }

    /// <summary>By leg: its cheapest sequence, where a search has found that to beat the known one.</summary>
    public LegRoute?[] Routes { get; }

    /// <summary>How many legs are still to be searched.</summary>
    public int Unsearched => unsettled.Length - searched;

    /// <summary>How many intervals have been searched in all.</summary>
    public long Searches => workspaces.Sum(workspace => workspace.Pricer?.Searches ?? 0);

    /// <summary>What the last screening found the leg's known sequence to cost.</summary>
    public double KnownCostOf(int leg) => knownCosts[leg];

    /// <summary>Prices every leg exactly. Returns false when the budget ends first.</summary>
    public bool Price(Tariff tariff, Plan known, Budget budget) =>
        Screen(tariff, known, budget) && Search(Unsearched) is not null;

    /// <summary>
    /// Bounds every leg's cost. Returns false when the budget ends first. The arguments must stay as they are during
    /// searches.
    /// </summary>
    /// <param name="tariff">What load pays.</param>
    /// <param name="known">The nearer its sequences are to the cheapest, the less is searched.</param>
    /// <param name="budget">Charged for this, and for the searches that follow.</param>
    /// <param name="terms">By leg, for those that have any.</param>
    /// <param name="legs">The legs to price; null for all.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Screen(Tariff tariff, Plan known, Budget budget, LegTerms?[]? terms = null, int[]? legs = null)
    {
        call = (tariff, known, terms, budget, call.Number + 1);
        for (int arc = 0; arc < isPriced.Length; arc++)
        {
            isPriced[arc] = StepRows.Sum(tariff.Prices.ByArc(problem.Steps).GetRowSpan(arc)) > 0;
        }

        budget.Charge(1000 + tariff.Prices.Length);
        legs = legs is null ? byOrigin : InOrderOfOrigin(legs);
        bool isDone = Run(legs, isSearch: false);
        var open = new List<int>();
        var losses = new List<double>();
        foreach (int leg in isDone ? legs : [])
        {
            if (Costs[leg] < knownCosts[leg])
            {
                open.Add(leg);
                losses.Add(Costs[leg] - knownCosts[leg]);
            }
        }

        (unsettled, searched) = ([.. open], 0);
        Array.Sort(losses.ToArray(), unsettled);
        return isDone;
    }

    /// <summary>Searches up to so many more legs, and returns them; null when the budget ends first.</summary>
    public int[]? Search(int most)
    {
        int[] legs = InOrderOfOrigin(unsettled.AsSpan(searched, Math.Min(most, Unsearched)));
        searched += legs.Length;
        return Run(legs, isSearch: true) ? legs : null;
    }

    private int[] InOrderOfOrigin(ReadOnlySpan<int> legs)
    {
        int[] sorted = legs.ToArray();
        Array.Sort(Array.ConvertAll(sorted, leg => placeOf[leg]), sorted);
        return sorted;
    }

    private bool Run(int[] legs, bool isSearch)
    {
        long work =
            (long)legs.Length
            * (isSearch ? 500 + (20 * problem.ArcCount) + (50 * problem.Steps) : 100 + (4 * problem.Steps));
        batch = (legs, work < SharedWork ? 1 : Math.Min(MostJobs, legs.Length), isSearch);
        isAbandoned = false;
        team.For(batch.Jobs, runJob);
        double ticks = 0;
        foreach (long spent in jobTicks.AsSpan(0, batch.Jobs))
        {
            ticks += spent;
        }

        call.Budget.Charge(ticks / Math.Min(team.Threads, batch.Jobs));
        return !isAbandoned;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RunJob(int job, int thread)
    {
        using var _ = PhaseClock.Enter(Phase.DynamicProgram);
        SelectiveLegPricer pricer = PricerOf(thread);
        (int[] legs, int jobs, bool isSearch) = batch;
        long began = pricer.Ticks,
            nextLook = began;
        for (int i = (int)((long)job * legs.Length / jobs); i < (long)(job + 1) * legs.Length / jobs; i++)
        {
            if (pricer.Ticks >= nextLook && (isAbandoned || call.Budget.Exhausted is not null))
            {
                isAbandoned = true;
                break;
            }

            nextLook = pricer.Ticks >= nextLook ? pricer.Ticks + SharedWork : nextLook;
            int leg = legs[i];
            if (isSearch)
            {
                Routes[leg] = pricer.Resolve(leg, groupOf[leg], call.Terms?[leg]);
                Costs[leg] = Routes[leg]?.Cost ?? knownCosts[leg];
            }
            else
            {
                (knownCosts[leg], Costs[leg]) = pricer.Screen(leg, groupOf[leg], call.Terms?[leg]);
                Routes[leg] = null;
            }
        }

        jobTicks[job] = pricer.Ticks - began;
    }

    private SelectiveLegPricer PricerOf(int thread)
    {
        SelectiveLegPricer pricer = workspaces[thread].Pricer ??= new SelectiveLegPricer(problem, isPriced);
        if (workspaces[thread].Call != call.Number)
        {
            workspaces[thread].Call = call.Number;
            pricer.Begin(call.Tariff, call.Known);
        }

        // Each job grows its own trees, so that its work does not depend on what its thread did before.
        pricer.ForgetTrees();
        return pricer;
    }
}

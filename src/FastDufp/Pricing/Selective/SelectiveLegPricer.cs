using System.Runtime.CompilerServices;
using FastDufp.Paths;

namespace FastDufp.Pricing.Selective;

/// <summary>Prices one leg at a time, by the cheapest test that settles it. One thread's workspace.</summary>
internal sealed class SelectiveLegPricer(Problem problem, bool[] isPriced)
{
    // A sequence that is cheaper by less than this share is the same but for rounding.
    private const double Rounding = 1e-14;

    private readonly TariffCosts costs = new(problem, isPriced);
    private readonly StepFloors stepFloors = StepFloors.Create(problem);
    private readonly SequenceSearch search = new(problem);
    private readonly double[] paid = problem.Workspace.Take<double>(problem.Steps);
    private readonly double[] floors = problem.Workspace.Take<double>(problem.Steps);
    private (Tariff Tariff, Plan Known) call;

    /// <summary>The work done so far.</summary>
    public long Ticks => costs.Ticks;

    public long Searches => search.Searches;

    public void Begin(Tariff tariff, Plan known)
    {
        call = (tariff, known);
        stepFloors.ForgetPrices();
    }

    public void ForgetTrees() => stepFloors.ForgetTrees();

    /// <summary>
    /// What the leg's known sequence costs, and a lower bound on all its sequences. They are equal when that settles
    /// it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Known, double Least) Screen(int index, LegGroup group, LegTerms? terms)
    {
        Leg leg = problem.Legs[index];
        ReadOnlySpan<int> paths = call.Known[leg];
        Span<double> paidBy = paid.AsSpan(0, leg.Length),
            floorsBy = floors.AsSpan(0, leg.Length);
        costs.Aim(leg, call.Tariff, terms);
        bool isKept = !paths.ContainsAnyExcept(leg.InitialPath);
        double known =
            (isKept ? 0 : leg.PenaltiesOf(paths))
            + (terms?.Overpaid ?? 0)
            + costs.WriteSequence(paths, call.Known.Paths, paidBy);
        ChangeRange changes = terms?.Changes ?? ChangeRange.Any;
        double keeping =
            leg.KeepUntil < leg.End || changes.Fewest > 0 ? double.PositiveInfinity
            : isKept && double.IsFinite(known) ? known
            : CostOfKeeping(leg, floorsBy);
        double moving = problem.Schedule.LeastToMove(index, changes.Fewest, changes.Most),
            least = Math.Min(keeping, moving + problem.Schedule.LeastService(index));
        least = Math.Max(least, problem.Schedule.LeastOwnCost(index));
        floorsBy.Clear();
        if (IsBelow(least, known))
        {
            stepFloors.WriteShared(costs, group, call.Tariff.Prices, paidBy, floorsBy);
            least = Math.Min(keeping, moving + StepRows.Sum(floorsBy));
        }

        return (known, IsBelow(least, known) ? least : known);
    }

    /// <summary>The leg's cheapest sequence, or null when that is the known one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LegRoute? Resolve(int index, LegGroup group, LegTerms? terms)
    {
        double known = Screen(index, group, terms).Known;
        Span<double> floorsBy = floors.AsSpan(0, costs.Leg.Length);
        if (costs.IsAbovePrices || costs.Leg.Class.ClosesArcs)
        {
            stepFloors.WriteOwn(costs, paid, floorsBy);
        }

        return search.Find(costs, floorsBy, call.Known, terms?.Changes ?? ChangeRange.Any, (1 - Rounding) * known);
    }

    private static bool IsBelow(double least, double known) => least < (1 - Rounding) * known;

    private double CostOfKeeping(Leg leg, Span<double> scratch)
    {
        costs.WritePath(problem.InitialArcsOf(leg), 0, scratch);
        return StepRows.Sum(scratch);
    }
}

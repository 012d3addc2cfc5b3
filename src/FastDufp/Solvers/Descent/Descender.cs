using System.Diagnostics;
using System.Runtime.CompilerServices;
using FastDufp.Paths;
using FastDufp.Running;

namespace FastDufp.Solvers.Descent;

/// <summary>
/// Moves one leg at a time while that helps. The plan is valid, and no worse, at every moment. One thread at a time.
/// </summary>
internal sealed class Descender
{
    /// <summary>Far more than any plan needs; only rounding could keep legs moving for so long.</summary>
    public const int MostPasses = 40;

    /// <summary>One pass takes out most overflow, and a second the changes that later ones made needless.</summary>
    public const int PassesOfRelief = 2;

    // As a share of the price at which a typical demand's overflow costs one change.
    private const double TiePrice = 1e-6;

    private const int TicksBetweenLooks = 100_000;

    private readonly Problem problem;
    private readonly LoadedPlan loaded;
    private readonly BestResponse response;
    private readonly int[] largestFirst;
    private readonly Shortcuts shortcuts;
    private long charged;

    public Descender(Problem problem)
    {
        this.problem = problem;
        loaded = new LoadedPlan(problem);
        response = new BestResponse(problem, loaded);
        shortcuts = new Shortcuts(problem, loaded);
        largestFirst = problem.Workspace.Take<int>(problem.Legs.Length);
        var sizes = problem.Workspace.Take<double>(largestFirst.Length);
        for (int leg = 0; leg < sizes.Length; leg++)
        {
            (largestFirst[leg], sizes[leg]) = (leg, -problem.Legs[leg].PeakDemand);
        }

        Array.Sort(sizes, largestFirst);
    }

    private long Ticks => loaded.Ticks + response.Ticks + shortcuts.Ticks;

    /// <summary>
    /// Best responses, until no leg can lower the objective. Returns false when the budget ends first.
    /// </summary>
    public bool Descend(Plan plan, Budget budget, int mostPasses = MostPasses)
    {
        using var _ = PhaseClock.Enter(Phase.Search);
        loaded.Load(plan);

        // Segments that are new anyway can go round the overflow for nothing.
        return Repeat(budget, 1, shortcuts.Relieve) && Repeat(budget, mostPasses, leg => response.Move(leg));
    }

    /// <summary>
    /// As <see cref="Descend"/>, and among plans of that objective towards less overflow and then shorter paths.
    /// The cheaper and more telling moves come first, in case the budget ends.
    /// </summary>
    /// <param name="plan">Changed in place.</param>
    /// <param name="budget">Charged for the work.</param>
    /// <param name="tieTicks">
    /// The most work for moving the times of changes towards less overflow, which takes long and gains least.
    /// </param>
    public bool Polish(Plan plan, Budget budget, double tieTicks)
    {
        using Activity? activity = Telemetry.Start("polish");
        using var _ = PhaseClock.Enter(Phase.Search);
        double tiePrice =
            problem.HasAllowance || problem.OverflowCosts[0].SteepestSlope == 0
                ? TiePrice * problem.TypicalCost / problem.TypicalDemand / problem.Steps
                : 0;
        loaded.Load(plan);
        shortcuts.Forget();
        if (!Repeat(budget, 1, leg => response.Move(leg)) || !Repeat(budget, MostPasses, shortcuts.Shorten))
        {
            return false;
        }

        double tiesUntil = Ticks + tieTicks;
        return Repeat(budget, MostPasses, leg =>
            Either(response.Move(leg, Ticks < tiesUntil ? tiePrice : 0), shortcuts.Shorten(leg))
        );
    }

    private static double? Either(double? first, double? second) => first is null ? second : first + (second ?? 0);

    /// <summary>Gives each leg its turn, until all have had one since the last that moved.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Repeat(Budget budget, int mostPasses, Func<int, double?> move)
    {
        int legs = largestFirst.Length;
        for (int pass = 0, idle = 0; pass < mostPasses && idle < legs; pass++)
        {
            for (int turn = 0; turn < legs && idle < legs; turn++)
            {
                if ((Ticks - charged > TicksBetweenLooks || turn == 0) && !MayGoOn(budget))
                {
                    return false;
                }

                double? before = MoveCheck.ObjectiveOf(problem, loaded.Plan);
                double? gain = move(largestFirst[turn]);
                MoveCheck.Require(problem, loaded.Plan, before - (gain ?? 0));
                idle = gain is null ? idle + 1 : 0;
                loaded.Ticks += 30;
            }

            loaded.Refresh();
        }

        MayGoOn(budget);
        return true;
    }

    private bool MayGoOn(Budget budget)
    {
        budget.Charge(Ticks - charged);
        charged = Ticks;
        return budget.Exhausted is null;
    }
}

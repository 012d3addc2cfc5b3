using FastDufp.Paths;

namespace FastDufp.Solvers.Runs;

/// <summary>What an earlier window or forecast leaves to a problem: the first paths of each leg, and prices.</summary>
internal sealed class WarmStart
{
    private readonly Problem problem;

    public WarmStart(Problem problem)
    {
        this.problem = problem;
        Plan = new Plan(problem);
        Array.Fill(Plan.PathAt, PathStore.NoPath);
        Prices = problem.Workspace.Take<double>(problem.Capacity.Length);
    }

    /// <summary>Each leg has valid paths up to some step, and <see cref="PathStore.NoPath"/> from there on.</summary>
    public Plan Plan { get; }

    /// <summary>By cell; zero where the arc is absent.</summary>
    public double[] Prices { get; }

    /// <summary>The paths that a leg has.</summary>
    public Span<int> PathsOf(Leg leg) =>
        Plan[leg].IndexOf(PathStore.NoPath) is >= 0 and int known ? Plan[leg][..known] : Plan[leg];

    /// <summary>
    /// Prices an arc's first <paramref name="steps"/> as <paramref name="earlier"/> does from <paramref name="shift"/>
    /// on. Its last price goes on holding.
    /// </summary>
    public void CopyPrices(int arc, ReadOnlySpan<double> earlier, int shift, int steps)
    {
        for (int step = 0, cell = arc * problem.Steps; step < steps; step++, cell++)
        {
            Prices[cell] = problem.IsPresent[cell] ? earlier[Math.Min(shift + step, earlier.Length - 1)] : 0;
        }
    }

    /// <summary>The step before which some leg has paths.</summary>
    public int PlannedUntil =>
        problem.Legs.Select(leg => PathsOf(leg).Length is > 0 and int known ? leg.First + known : 0).Append(0).Max();

    /// <summary>
    /// Writes its paths over a whole plan. Each leg then holds its last one until its next scheduled change, if it can.
    /// </summary>
    public void Overlay(Plan plan)
    {
        foreach (Leg leg in problem.Legs)
        {
            ReadOnlySpan<int> known = PathsOf(leg);
            Plan.Rename(known, Plan.Paths, plan[leg], plan.Paths);
            problem.Schedule.HoldOn(plan, leg, leg.First + known.Length);
        }
    }

    /// <summary>Offers the run the paths, with the rest taken from <paramref name="first"/>.</summary>
    public void OfferTo(SolveRun run, Plan first)
    {
        Plan plan = first.Copy();
        Overlay(plan);
        run.Incumbent.Offer(plan);
    }
}

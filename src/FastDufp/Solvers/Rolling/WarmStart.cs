using FastDufp.Paths;
using FastDufp.Pricing;

namespace FastDufp.Solvers.Rolling;

/// <summary>What an earlier window or forecast leaves to a problem: the first paths of each leg, and prices.</summary>
internal sealed class WarmStart
{
    private readonly Problem problem;

    public WarmStart(Problem problem)
    {
        this.problem = problem;
        Plan = new Plan(problem);
        Array.Fill(Plan.PathAt, PathStore.NoPath);
        Prices = new double[problem.Capacity.Length];
    }

    /// <summary>Each leg has valid paths up to some step, and <see cref="PathStore.NoPath"/> from there on.</summary>
    public Plan Plan { get; }

    /// <summary>By cell; zero where the arc is absent.</summary>
    public double[] Prices { get; }

    /// <summary>The paths that a leg has.</summary>
    public Span<int> PathsOf(Leg leg) => Plan[leg].IndexOf(PathStore.NoPath) is >= 0 and int known ? Plan[leg][..known] : Plan[leg];

    /// <summary>Prices an arc's first <paramref name="steps"/> as <paramref name="earlier"/> does from <paramref name="shift"/> on. Its last price goes on holding.</summary>
    public void CopyPrices(int arc, ReadOnlySpan<double> earlier, int shift, int steps)
    {
        for (int step = 0, cell = arc * problem.Steps; step < steps; step++, cell++)
        {
            Prices[cell] = problem.IsPresent[cell] ? earlier[Math.Min(shift + step, earlier.Length - 1)] : 0;
        }
    }

    /// <summary>Hands the run the prices, and offers it the plan, with each leg going on as cheaply as it can under them.</summary>
    public void OfferTo(SolveRun run)
    {
        run.Prices = Prices;
        using var pricer = Pricer.ForRoutes<float>(problem, run.Team);
        for (int leg = 0; leg < problem.Legs.Length; leg++)
        {
            if (PathsOf(problem.Legs[leg]) is { IsEmpty: false } known)
            {
                pricer.Fix(leg, Plan.Paths, known);
            }
        }

        if (pricer.Price(Prices, run.Budget))
        {
            for (int leg = 0; leg < problem.Legs.Length; leg++)
            {
                pricer.TryGetRoute(leg, Plan.Paths, Plan[problem.Legs[leg]][PathsOf(problem.Legs[leg]).Length..]);
            }

            run.Incumbent.Offer(Plan);
        }
    }
}

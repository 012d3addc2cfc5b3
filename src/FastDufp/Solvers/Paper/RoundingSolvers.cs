using FastDufp.Formulations;
using FastDufp.Model;
using FastDufp.Paths;
using FastDufp.Pricing;
using FastDufp.Pricing.Candidates;
using FastDufp.Pricing.Schemes;
using FastDufp.Solvers.Runs;

namespace FastDufp.Solvers.Paper;

/// <summary>
/// The paper's SRR solvers, which differ in the relaxation that they round. Each overwrites a valid plan of the problem
/// that it is given.
/// </summary>
internal sealed class RoundingSolvers(SolveRun run)
{
    private readonly SeededRandom random = new(run.Options.Seed);

    // Only the path-sequence solvers fix part of a sequence.
    private readonly PaperOptions options = run.Options.Paper with { RoundingOrder = RoundingOrder.Sequence };

    public void ArcNode(Problem step, Plan plan)
    {
        if (AggregatedArcNodeModel.Of(RoutingOf(step, plan), run.Budget) is { } model)
        {
            new SequentialRounding(
                step,
                options with
                {
                    ResolveCount = options.ResolveCount ?? ResolveCount.Moved,
                },
                random
            ).Round(model, plan, run.Budget);
        }
    }

    public void ArcPath(Problem step, Plan plan)
    {
        using var pricer = Pricer.ForRoutes<double>(step, run.Team);
        RoundArcPath(step, pricer, plan);
    }

    /// <summary>
    /// The arc-path model of one step or the whole horizon. Most of its paths never pay, so they too are generated as
    /// needed.
    /// </summary>
    public void Restricted(Problem problem, Plan plan)
    {
        if (RestrictedSets.Find(problem, options, run.Budget) is { } sets)
        {
            using var pricer = new RestrictedPricer(problem, sets);
            RoundArcPath(problem, pricer, plan);
        }
    }

    public void PathSequence(Plan plan, PricingScheme scheme)
    {
        Problem problem = run.Problem;

        // With few commodities to a node, the paper's setting would leave the LP one or two chances to react.
        int decisions =
            run.Options.Paper.RoundingOrder == RoundingOrder.Sequence ? problem.Legs.Length : problem.LegSteps;
        int mostBetweenSolves = options.AsPublished ? int.MaxValue : decisions / 10;
        PaperOptions own = run.Options.Paper with
        {
            Pricing = scheme,
            ResolveAfter = options.ResolveAfter ?? Math.Max(1, Math.Min(problem.Network.NodeCount, mostBetweenSolves)),
            ResolveCount = options.ResolveCount ?? ResolveCount.All,
        };
        using Pricer? pricer = PricingSchemes.Create(problem, own, run.Team, run.Budget);
        if (pricer is null)
        {
            return;
        }

        Routing routing = RoutingOf(problem, plan);
        var relaxation = new ColumnGeneration(new PathSequenceMaster(routing), pricer, routing, random)
        {
            Guide = LagrangianGuide.For(routing, pricer, own),
            OnFirstPrices = prices => OfferBound(prices, plan),
            FirstRounds = own.FirstRounds,
            LaterRounds = own.LaterRounds,
            IsPlain = options.AsPublished,
            Gap = GapOf(problem),
            DropProbability = own.DropProbability,
        };
        new SequentialRounding(problem, own, random).Round(relaxation, plan, run.Budget);
        if (PricingSchemes.WarningOf(pricer, own) is { } warning)
        {
            run.Warnings.Add(warning);
        }
    }

    /// <summary>
    /// Rounding cannot tell solutions apart that are this near: a hundredth of the default cost of one hop, for each
    /// path.
    /// </summary>
    private double GapOf(Problem problem) => options.AsPublished ? 0 : 1e-6 * problem.TypicalCost * problem.LegSteps;

    /// <summary>
    /// The prices are proven afresh over all paths and without the hop cost, so that the bound holds for the whole
    /// instance.
    /// </summary>
    private void OfferBound(double[] prices, Plan plan)
    {
        var tariff = new Tariff(prices);
        if (Prover.Prove(run.Problem, tariff, plan, run.Team, run.Budget) is { } proof)
        {
            run.Incumbent.Offer(tariff, proof);
        }
    }

    private Routing RoutingOf(Problem problem, Plan plan) => new(problem, plan.Paths, options.HopCost);

    /// <summary>
    /// Solves the arc-path LP to its optimum each time. By Proposition 1 the path-sequence master has the same one, and
    /// finds it sooner.
    /// </summary>
    private void RoundArcPath(Problem problem, Pricer pricer, Plan plan)
    {
        Routing routing = RoutingOf(problem, plan);
        IMaster master =
            options.AsPublished || options.DirectArcPath ? new ArcPathModel(routing) : new PathSequenceMaster(routing);
        var relaxation = new ColumnGeneration(master, pricer, routing, random)
        {
            Guide = problem.Steps == 1 ? null : LagrangianGuide.For(routing, pricer, options, isOptional: true),
            IsPlain = options.AsPublished,
            Gap = GapOf(problem),
            DropProbability = options.DropProbability,
        };
        new SequentialRounding(problem, options, random).Round(relaxation, plan, run.Budget);
    }
}

using FastDufp.Formulations;
using FastDufp.Linear;
using FastDufp.Model;
using FastDufp.Paths;
using FastDufp.Pricing;
using FastDufp.Pricing.Schemes;
using FastDufp.Running;

namespace FastDufp.Solvers.Paper;

/// <summary>The linear relaxation of a formulation, without hop cost.</summary>
/// <param name="Bound">No plan costs less, even when the solve was stopped.</param>
/// <param name="Value">
/// The cost of the best fractional plan found, if any. The LP's optimum lies between the two.
/// </param>
/// <param name="Rounds">Of column generation.</param>
/// <param name="Warning">Set when k-shortest pricing reached its cap.</param>
internal sealed record LpBound(double Bound, double? Value, int Rounds = 0, string? Warning = null)
{
    /// <summary>Whether the bound is proven to be the LP's optimum.</summary>
    public bool IsConverged { get; private init; }

    /// <exception cref="InvalidInputException">The model is too large.</exception>
    public static LpBound Of(
        Problem problem,
        Formulation formulation,
        PaperOptions options,
        WorkerTeam team,
        Budget budget
    )
    {
        var routing = new Routing(problem, problem.NewPathStore(), hopCost: 0);
        LpBound? found = formulation switch
        {
            Formulation.PathSequence => Generate(new PathSequenceMaster(routing), routing, options, team, budget),
            Formulation.ArcPath => Generate(new ArcPathModel(routing), routing, options, team, budget),
            _ => Solve(WholeModel.Of(problem, formulation, options, budget), budget),
        };
        found ??= new LpBound(problem.ForcedCost, null);
        return found with
        {
            IsConverged = found.Value - found.Bound <= 1e-7 * Math.Max(found.Bound, problem.TypicalCost),
        };
    }

    private static LpBound? Solve(CapacityModel? model, Budget budget) =>
        model?.Solve(budget) is LpResult result
            ? new LpBound(model.BoundFrom(result.Bound), result.Objective * model.CostUnit)
            : null;

    private static LpBound? Generate(
        IMaster master,
        Routing routing,
        PaperOptions options,
        WorkerTeam team,
        Budget budget
    )
    {
        using Pricer? pricer = PricingSchemes.Create(routing.Problem, options, team, budget);
        if (pricer is null)
        {
            return null;
        }

        var generation = new ColumnGeneration(master, pricer, routing, new SeededRandom(0))
        {
            Guide = LagrangianGuide.For(routing, pricer, options),
            Gap = 1e-9 * routing.Problem.TypicalCost,
            DropProbability = options.DropProbability,
        };
        generation.Solve(budget);

        // A scheme that leaves out paths overrates its prices, so they are proven afresh, whatever the limits.
        double bound = Math.Max(Prove(generation.BestPrices), generation.IsConverged ? Prove(master.Prices) : 0);
        return new LpBound(bound, master.Objective, generation.Rounds, PricingSchemes.WarningOf(pricer, options));

        double Prove(double[] prices)
        {
            using var exact = Pricer.ForBounds(routing.Problem, team);
            exact.Price(prices, Budget.Until(CancellationToken.None));
            return PriceBound.Of(routing.Problem, new Tariff(prices), exact.Costs).Value;
        }
    }
}

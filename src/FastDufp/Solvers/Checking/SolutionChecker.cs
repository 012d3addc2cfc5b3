using FastDufp.Graphs.Lanes;
using FastDufp.Model;
using FastDufp.Paths;
using FastDufp.Pricing;
using FastDufp.Pricing.Schemes;
using FastDufp.Running;

namespace FastDufp.Solvers.Checking;

/// <summary>Rescores a solution and verifies its certificate, trusting nothing that it states.</summary>
internal sealed class SolutionChecker
{
    // Other programs round what they write.
    private const double Tolerance = 1e-6;

    // Limits of prices and levels may be passed by this share.
    private const double Rounding = 1e-9;

    private readonly Problem problem;
    private readonly Solution solution;

    // Figures near zero are judged against these, which are in the instance's own units.
    private readonly double smallLoad;
    private readonly double smallCost;

    private SolutionChecker(Problem problem, Solution solution)
    {
        (this.problem, this.solution) = (problem, solution);
        smallLoad = Tolerance * problem.TotalDemand;
        double leastPenalty = problem.Legs.Select(LeastPenaltyOf).Where(penalty => penalty > 0).DefaultIfEmpty().Min();
        double smallOverflow = smallLoad * problem.Instance.OverflowPrice;

        // The smaller of the two, so that neither kind of cost can hide a false figure of the other.
        smallCost =
            leastPenalty > 0 && smallOverflow > 0
                ? Math.Min(leastPenalty, smallOverflow)
                : Math.Max(leastPenalty, smallOverflow);
        smallCost += problem.LoadRounding / Tolerance * problem.TotalDemand * problem.OverflowCosts[0].SteepestSlope;
    }

    public static CheckResult Check(Instance instance, Solution solution, CancellationToken cancellation)
    {
        using var team = new WorkerTeam(threads: null);
        var problem = new Problem(instance, team, VectorWidths.Widest, cancellation);
        problem.HoldingTimes.RequireRoutes();
        var checker = new SolutionChecker(problem, solution);
        Score? score = null;
        Proof? proof = null;
        try
        {
            Plan plan = PlanRoutes.ToPlan(problem, solution.Routes);
            score = new Scorer(problem).Score(plan);
            checker.CheckFigures(score);
            checker.CheckSteps(score);
            checker.CheckBounds(score.Objective);
            if (solution.Certificate is not { } certificate)
            {
                return new CheckResult
                {
                    Score = score,
                    HasRules = instance.HasServiceFigures,
                    VerifiedLowerBound = 0,
                };
            }

            problem.Scheduled(cancellation);
            proof = Prover.Prove(problem, checker.TariffOf(certificate), plan, team, Budget.Until(cancellation))
                ?? throw new OperationCanceledException(cancellation);
            return checker.CheckCertificate(certificate, proof.Value, score);
        }
        catch (InvalidInputException fault)
        {
            return new CheckResult
            {
                Fault = fault.Message,
                Score = score,
                HasRules = instance.HasServiceFigures,
                CertifiedBound = proof?.Best.Value,
            };
        }
    }

    private static double LeastPenaltyOf(Leg leg) =>
        leg.Penalty.List?[leg.First..leg.End].Where(penalty => penalty > 0).DefaultIfEmpty().Min() ?? leg.Penalty[0];

    private static bool AtMost(double a, double b, double small) =>
        a <= b || a - b <= Tolerance * Math.Max(small, Math.Max(Math.Abs(a), Math.Abs(b)));

    private static void RequireEqual(string field, double? stated, double? actual, double small)
    {
        if (stated is { } claim)
        {
            string claimed = $"is stated as {Wording.Number(claim)}";
            Require(actual is not null, field, $"{claimed} but has no value");
            Require(
                AtMost(claim, actual!.Value, small) && AtMost(actual.Value, claim, small),
                field,
                $"{claimed} but is {Wording.Number(actual.Value)}"
            );
        }
    }

    private static void RequireCount(string field, int? stated, int actual) =>
        Require(
            stated is null || stated == actual,
            field,
            $"is stated as {Wording.Number(stated ?? 0)} but is {Wording.Number(actual)}"
        );

    private static void Require(bool holds, string place, string cause)
    {
        if (!holds)
        {
            throw new InvalidInputException(place, cause);
        }
    }

    private void CheckFigures(Score score)
    {
        int minimum = problem.HoldingTimes.MinimumChanges();
        double allowance = problem.OverflowCosts.Sum(cost => cost.Allowance);
        RequireEqual("objective", solution.Objective, score.Objective, smallCost);
        RequireCount("pathChanges", solution.PathChanges, score.PathChanges);
        RequireEqual("excessOverflow", solution.ExcessOverflow, score.ExcessOverflow, smallLoad);
        RequireEqual("delayCost", solution.DelayCost, score.Service.DelayCost, smallCost);
        RequireEqual("dropCost", solution.DropCost, score.Service.DropCost, smallCost);
        RequireEqual("droppedDemand", solution.DroppedDemand, score.Service.DroppedDemand, smallLoad);
        RequireCount("minimumChanges", solution.MinimumChanges, minimum);
        RequireEqual(
            "pathChangeRatio",
            solution.StatedChangeRatio,
            minimum > 0 ? (double)score.PathChanges / minimum : null,
            0
        );
        RequireEqual(
            "overflowRatio",
            solution.OverflowRatio,
            allowance > 0 ? score.ExcessOverflow / allowance : null,
            smallLoad / allowance
        );
    }

    private void CheckSteps(Score score)
    {
        RequireEachStep("changesByStep", solution.ChangesByStep.Count is > 0 and int changes ? changes : problem.Steps);
        RequireEachStep(
            "overflowByStep",
            solution.OverflowByStep.Count is > 0 and int overflows ? overflows : problem.Steps
        );
        for (int step = 0; step < solution.ChangesByStep.Count; step++)
        {
            RequireCount($"changesByStep at step {step + 1}", solution.ChangesByStep[step], score.ChangesByStep[step]);
        }

        for (int step = 0; step < solution.OverflowByStep.Count; step++)
        {
            RequireEqual(
                $"overflowByStep at step {step + 1}",
                solution.OverflowByStep[step],
                score.OverflowByStep[step],
                smallLoad
            );
        }
    }

    private void CheckBounds(double objective)
    {
        double bound = solution.LowerBound ?? 0;
        Require(
            AtMost(bound, objective, smallCost),
            "lowerBound",
            $"{Wording.Number(bound)} is above the objective {Wording.Number(objective)}"
        );
        bool isMet = AtMost(objective, bound, smallCost);
        Require(
            solution.Status != SolutionStatus.Optimal || isMet,
            "status",
            "is optimal, but lowerBound does not meet the objective"
        );
        RequireEqual("gap", solution.StatedGap, solution.Gap, 2);
        for (int i = 0; i < solution.Trace.Count; i++)
        {
            double earlier = solution.Trace[i].LowerBound ?? 0;
            Require(
                AtMost(earlier, objective, smallCost),
                $"trace[{i}].lowerBound",
                $"{Wording.Number(earlier)} is above the objective"
            );
        }
    }

    private CheckResult CheckCertificate(Certificate certificate, Proof proof, Score score)
    {
        RequireProven("certificate", certificate.Bound, proof.ByPrices);
        if (certificate.BoundWithLevels is { } claim)
        {
            RequireProven("certificate.boundWithLevels", claim, proof.WithLevels!.Value);
        }

        var grid = new ObjectiveGrid(problem);
        double verified = Math.Max(0, Math.Max(grid.RoundUp(proof.ByPrices), grid.RoundUp(proof.Best)));
        return new CheckResult
        {
            Score = score,
            HasRules = problem.Instance.HasServiceFigures,
            CertifiedBound = proof.Best.Value,
            VerifiedLowerBound = verified,
            IsLowerBoundCertified = solution.LowerBound is { } stated && AtMost(stated, verified, smallCost),
        };
    }

    private void RequireProven(string place, double claim, PriceBound proven) =>
        Require(
            AtMost(claim, proven.Value, smallCost),
            place,
            $"claims {Wording.Number(claim)} but proves {Wording.Number(proven.Value)}"
        );

    private void RequireEachStep(string field, int count) =>
        Require(
            count == problem.Steps,
            field,
            $"has {Wording.Count(count, "value")}, but the instance has {Wording.Count(problem.Steps, "step")}"
        );

    private Tariff TariffOf(Certificate certificate)
    {
        var prices = new double[problem.Capacity.Length];
        double steepest = problem.OverflowCosts[0].SteepestSlope;
        for (int i = 0; i < certificate.Prices.Count; i++)
        {
            (int arc, int step, double price) = certificate.Prices[i];
            string place = $"certificate.prices[{i}]";
            Require(
                arc >= 0 && arc < problem.Instance.ArcCount && step >= 1 && step <= problem.Steps,
                place,
                "the instance has no such arc or step"
            );
            int cell = (arc * problem.Steps) + step - 1;
            bool isInRange = price >= 0 && (!problem.IsPresent[cell] || price <= steepest * (1 + Rounding));
            Require(isInRange, place, "the price is negative, or above the overflow price");
            prices[cell] = problem.IsPresent[cell] ? Math.Min(price, steepest) : 0;
        }

        if (certificate.Levels is not { } stated)
        {
            return new Tariff(prices);
        }

        RequireEachStep("certificate.levels", stated.Count);
        double[] levels = PriceBound.HighestByStep(problem, prices);
        for (int step = 0; step < levels.Length; step++)
        {
            bool isInRange = stated[step] >= levels[step] * (1 - Rounding) && stated[step] <= steepest * (1 + Rounding);
            Require(
                isInRange,
                $"certificate.levels[{step}]",
                "the level is below its step's highest price, or above the overflow price"
            );
            levels[step] = Math.Clamp(stated[step], levels[step], steepest);
        }

        return new Tariff(prices, levels);
    }
}

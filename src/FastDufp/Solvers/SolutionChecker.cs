using FastDufp.Graphs.Lanes;
using FastDufp.Model;
using FastDufp.Paths;
using FastDufp.Pricing;
using FastDufp.Running;

namespace FastDufp.Solvers;

/// <summary>Rescores a solution and verifies its certificate, trusting nothing that it states.</summary>
internal static class SolutionChecker
{
    // Other programs round what they write.
    private const double Tolerance = 1e-6;

    public static CheckResult Check(Instance instance, Solution solution, CancellationToken cancellation)
    {
        using var team = new WorkerTeam(Environment.ProcessorCount);
        var problem = new Problem(instance, team, VectorWidths.Widest, cancellation);
        problem.HoldingTimes.RequireRoutes();
        var result = new CheckResult();
        try
        {
            result.Score = new Scorer(problem).Score(PlanRoutes.ToPlan(problem, solution.Routes));
            CheckFigures(problem, solution, result.Score);
            if (solution.Certificate is { } certificate)
            {
                PriceBound proven = Prove(problem, certificate, team, cancellation);
                result.CertifiedBound = proven.Value;
                Require(AtMost(certificate.Bound, proven.Value), "certificate", $"claims {Wording.Number(certificate.Bound)} but proves {Wording.Number(proven.Value)}");
                result.IsLowerBoundCertified = solution.LowerBound is { } stated && AtMost(stated, Math.Max(0, new ObjectiveGrid(problem).RoundUp(proven)));
            }
        }
        catch (InvalidInputException fault)
        {
            result.Fault = fault.Message;
        }

        return result;
    }

    private static void CheckFigures(Problem problem, Solution solution, Score score)
    {
        RequireEqual("objective", solution.Objective, score.Objective);
        RequireEqual("pathChanges", solution.PathChanges, score.PathChanges);
        RequireEqual("excessOverflow", solution.ExcessOverflow, score.ExcessOverflow);
        if (solution.MinimumChanges is { } minimum)
        {
            RequireEqual("minimumChanges", minimum, problem.HoldingTimes.MinimumChanges());
        }

        double bound = solution.LowerBound ?? 0;
        Require(AtMost(bound, score.Objective), "lowerBound", $"{Wording.Number(bound)} is above the objective {Wording.Number(score.Objective)}");
        Require(solution.Status != SolutionStatus.Optimal || AtMost(score.Objective, bound), "status", "is optimal, but lowerBound does not meet the objective");
    }

    private static PriceBound Prove(Problem problem, Certificate certificate, WorkerTeam team, CancellationToken cancellation)
    {
        var prices = new double[problem.Capacity.Length];
        for (int i = 0; i < certificate.Prices.Count; i++)
        {
            (int arc, int step, double price) = certificate.Prices[i];
            string place = $"certificate.prices[{i}]";
            Require(arc >= 0 && arc < problem.ArcCount && step >= 1 && step <= problem.Steps, place, "the instance has no such arc or step");
            int cell = (arc * problem.Steps) + step - 1;
            double steepest = problem.OverflowCosts[step - 1].SteepestSlope;
            Require(price >= 0 && (!problem.IsPresent[cell] || price <= steepest * (1 + 1e-9)), place, "the price is negative, or above the overflow price");
            prices[cell] = problem.IsPresent[cell] ? Math.Min(price, steepest) : 0;
        }

        // Pricing in pieces proves a little less, in far less time on a long horizon; the rest is done only when the claim needs it.
        PriceBound proven = Evaluate(PriceBound.LongestInterval);
        return problem.Steps <= PriceBound.LongestInterval || AtMost(certificate.Bound, proven.Value) ? proven : Evaluate(problem.Steps);

        PriceBound Evaluate(int longestInterval) =>
            PricingSchemes.Prove(problem, prices, longestInterval, team, Budget.Until(cancellation)) ?? throw new OperationCanceledException(cancellation);
    }

    private static bool AtMost(double a, double b) => a - b <= Tolerance * Math.Max(1, Math.Max(Math.Abs(a), Math.Abs(b)));

    private static void RequireEqual(string field, double stated, double actual) =>
        Require(AtMost(stated, actual) && AtMost(actual, stated), field, $"is stated as {Wording.Number(stated)} but is {Wording.Number(actual)}");

    private static void Require(bool holds, string place, string cause)
    {
        if (!holds)
        {
            throw new InvalidInputException(place, cause);
        }
    }
}

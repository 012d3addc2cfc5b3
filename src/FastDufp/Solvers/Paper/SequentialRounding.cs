using System.Diagnostics;
using FastDufp.Formulations;
using FastDufp.Model;
using FastDufp.Paths;
using FastDufp.Running;

namespace FastDufp.Solvers.Paper;

/// <summary>
/// Sequential randomized rounding: fixes the legs one by one, each to a path drawn by its share in the relaxation, and
/// solves the relaxation again whenever enough split legs have been fixed.
/// </summary>
internal sealed class SequentialRounding(Problem problem, PaperOptions options, SeededRandom random)
{
    private const double Whole = 1 - 1e-6;

    /// <summary>
    /// Overwrites the plan. When the budget ends, it rounds the rest from the last solution, and without one it changes
    /// nothing.
    /// </summary>
    /// <param name="relaxation">It must name paths as <paramref name="plan"/> does.</param>
    /// <param name="plan">A valid plan.</param>
    /// <param name="budget">Ends the solves.</param>
    public void Round(IRelaxation relaxation, Plan plan, Budget budget)
    {
        using Activity? activity = Telemetry.Start("rounding");
        using var _ = PhaseClock.Enter(Phase.Rounding);
        int resolveAfter = options.ResolveAfter ?? (problem.Network.NodeCount + 9) / 10,
            counted = 0;
        bool isStale = false;
        relaxation.Solve(budget);
        foreach ((int leg, int steps) in Decisions())
        {
            if (isStale && counted >= resolveAfter && budget.Exhausted is null)
            {
                relaxation.Solve(budget);
                (counted, isStale) = (0, false);
            }

            // Once no solve can follow, one draw for each leg will do, and the relaxation need not hear of it.
            bool isEnding = budget.Exhausted is not null;
            if ((isEnding && steps < problem.Legs[leg].Length) || relaxation.SharesOf(leg) is not { Count: > 0 } shares)
            {
                continue;
            }

            int[] drawn = Draw(shares);
            drawn.CopyTo(plan[problem.Legs[leg]]);
            if (!isEnding)
            {
                bool isSplit =
                    shares.Count > 1 && WeightOf(shares, drawn.AsSpan(0, steps)) < Whole * WeightOf(shares, []);
                bool counts =
                    options.ResolveCount == ResolveCount.All
                    || (options.ResolveCount == ResolveCount.Moved && drawn[0] != problem.Legs[leg].InitialPath);
                counted += isSplit || counts ? 1 : 0;
                isStale |= isSplit || options.AsPublished;
                relaxation.Fix(leg, drawn.AsSpan(0, steps));
                budget.Charge(300);
            }
        }
    }

    private static double WeightOf(List<Share> shares, ReadOnlySpan<int> start)
    {
        double weight = 0;
        foreach (Share share in shares)
        {
            weight += share.Paths.AsSpan().StartsWith(start) ? share.Weight : 0;
        }

        return weight;
    }

    private static double MeanDemandOf(Leg leg) =>
        Enumerable.Range(leg.First, leg.Length).Average(step => leg.Demand[step]);

    private int[] Draw(List<Share> shares)
    {
        double left = random.NextDouble() * WeightOf(shares, []);
        int drawn = 0;
        while (drawn < shares.Count - 1 && (left -= shares[drawn].Weight) >= 0)
        {
            drawn++;
        }

        return shares[drawn].Paths;
    }

    /// <summary>Each decision fixes a leg over a number of its first steps.</summary>
    private IEnumerable<(int Leg, int Steps)> Decisions()
    {
        Leg[] legs = problem.Legs;
        int sign = options.DemandOrder switch
        {
            DemandOrder.LargestFirst => -1,
            DemandOrder.SmallestFirst => 1,
            _ => 0,
        };
        int[] order = [.. Enumerable.Range(0, legs.Length).OrderBy(leg => sign * MeanDemandOf(legs[leg]))];
        return options.RoundingOrder switch
        {
            RoundingOrder.Sequence => order.Select(leg => (leg, legs[leg].Length)),
            RoundingOrder.Commodity => order.SelectMany(leg =>
                Enumerable.Range(1, legs[leg].Length).Select(steps => (leg, steps))
            ),
            _ => Enumerable
                .Range(0, problem.Steps)
                .SelectMany(step =>
                    order
                        .Where(leg => legs[leg].First <= step && step < legs[leg].End)
                        .Select(leg => (leg, step + 1 - legs[leg].First))
                ),
        };
    }
}

using FastDufp.Paths;
using FastDufp.Solvers.Runs;

namespace FastDufp.Solvers.Lagrangian;

/// <summary>
/// Puts each leg on its main sequence, then tries the others that have a share. Every try scores the whole plan, so it
/// suits few legs. There it is often optimal, and then neither the search nor the LP engine is even compiled.
/// </summary>
internal static class GreedyRounding
{
    public static void Offer(SolveRun run, FractionalPlan fractional)
    {
        Leg[] legs = run.Problem.Legs;
        var plan = new Plan(run.Problem, fractional.Paths);
        void Place(int leg, int sequence) => fractional.Sequence(leg, sequence).CopyTo(plan[legs[leg]]);
        double Objective()
        {
            run.Budget.Charge(Scorer.TicksFor(run.Problem));
            return run.Incumbent.Offer(plan).Objective;
        }

        for (int leg = 0; leg < legs.Length; leg++)
        {
            Place(leg, 0);
        }

        double least = Objective();
        for (int leg = 0; leg < legs.Length; leg++)
        {
            int best = 0;
            for (int sequence = 1; sequence < fractional.CountOf(leg) && run.MustStop is null; sequence++)
            {
                Place(leg, sequence);
                if (fractional.ShareOf(leg, sequence) > 0 && Objective() is var objective && objective < least)
                {
                    (best, least) = (sequence, objective);
                }
            }

            Place(leg, best);
        }
    }
}

using FastDufp.Running;

namespace FastDufp.Paths;

/// <summary>Turns the holding times that the arcs allow into those that each leg's rules allow.</summary>
internal static class HoldingUnderRules
{
    private const int LegsPerJob = 16;

    /// <param name="problem">What is planned.</param>
    /// <param name="until">As <see cref="HoldingTimes.Until"/>; changed in place.</param>
    /// <param name="team">Shares the work.</param>
    /// <param name="cancellation">Ends the work with an <see cref="OperationCanceledException"/>.</param>
    public static void Apply(Problem problem, int[] until, WorkerTeam team, CancellationToken cancellation)
    {
        Leg[][] jobs = [.. problem.Legs.Where(leg => leg.Class.HasRules).Chunk(LegsPerJob)];
        var pathsOf = new FreePaths?[team.Threads];
        team.For(jobs.Length, (job, thread) =>
        {
            for (int i = 0; i < jobs[job].Length && !cancellation.IsCancellationRequested; i++)
            {
                Leg leg = jobs[job][i];
                Apply(problem, leg, until.AsSpan(leg.Offset, leg.Length), pathsOf[thread] ??= new(problem));
            }
        });
        cancellation.ThrowIfCancellationRequested();
    }

    private static void Apply(Problem problem, Leg leg, Span<int> until, FreePaths paths)
    {
        RoutingClass rules = leg.Class;

        // A path that lasts until some step does so from any later step too, so the ends only rise.
        (int reach, int unserved, int failedEnd) = (leg.KeepUntil, leg.First, 0);
        for (int step = leg.First; step < leg.End; step++)
        {
            if (unserved <= step && rules.DropPenalty is not null)
            {
                unserved = rules.AllowedUntil(problem.Instance.Topology.UnservedArc, step, leg.End);
            }

            int most = until[step - leg.First];
            reach = Math.Max(Math.Max(reach, unserved), rules.ClosesArcs || rules.HasLimits ? step : most);
            if (reach < most && most != failedEnd)
            {
                (reach, failedEnd) = paths.Shortest(leg, step, most) is null ? (reach, most) : (most, failedEnd);
            }

            while (reach < most && paths.Shortest(leg, step, reach + 1) is { } path)
            {
                reach = rules.AllowedUntil(path, step, most);
            }

            until[step - leg.First] = reach;
        }
    }
}

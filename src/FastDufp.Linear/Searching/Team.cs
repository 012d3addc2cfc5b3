using System.Runtime.ExceptionServices;

namespace FastDufp.Linear.Searching;

/// <summary>
/// Lets threads share state in an order that repeats. Each thread's work is its clock, and a thread gets its turn only
/// when all the others' clocks have passed its own (Olszewski, Ansel and Amarasinghe, 2009).
/// </summary>
internal sealed class Team
{
    private const double WorkBetweenMeetings = 20;

    private readonly Lock gate = new();
    private readonly Member[] members;
    private double[]? incumbent;
    private double objective = double.PositiveInfinity;
    private long nodes;
    private long iterations;
    private volatile ExceptionDispatchInfo? fault;

    /// <param name="limits">The limit that each seat charges. Its clock starts now.</param>
    public Team(SolveLimit[] limits)
    {
        members = new Member[limits.Length];
        for (int seat = 0; seat < limits.Length; seat++)
        {
            members[seat] = new Member(limits[seat]);
        }
    }

    public int Size => members.Length;

    /// <summary>
    /// Waits for a thread's turn, trades incumbents and counts, and runs an action on shared state. The action must
    /// charge no work, or others could take their turns before it ends.
    /// </summary>
    public void Meet(MipState run, Action? action = null)
    {
        Member own = members[run.Seat];
        AwaitTurn(run.Seat);
        ThrowIfFailed();
        double[]? best;
        double bestObjective;
        lock (gate)
        {
            if (run.Objective < objective)
            {
                (incumbent, objective) = (run.Incumbent, run.Objective);
            }

            (best, bestObjective) = (incumbent, objective);

            // The counts gather at the first seat.
            (nodes, iterations) = (nodes + run.Nodes, iterations + run.Iterations);
            (run.Nodes, run.Iterations) = run.Seat == 0 ? (nodes, iterations) : (0, 0);
            (nodes, iterations) = (nodes - run.Nodes, iterations - run.Iterations);
            action?.Invoke();
        }

        own.NextMeeting = own.Limit.WorkDone + WorkBetweenMeetings;
        if (best is not null)
        {
            run.Improve(best, bestObjective);
        }
    }

    public void MeetIfDue(MipState run)
    {
        if (members[run.Seat].Limit.WorkDone >= members[run.Seat].NextMeeting)
        {
            Meet(run);
        }
    }

    /// <summary>Ends every thread at its next turn, since the work of the one that failed will never be done.</summary>
    public void Fail(Exception exception) => fault ??= ExceptionDispatchInfo.Capture(exception);

    public void ThrowIfFailed() => fault?.Throw();

    /// <summary>Nobody waits for this seat from now on.</summary>
    public void Leave(int seat) => members[seat].HasLeft = true;

    private void AwaitTurn(int seat)
    {
        Member own = members[seat];
        for (int other = 0; other < members.Length; other++)
        {
            long needed = own.Clock + (other < seat ? 1 : 0);

            // A solve that the clock or the caller stops does not repeat anyway, and must end soon.
            for (
                int looks = 1;
                members[other].Clock < needed
                    && !members[other].HasLeft
                    && own.Limit.Reason is not (LinearStopReason.TimeLimit or LinearStopReason.Cancelled);
                looks++
            )
            {
                Pause(looks);
            }
        }
    }

    // Most waits are far shorter than the shortest sleep.
    private static void Pause(int looks)
    {
        Thread.SpinWait(30);
        if (looks > 2000)
        {
            Thread.Sleep(1);
        }
        else if (looks > 20)
        {
            Thread.Yield();
        }
    }

    private sealed class Member(SolveLimit limit)
    {
        public readonly SolveLimit Limit = limit;
        public volatile bool HasLeft;
        public double NextMeeting;

        private readonly long start = limit.Ticks;

        public long Clock => Limit.Ticks - start;
    }
}

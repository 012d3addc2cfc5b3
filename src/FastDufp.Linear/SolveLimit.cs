using System.Diagnostics;

namespace FastDufp.Linear;

/// <summary>
/// A budget of time and work, with a way to cancel. Its clock starts when it is made, and several solves in a row
/// may share it. It serves one thread at a time; only its token may be cancelled from another.
/// </summary>
public sealed class SolveLimit
{
    // A tick stands for about one matrix entry touched.
    private const double TicksPerUnit = 1e6;

    // After a pass that is this long, looking at the clock costs nothing to speak of.
    private const long LongPassTicks = 100_000;

    private readonly long started = Stopwatch.GetTimestamp();
    private readonly double clockTicks;
    private readonly double mostTicks;
    private readonly CancellationToken cancellation;
    private SolveLimit? parent;
    private long ticks;
    private bool abandons;

    /// <summary>Starts a budget. Without arguments, nothing limits it.</summary>
    /// <param name="time">Wall-clock time. Null or <see cref="Timeout.InfiniteTimeSpan"/> is no limit.</param>
    /// <param name="work">
    /// Units of work, or null for no limit. A unit is a count worth roughly a millisecond, so it repeats exactly.
    /// </param>
    /// <param name="cancellation">Stops a solve, which then returns what it has. It does not throw.</param>
    public SolveLimit(TimeSpan? time = null, double? work = null, CancellationToken cancellation = default)
    {
        time = time == Timeout.InfiniteTimeSpan ? null : time;
        if (time < TimeSpan.Zero || work is < 0 or double.NaN)
        {
            throw new ArgumentOutOfRangeException(
                time < TimeSpan.Zero ? nameof(time) : nameof(work),
                "A limit must be zero or more."
            );
        }

        clockTicks = time.HasValue ? time.Value.TotalSeconds * Stopwatch.Frequency : double.PositiveInfinity;
        mostTicks = work.HasValue ? work.Value * TicksPerUnit : double.PositiveInfinity;
        this.cancellation = cancellation;
    }

    /// <summary>The units of work done so far.</summary>
    public double WorkDone => ticks / TicksPerUnit;

    /// <summary>Whether the time or the work is used up, or the token is cancelled.</summary>
    public bool IsReached => Reason != LinearStopReason.Finished && (abandons ? throw new AbandonedException() : true);

    /// <summary>The work done so far, for another thread to read.</summary>
    internal long Ticks => Volatile.Read(ref ticks);

    /// <summary>Which limit is reached, or Finished for none.</summary>
    internal LinearStopReason Reason =>
        cancellation.IsCancellationRequested ? LinearStopReason.Cancelled
        : ticks >= mostTicks ? LinearStopReason.WorkLimit
        : clockTicks < double.PositiveInfinity && Stopwatch.GetTimestamp() - started >= clockTicks
            ? LinearStopReason.TimeLimit
        : parent is null ? LinearStopReason.Finished
        : parent.Reason;

    /// <summary>
    /// A smaller budget within this one. Its work counts here too, and it ends when either is used up.
    /// </summary>
    /// <param name="work">Units of work from now.</param>
    internal SolveLimit Nested(double work) => new(work: work) { parent = this };

    /// <summary>Whether the limit is reached, or so many units of work are done.</summary>
    internal bool IsPast(double work) => WorkDone >= work || IsReached;

    internal void Charge(long ticks)
    {
        this.ticks += ticks;
        parent?.Charge(ticks);
        if (ticks >= LongPassTicks)
        {
            AbandonIfReached();
        }
    }

    /// <summary>
    /// A place between long passes or large allocations, at which the work of <see cref="UnlessReached"/> can be
    /// dropped.
    /// </summary>
    internal void AbandonIfReached()
    {
        if (abandons && Reason != LinearStopReason.Finished)
        {
            throw new AbandonedException();
        }
    }

    /// <summary>
    /// Runs work that is of no use unless it finishes, and drops it wherever it next looks at this limit and finds it
    /// reached. Winding up a large model in good order takes several passes over it. Null when it was dropped.
    /// </summary>
    internal T? UnlessReached<T>(Func<T?> work)
        where T : class
    {
        abandons = true;
        try
        {
            return IsReached ? null : work();
        }
        catch (AbandonedException)
        {
            return null;
        }
        finally
        {
            abandons = false;
        }
    }

    private sealed class AbandonedException : Exception;
}

using System.Diagnostics;

namespace FastDufp.Running;

/// <summary>
/// The one limit on time, work and cancellation. Work is counted in ticks, each worth about a nanosecond of the wall
/// clock, so work that threads share is charged once. Any thread may read it; only the solve's own thread charges it.
/// </summary>
/// <param name="seconds">Infinite for no limit.</param>
/// <param name="workTicks">Infinite for no limit.</param>
/// <param name="cancellation">Ends the budget at once.</param>
internal sealed class Budget(double seconds, double workTicks, CancellationToken cancellation)
{
    public const double TicksPerWorkUnit = 1e6;
    public const double TicksPerSecond = 1e9;

    /// <summary>
    /// Work can take this many times longer than its count says, where the problem is too large for the cache.
    /// </summary>
    public const double SlowestPace = 10;

    /// <summary>What to allow for, where work must end in time.</summary>
    public const double UsualPace = 2;

    private readonly long started = Stopwatch.GetTimestamp();
    private (double Seconds, double Ticks)? limits;

    public CancellationToken Cancellation => cancellation;

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(started);

    public double TicksUsed { get; private set; }

    public double TicksLeft => Math.Max(0, workTicks - TicksUsed);

    public double SecondsLeft => Math.Max(0, seconds - Elapsed.TotalSeconds);

    /// <summary>
    /// The length of the run on the clock that <see cref="Now"/> reads, in ticks; infinite without limits.
    /// Solvers plan by that clock. Under a work limit it counts work, which makes the run repeatable.
    /// </summary>
    public double Span => double.IsFinite(workTicks) ? workTicks : seconds * TicksPerSecond;

    // When a time limit looks set to end the run before its work limit, the clock catches up, so that the schedule
    // still completes.
    public double Now =>
        double.IsFinite(workTicks)
            ? Math.Max(TicksUsed, workTicks * ((4 * Elapsed.TotalSeconds / Math.Max(seconds, 1e-9)) - 3))
        : double.IsFinite(seconds) ? Elapsed.TotalSeconds * TicksPerSecond
        : TicksUsed;

    /// <summary>What is left of <see cref="Span"/>.</summary>
    public double Left => Math.Max(0, Span - Now);

    /// <summary>Why the run must end, or null while it may go on.</summary>
    public StopReason? Exhausted =>
        cancellation.IsCancellationRequested ? StopReason.Cancelled
        : TicksUsed >= workTicks ? StopReason.WorkLimit
        : SecondsLeft <= 0 ? StopReason.TimeLimit
        : null;

    /// <summary>A budget that only cancellation ends, for work without which there is no result.</summary>
    public static Budget Until(CancellationToken cancellation) =>
        new(double.PositiveInfinity, double.PositiveInfinity, cancellation);

    /// <summary>
    /// Up to so many seconds of what is left; under a work limit, the work that they are worth. Charge its work here
    /// afterwards.
    /// </summary>
    public Budget Part(double mostSeconds) =>
        double.IsFinite(workTicks)
            ? new(SecondsLeft, Math.Min(TicksLeft, mostSeconds * TicksPerSecond), cancellation)
            : new(Math.Min(SecondsLeft, mostSeconds), workTicks, cancellation);

    /// <summary>All the time that is left, and up to so much of the work. Charge its work here afterwards.</summary>
    public Budget AtMost(double ticks) => new(SecondsLeft, Math.Min(ticks, TicksLeft), cancellation);

    /// <summary>
    /// The same share of the time and of the work left, worth <paramref name="length"/> on the clock. Charge its work
    /// here afterwards.
    /// </summary>
    public Budget Share(double length, CancellationToken endedBy)
    {
        double share = length < Left ? length / Left : 1;
        return double.IsFinite(Span)
            ? new(share * SecondsLeft, share * TicksLeft, endedBy)
            : new(seconds, length, endedBy);
    }

    /// <summary>
    /// Brings the limits forward, to leave work and time for what must follow them, in place of what was held back
    /// before. Call it while no other thread is at work.
    /// </summary>
    /// <param name="ticks">Taken off the work limit.</param>
    /// <param name="reservedSeconds">Taken off the time limit.</param>
    /// <param name="mostShare">Neither loses more than this share.</param>
    public void HoldBack(double ticks, double reservedSeconds, double mostShare)
    {
        (double Seconds, double Ticks) whole = limits ??= (seconds, workTicks);
        seconds = whole.Seconds - Math.Min(reservedSeconds, mostShare * whole.Seconds);
        workTicks = whole.Ticks - Math.Min(ticks, mostShare * whole.Ticks);
    }

    /// <summary>
    /// Gives back what was held back. All of that work is then left, even if the last method ran over.
    /// </summary>
    public void Release()
    {
        if (limits is { } whole)
        {
            double overrun = Math.Max(0, TicksUsed - workTicks);
            (seconds, workTicks, limits) = (whole.Seconds, whole.Ticks + (whole.Ticks > workTicks ? overrun : 0), null);
        }
    }

    public void Charge(double ticks) => TicksUsed += ticks;
}

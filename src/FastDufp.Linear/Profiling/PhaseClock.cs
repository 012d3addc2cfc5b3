using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace FastDufp.Linear.Profiling;

/// <summary>What a phase has used, less what the phases within it did.</summary>
internal record struct PhaseTotal(double Seconds, long Calls, long Bytes);

/// <summary>
/// Charges one thread's time and allocation to phases, for as long as it is not disposed. Code marks a phase with
/// <c>using var _ = PhaseClock.Enter(phase)</c>, which costs one read of a thread-local field while no clock runs.
/// </summary>
internal sealed class PhaseClock : IDisposable
{
    private const double SecondsBetweenReports = 0.1;

    [ThreadStatic]
    private static PhaseClock? running;

    private readonly PhaseClock? outer = running;
    private readonly Action<PhaseTotal[]> report;
    private readonly PhaseTotal[] totals = new PhaseTotal[(int)Phase.Other + 1];
    private Phase phase = Phase.Other;
    private long since = Stopwatch.GetTimestamp();
    private long bytesSince = GC.GetAllocatedBytesForCurrentThread();
    private double unreportedSeconds;

    /// <param name="report">Given, now and then and at the end, what each phase has used since the last time.</param>
    public PhaseClock(Action<PhaseTotal[]> report) => (this.report, running) = (report, this);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Scope Enter(Phase phase) => running is { } clock ? clock.Begin(phase) : default;

    public void Dispose()
    {
        SwitchTo(Phase.Other);
        running = outer;
        Report();
    }

    private Scope Begin(Phase next)
    {
        var scope = new Scope(this, phase);
        SwitchTo(next);
        totals[(int)next].Calls++;
        return scope;
    }

    private void SwitchTo(Phase next)
    {
        long now = Stopwatch.GetTimestamp(), bytes = GC.GetAllocatedBytesForCurrentThread();
        double seconds = (double)(now - since) / Stopwatch.Frequency;
        totals[(int)phase].Seconds += seconds;
        totals[(int)phase].Bytes += bytes - bytesSince;
        (phase, since, bytesSince) = (next, now, bytes);
        if ((unreportedSeconds += seconds) >= SecondsBetweenReports)
        {
            Report();
        }
    }

    private void Report()
    {
        unreportedSeconds = 0;
        report(totals);
        Array.Clear(totals);
    }

    /// <summary>Returns to the enclosing phase when disposed.</summary>
    public readonly ref struct Scope(PhaseClock? clock, Phase enclosing)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Dispose() => clock?.SwitchTo(enclosing);
    }
}

using System.Diagnostics;
using System.Runtime.CompilerServices;
using FastDufp.Linear.Profiling;

namespace FastDufp.Running;

/// <summary>What a phase has used, less what the phases within it did.</summary>
internal record struct PhaseTotal(double Seconds, long Calls, long Bytes);

/// <summary>
/// Charges one thread's time and allocation to phases, for as long as it is not disposed. Code marks a phase with
/// <c>using var _ = PhaseClock.Enter(phase)</c>, which costs one read of a thread-local field while no clock runs.
/// </summary>
internal sealed class PhaseClock : PhaseListener, IDisposable
{
    private const double SecondsBetweenReports = 0.1;

    private readonly PhaseListener? outer = Current;
    private readonly Action<PhaseTotal[]> report;
    private readonly PhaseTotal[] totals = new PhaseTotal[(int)Phase.Other + 1];
    private Phase phase = Phase.Other;
    private long since = Stopwatch.GetTimestamp();
    private long bytesSince = GC.GetAllocatedBytesForCurrentThread();
    private double unreportedSeconds;

    /// <param name="report">Given, now and then and at the end, what each phase has used since the last time.</param>
    public PhaseClock(Action<PhaseTotal[]> report) => (this.report, Current) = (report, this);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Scope Enter(Phase phase) => Current is PhaseClock clock ? clock.Begin(phase) : default;

    public void Dispose()
    {
        SwitchTo(Phase.Other);
        Current = outer;
        Report();
    }

    protected override Scope Begin(EnginePhase phase) =>
        Begin(
            phase switch
            {
                EnginePhase.Factorization => Phase.Factorization,
                EnginePhase.Pricing => Phase.SimplexPricing,
                EnginePhase.RatioTest => Phase.RatioTest,
                _ => Phase.EngineOther,
            }
        );

    protected override void Resume(int enclosing) => SwitchTo((Phase)enclosing);

    private Scope Begin(Phase next)
    {
        var scope = new Scope(this, (int)phase);
        SwitchTo(next);
        totals[(int)next].Calls++;
        return scope;
    }

    private void SwitchTo(Phase next)
    {
        long now = Stopwatch.GetTimestamp(),
            bytes = GC.GetAllocatedBytesForCurrentThread();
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
}

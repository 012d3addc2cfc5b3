using System.Diagnostics;
using System.Diagnostics.Metrics;
using FastDufp.Running;
using FastDufp.Tests.Oracles;

namespace FastDufp.Tests.Running;

public class TelemetryTests
{
    private static readonly Instance Crowded = RandomInstances.Sized(
        seed: 4,
        steps: 4,
        nodes: 20,
        arcs: 80,
        commodities: 80
    );
    private static readonly SolveOptions Brief = new() { WorkLimit = 30, Threads = 1 };

    [Fact]
    public void Listeners_hear_of_phases_progress_and_stages()
    {
        // Other tests solve at the same time, but never on this thread.
        int thread = Environment.CurrentManagedThreadId;
        var heard = new List<(string Name, string? Phase, double Value)>();
        var activities = new List<Activity>();
        using var meters = new MeterListener
        {
            InstrumentPublished = (instrument, listener) =>
                When(instrument.Meter.Name == "FastDufp", () => listener.EnableMeasurementEvents(instrument)),
        };
        meters.SetMeasurementEventCallback<double>(
            (instrument, value, tags, _) =>
            {
                string? phase = tags.IsEmpty ? null : (string?)tags[0].Value;
                When(Environment.CurrentManagedThreadId == thread, () => heard.Add((instrument.Name, phase, value)));
            }
        );
        meters.Start();
        using var sources = new ActivityListener
        {
            ShouldListenTo = source => source.Name == "FastDufp",
            Sample = (ref _) => ActivitySamplingResult.AllData,
            ActivityStopped = activity =>
                When(Environment.CurrentManagedThreadId == thread, () => activities.Add(activity)),
        };
        ActivitySource.AddActivityListener(sources);

        Solution solution = Solver.Solve(Crowded, Brief);

        Assert.Contains(heard, entry => entry is ("fastdufp.phase.time", "shortest-paths", > 0));
        Assert.Contains(heard, entry => entry is ("fastdufp.phase.time", "search", > 0));
        Assert.Equal(solution.Objective, heard.Last(entry => entry.Name == "fastdufp.objective").Value);
        Assert.Equal(("solve", "auto"), (activities[^1].OperationName, activities[^1].GetTagItem("solver")));
        Assert.Equal(solution.Trace.Count, activities[^1].Events.Count());
        Assert.Contains(activities, activity =>
            activity.OperationName == "prices" && activity.Parent == activities[^1]
        );
    }

    [Fact]
    public void Profiling_changes_no_plan()
    {
        SolveOptions options = Brief with { Threads = 2 };
        Solution plain = Solver.Solve(Crowded, options);
        Solution profiled = Solver.Solve(Crowded, options with { CollectProfile = true });

        Assert.Equal(plain.OverflowByStep, profiled.OverflowByStep);
        Assert.Null(plain.Profile);
        Assert.Contains(profiled.Profile.Phases, phase => phase is { Name: "search", Calls: > 1, Time.Ticks: > 0 });
    }

    [Fact]
    public void A_phase_is_not_charged_for_the_phases_within_it()
    {
        var profile = new Profile();
        using (profile.StartClock())
        using (PhaseClock.Enter(Phase.Rounding))
        using (PhaseClock.Enter(Phase.Factorization))
        {
            GC.KeepAlive(new byte[1_000_000]);
        }

        var used = profile.Phases.ToDictionary();
        Assert.InRange(used[Phase.Factorization].Bytes, 1_000_000, 1_100_000);
        Assert.InRange(used[Phase.Rounding].Bytes, 0, 100_000);
        Assert.Equal(1, used[Phase.Rounding].Calls);
    }

    private static void When(bool condition, Action action)
    {
        if (condition)
        {
            action();
        }
    }
}

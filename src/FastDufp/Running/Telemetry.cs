using System.Diagnostics;
using System.Diagnostics.Metrics;
using FastDufp.Formats;

namespace FastDufp.Running;

/// <summary>
/// What the library publishes to listeners of the meter and the activity source named <c>FastDufp</c>. Without any, it
/// does nothing.
/// </summary>
internal static class Telemetry
{
    public const string Name = "FastDufp";

    private static readonly Meter Meter = new(Name);
    private static readonly Counter<double> Seconds = Meter.CreateCounter<double>(
        "fastdufp.phase.time",
        "s",
        "Thread time in a phase, less the phases within it."
    );
    private static readonly Counter<long> Calls = Meter.CreateCounter<long>(
        "fastdufp.phase.calls",
        "{call}",
        "Entries into a phase."
    );
    private static readonly Counter<long> Bytes = Meter.CreateCounter<long>(
        "fastdufp.phase.allocated",
        "By",
        "Memory allocated in a phase."
    );
    private static readonly Gauge<double> Objective = Meter.CreateGauge<double>(
        "fastdufp.objective",
        description: "The best plan of the solve that reported last."
    );
    private static readonly Gauge<double> LowerBound = Meter.CreateGauge<double>(
        "fastdufp.lower_bound",
        description: "The bound of the solve that reported last."
    );
    private static readonly Gauge<int> VectorWidth = Meter.CreateGauge<int>(
        "fastdufp.vector_width",
        "bit",
        "The vectors in use; 0 for none."
    );
    private static readonly ActivitySource Source = new(Name);

    public static bool WantsPhases => Seconds.Enabled || Calls.Enabled || Bytes.Enabled;

    /// <summary>Null without a listener.</summary>
    public static Activity? Start(string name) => Source.StartActivity(name);

    public static void Publish(Phase phase, PhaseTotal used)
    {
        if (WantsPhases && used != default)
        {
            var tag = new KeyValuePair<string, object?>("phase", EnumNames.Of(phase));
            Seconds.Add(used.Seconds, tag);
            Calls.Add(used.Calls, tag);
            Bytes.Add(used.Bytes, tag);
        }
    }

    public static void Publish(SolveProgress progress, int vectorBits, Activity? solve)
    {
        VectorWidth.Record(vectorBits);
        Objective.Record(progress.Objective);
        if (progress.LowerBound is { } bound)
        {
            LowerBound.Record(bound);
        }

        solve?.AddEvent(
            new ActivityEvent(
                "progress",
                tags: new() { ["objective"] = progress.Objective, ["lower_bound"] = progress.LowerBound }
            )
        );
    }
}

using System.Diagnostics;
using System.Diagnostics.Metrics;

namespace FastDufp.ServiceSample;

/// <summary>The service's own meter. The library publishes the phases of its solves under the name FastDufp.</summary>
internal sealed class PlanningMetrics
{
    private readonly UpDownCounter<int> active;
    private readonly Histogram<double> duration;

    public PlanningMetrics(IMeterFactory meters)
    {
        Meter meter = meters.Create("FastDufp.ServiceSample");
        active = meter.CreateUpDownCounter<int>("plans.active", "{solve}", "Solves under way.");
        duration = meter.CreateHistogram<double>("plans.duration", "s", "Solves that ended, by their outcome.");
    }

    public async Task<Solution> MeasureAsync(Func<Task<Solution>> solve)
    {
        long started = Stopwatch.GetTimestamp();
        string outcome = "Failed";
        active.Add(1);
        try
        {
            Solution plan = await solve();
            outcome = $"{plan.StopReason}";
            return plan;
        }
        catch (OperationCanceledException)
        {
            // It was cancelled before there was any plan to return.
            outcome = $"{StopReason.Cancelled}";
            throw;
        }
        finally
        {
            active.Add(-1);
            duration.Record(Stopwatch.GetElapsedTime(started).TotalSeconds, new TagList { { "outcome", outcome } });
        }
    }
}

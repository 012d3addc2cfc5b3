using System.Diagnostics.Metrics;
using System.Net;
using System.Text;
using System.Threading.Channels;
using FastDufp.ServiceSample;
using Microsoft.AspNetCore.Builder;

namespace FastDufp.Samples.Tests;

/// <summary>Each test has the real server on a free port of the loopback address.</summary>
public sealed class PlanningServiceTests : IAsyncLifetime, IDisposable
{
    private readonly WebApplication app = PlanningService.Build([
        "--urls",
        "http://127.0.0.1:0",
        "--Logging:LogLevel:Default",
        "None",
    ]);

    private readonly HttpClient client = new(new SocketsHttpHandler { UseProxy = false });
    private readonly MeterListener listener = new();
    private readonly Channel<string> measured = Channel.CreateUnbounded<string>();

    public async Task InitializeAsync()
    {
        object? ownMeters = app.Services.GetService(typeof(IMeterFactory));
        listener.InstrumentPublished = (instrument, _) =>
        {
            if (instrument.Meter.Scope == ownMeters && instrument.Meter.Name == "FastDufp.ServiceSample")
            {
                listener.EnableMeasurementEvents(instrument);
            }
        };
        listener.SetMeasurementEventCallback<int>((meter, change, _, _) => Note($"{meter.Name} {change:+0;-0}"));
        listener.SetMeasurementEventCallback<double>((meter, _, tags, _) => Note($"{meter.Name} {tags[0].Value}"));
        listener.Start();

        await app.StartAsync();
        client.BaseAddress = new Uri(app.Urls.Single());
    }

    public async Task DisposeAsync() => await app.DisposeAsync();

    public void Dispose()
    {
        client.Dispose();
        listener.Dispose();
    }

    [Fact]
    public async Task A_request_gets_a_plan_that_passes_the_check_and_is_measured()
    {
        using HttpResponseMessage response = await PostAsync("/plan?seconds=60", Examples.Detour);

        Assert.Equal(HttpStatusCode.OK, response.StatusCode);
        Solution plan = Solution.Load(await response.Content.ReadAsStreamAsync());
        CheckResult check = plan.Check(Instance.Load(new MemoryStream(Encoding.UTF8.GetBytes(Examples.Detour))));
        Assert.Equal((true, 1.0), (check.IsValid, plan.Objective));
        Assert.Equal(["plans.active +1", "plans.active -1", "plans.duration Gap"], await NextMeasuredAsync(3));
    }

    [Fact]
    public async Task A_client_that_leaves_cancels_its_solve()
    {
        using var leave = new CancellationTokenSource();
        Task request = PostAsync("/plan?seconds=60", HardInstance(), leave.Token);
        Assert.Equal(["plans.active +1"], await NextMeasuredAsync(1));

        await leave.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => request);
        Assert.Equal(["plans.active -1", "plans.duration Cancelled"], await NextMeasuredAsync(2));
    }

    [Theory]
    [InlineData("/plan", "\"steps\": 0", "steps")]
    [InlineData("/plan", "\"steps\" 3", "line 4")]
    [InlineData("/plan?seconds=61", "\"steps\": 3", "at most 60")]
    [InlineData("/plan?seconds=NaN", "\"steps\": 3", "above 0")]
    public async Task Bad_input_is_refused_with_its_cause(string path, string steps, string cause)
    {
        string instance = Examples.Detour.Replace("\"steps\": 3", steps, StringComparison.Ordinal);
        using HttpResponseMessage response = await PostAsync(path, instance);

        Assert.Equal(HttpStatusCode.BadRequest, response.StatusCode);
        Assert.Contains(cause, await response.Content.ReadAsStringAsync(), StringComparison.Ordinal);
    }

    // Packing changing demands into full links, with a gap that no solve closes.
    private static string HardInstance()
    {
        const int Steps = 12,
            Links = 10,
            Flows = 60;
        var random = new Random(1);
        var builder = new InstanceBuilder(Steps) { OverflowAllowance = 0 };
        for (int link = 0; link < Links; link++)
        {
            builder.AddArc("here", $"via {link}", 900).AddArc($"via {link}", "there", 900);
        }

        for (int flow = 0; flow < Flows; flow++)
        {
            double[] demands = [.. Enumerable.Range(0, Steps).Select(_ => 100 + (100 * random.NextDouble()))];
            builder.AddCommodity(null, "here", "there", Series.ByStep(demands));
        }

        using var json = new MemoryStream();
        builder.Build().Save(json);
        return Encoding.UTF8.GetString(json.ToArray());
    }

    private Task<HttpResponseMessage> PostAsync(string path, string body, CancellationToken cancellation = default) =>
        client.PostAsync(path, new StringContent(body), cancellation);

    private void Note(string measurement) => measured.Writer.TryWrite(measurement);

    // The timeout only turns a hang into a failure.
    private async Task<string[]> NextMeasuredAsync(int count) =>
        await measured.Reader.ReadAllAsync().Take(count).ToArrayAsync().AsTask().WaitAsync(TimeSpan.FromMinutes(3));
}

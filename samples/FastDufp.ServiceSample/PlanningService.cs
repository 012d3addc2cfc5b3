using Microsoft.AspNetCore.RateLimiting;

namespace FastDufp.ServiceSample;

/// <summary>
/// Answers <c>POST /plan?seconds=N</c>, whose body is an instance, with a solution. It is a sample for trusted clients:
/// it has no authentication, and no limit on the memory of a solve.
/// </summary>
internal static class PlanningService
{
    private const double MostSeconds = 60;
    private const string Solves = "solves";

    public static WebApplication Build(string[] args)
    {
        WebApplicationBuilder builder = WebApplication.CreateSlimBuilder(args);
        builder.Services.AddSingleton<PlanningMetrics>();

        // More solves than cores would only make each plan worse. A few requests wait, and the rest get a 503.
        builder.Services.AddRateLimiter(limiter => limiter.AddConcurrencyLimiter(Solves, options =>
            {
                options.PermitLimit = Environment.ProcessorCount;
                options.QueueLimit = 16;
            }));

        WebApplication app = builder.Build();
        app.UseRateLimiter();
        app.MapPost("/plan", PlanAsync).RequireRateLimiting(Solves);
        return app;
    }

    private static async Task<IResult> PlanAsync(HttpContext http, PlanningMetrics metrics, double seconds = 2)
    {
        if (seconds is not (> 0 and <= MostSeconds))
        {
            return Results.Problem($"seconds must be above 0 and at most {MostSeconds}", statusCode: 400);
        }

        try
        {
            Instance instance = await ReadAsync(http.Request);
            var options = new SolveOptions { TimeLimit = TimeSpan.FromSeconds(seconds), Threads = 1 };

            // When the client leaves, the solve stops and frees its core.
            Solution plan = await metrics.MeasureAsync(() => Solver.SolveAsync(instance, options, http.RequestAborted));
            using var json = new MemoryStream();
            plan.Save(json);
            return Results.Bytes(json.ToArray(), "application/json");
        }
        catch (InvalidInputException fault)
        {
            return Results.Problem(fault.Message, statusCode: 400);
        }
    }

    // Load reads synchronously, which the server forbids on a request's own stream.
    private static async Task<Instance> ReadAsync(HttpRequest request)
    {
        using var body = new MemoryStream();
        await request.Body.CopyToAsync(body, request.HttpContext.RequestAborted);
        body.Position = 0;
        return Instance.Load(body);
    }
}

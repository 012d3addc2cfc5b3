using System.CommandLine;
using System.Diagnostics;
using FastDufp.Model;

namespace FastDufp.Bench.Embedding;

/// <summary>What a process pays that solves all day: a planner's garbage, and many small solves side by side.</summary>
internal static class EmbeddingBenchmark
{
    private const int ForecastSteps = 12;
    private const int Solves = 1000;
    private const int AtATime = 8;
    private const int Rounds = 4;

    public static Command Create()
    {
        var command = new Command("embedding", "The bytes of a warm Planner call, and 1,000 small solves at once.");
        command.SetAction(_ =>
        {
            var day = Instance.Load(ReferenceData.PathOf("operators", "abilene-110x288-load-1.5.json.gz"));
            Instance[] forecasts =
            [
                .. Enumerable
                    .Range(0, day.Steps - ForecastSteps)
                    .Select(first =>
                        InstanceWindow.Cut(day, first, first + ForecastSteps, flow => day.Flows[flow].InitialArcs!)
                    ),
            ];
            PlanEach(forecasts);
            SolveMany(forecasts);
        });
        return command;
    }

    private static void PlanEach(Instance[] forecasts)
    {
        (double Kilobytes, Solution Plan)[] calls = [];
        for (int round = 0; round < 2; round++)
        {
            var planner = new Planner(new SolveOptions { WorkLimit = 10 });
            calls = Array.ConvertAll(forecasts, forecast => Measure(planner, forecast));
        }

        double[] kilobytes = Array.ConvertAll(calls, call => call.Kilobytes);
        Console.WriteLine(
            $"A warm Planner call, of {calls.Length}: median {kilobytes.Median():0} KB, "
                + $"mean {kilobytes.Average():0} KB, most {kilobytes.Max():0} KB; "
                + $"mean {calls.Average(call => call.Plan.Elapsed.TotalMilliseconds):0.0} ms"
        );

        static (double, Solution) Measure(Planner planner, Instance forecast)
        {
            long before = GC.GetTotalAllocatedBytes(precise: true);
            Solution plan = planner.Plan(forecast);
            return ((GC.GetTotalAllocatedBytes(precise: true) - before) / 1e3, plan);
        }
    }

    /// <summary>A work limit gives both ways the same work, and the same plans.</summary>
    private static void SolveMany(Instance[] instances)
    {
        var options = new SolveOptions { WorkLimit = 2 };
        Console.WriteLine(
            $"\n| {Solves} solves, at a time | seconds | sum of objectives | live heap MB | process MB |"
        );
        Console.WriteLine("|--:|--:|--:|--:|--:|");
        for (int round = 0; round < 2 * Rounds; round++)
        {
            var parallel = new ParallelOptions { MaxDegreeOfParallelism = round % 2 == 0 ? 1 : AtATime };
            var objectives = new double[Solves];
            var clock = Stopwatch.StartNew();
            Parallel
                .ForAsync(0, Solves, parallel, async (solve, cancellation) =>
                {
                    Instance instance = instances[solve % instances.Length];
                    objectives[solve] = (await Solver.SolveAsync(instance, options, cancellation)).Objective;
                })
                .Wait();
            Console.WriteLine(
                $"| {parallel.MaxDegreeOfParallelism} | {clock.Elapsed.TotalSeconds:0.00} | {objectives.Sum():0.0} "
                    + $"| {GC.GetTotalMemory(forceFullCollection: true) / 1e6:0.0} | {Environment.WorkingSet / 1e6:0} |"
            );
        }
    }
}

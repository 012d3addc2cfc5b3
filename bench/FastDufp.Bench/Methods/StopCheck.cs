using System.CommandLine;
using System.Diagnostics;
using FastDufp.Bench.Paper;
using FastDufp.Formats;

namespace FastDufp.Bench.Methods;

/// <summary>
/// How long each way of solving takes to return a valid plan, once it is cancelled or its time is up.
/// </summary>
internal static class StopCheck
{
    private const double MostSeconds = 0.2;
    private const double FirstMoment = 0.005;

    private delegate (Solution Plan, Instance Of) Solve(SolveOptions options, CancellationToken cancellation);

    public static Command Create()
    {
        var files = new Argument<string[]>("INSTANCE")
        {
            Description = "Default: a small grid, a large grid and a constellation.",
        };
        var ways = new Option<string?>("--solvers")
        {
            Description = "Comma-separated; also windows and planner. Default: all.",
        };
        var moments = new Option<int>("--moments")
        {
            Description = "How often each is cancelled.",
            DefaultValueFactory = _ => 8,
        };
        var latest = new Option<double>("--latest")
        {
            Description = "The last moment, in seconds.",
            DefaultValueFactory = _ => 1.5,
        };
        var threads = new Option<int>("--threads") { DefaultValueFactory = _ => 1 };
        var command = new Command(
            "stops",
            "Stops each solver at many moments, and times how long it takes to return a valid plan."
        )
        {
            files,
            ways,
            moments,
            latest,
            threads,
        };
        command.SetAction(parsed =>
        {
            string[] paths = parsed.GetValue(files) is [_, ..] named
                ? named
                :
                [
                    PaperData.FileOf("hard-12-0"),
                    PaperData.FileOf("hard-90-0"),
                    ReferenceData.PathOf("constellation", "starlink-shell.json.gz"),
                ];
            int count = parsed.GetValue(moments);

            // Set-up has many short phases and search has few long ones, so the moments thin out.
            double[] times =
            [
                .. Enumerable
                    .Range(1, count)
                    .Select(moment => FirstMoment + (parsed.GetValue(latest) * Math.Pow((double)moment / count, 2.5))),
            ];
            double worst = 0;
            foreach (string path in paths)
            {
                var instance = Instance.Load(path);
                Console.WriteLine(
                    $"{Path.GetFileName(path),-30}{"with a plan",12}{"longest s",11}{"CPU s",8}{"at s",7}{"past a time limit s",21}"
                );
                foreach (
                    (string name, Solve solve) in WaysOf(instance)
                        .Where(way => MethodsBenchmark.IsListed(parsed.GetValue(ways), way.Name))
                )
                {
                    worst = Math.Max(
                        worst,
                        Measure(
                            name,
                            solve,
                            new SolveOptions
                            {
                                Threads = parsed.GetValue(threads),
                                TimeLimit = Timeout.InfiniteTimeSpan,
                            },
                            times
                        )
                    );
                }
            }

            Console.WriteLine($"longest of all: {worst:0.000} s, against {MostSeconds} s");
            return worst <= MostSeconds ? 0 : 1;
        });
        return command;
    }

    private static IEnumerable<(string Name, Solve Solve)> WaysOf(Instance instance)
    {
        foreach (SolverKind solver in Enum.GetValues<SolverKind>())
        {
            yield return (EnumNames.Of(solver), (options, cancellation) =>
                (Solver.Solve(instance, options with { Solver = solver }, cancellation), instance)
            );
        }

        yield return ("windows", (options, cancellation) =>
            (Solver.Solve(instance, options with { Window = 4 }, cancellation), instance)
        );
        yield return ("planner", Forecasts(instance));
    }

    /// <summary>
    /// The planner keeps the time limit of its first forecast, so later ones, which are carried over, are cancelled
    /// before it.
    /// </summary>
    private static Solve Forecasts(Instance instance)
    {
        Planner? planner = null;
        return (options, cancellation) =>
        {
            planner ??= new Planner(options);
            return (planner.Plan(instance, stepsElapsed: 0, cancellation), planner.Instance!);
        };
    }

    private static double Measure(string name, Solve solve, SolveOptions options, double[] times)
    {
        double overrun;
        try
        {
            // This also compiles the code.
            double limit = 1.1 * times[^1];
            (Solution plan, Instance of) = solve(options with { TimeLimit = TimeSpan.FromSeconds(limit) }, default);
            overrun = plan.Check(of).IsValid ? Math.Max(0, plan.Elapsed.TotalSeconds - limit) : double.PositiveInfinity;
        }
        catch (InvalidInputException)
        {
            Console.WriteLine($"  {name,-28}  its model is too large");
            return 0;
        }

        Stop[] stops = [.. times.Select(time => Cancel(solve, options, time))];
        Stop slowest = stops.MaxBy(stop => stop.Seconds)!;
        double worst = Math.Max(overrun, slowest.Seconds);
        Console.WriteLine(
            $"  {name,-28}{$"{stops.Count(stop => stop.HasPlan)} of {stops.Length}",12}{slowest.Seconds,11:0.000}"
                + $"{stops.Max(stop => stop.CpuSeconds),8:0.000}{slowest.At,7:0.00}{overrun,21:0.000}"
                + (worst <= MostSeconds ? "" : " *")
        );
        return worst;
    }

    private static Stop Cancel(Solve solve, SolveOptions options, double time)
    {
        GC.Collect();
        using var cancellation = new CancellationTokenSource();
        Task<((Solution Plan, Instance Of)? Result, long Ended, TimeSpan Cpu)> run = Task.Factory.StartNew(
            () => (TrySolve(), Stopwatch.GetTimestamp(), Environment.CpuUsage.TotalTime),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        run.Wait(TimeSpan.FromSeconds(time));
        (long cancelled, TimeSpan cpu) = (Stopwatch.GetTimestamp(), Environment.CpuUsage.TotalTime);
        cancellation.Cancel();
        bool isValid = run.Result.Result is not var (plan, of) || plan.Check(of).IsValid;
        double seconds = isValid
            ? Math.Max(0, Stopwatch.GetElapsedTime(cancelled, run.Result.Ended).TotalSeconds)
            : double.PositiveInfinity;
        return new Stop(time, run.Result.Result is not null, seconds, Math.Max(0, (run.Result.Cpu - cpu).TotalSeconds));

        (Solution, Instance)? TrySolve()
        {
            try
            {
                return solve(options, cancellation.Token);
            }
            catch (OperationCanceledException)
            {
                return null;
            }
        }
    }

    private sealed record Stop(double At, bool HasPlan, double Seconds, double CpuSeconds);
}

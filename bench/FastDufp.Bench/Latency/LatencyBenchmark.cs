using System.CommandLine;
using System.Diagnostics;

namespace FastDufp.Bench.Latency;

/// <summary>
/// What a tiny solve costs with default options: through the installed tool, and through a warm call of the API.
/// </summary>
internal static class LatencyBenchmark
{
    private const int Processes = 21,
        Calls = 2000;
    private const double ToolTargetMilliseconds = 300,
        CallTargetMilliseconds = 1;

    // Long enough for tiered compilation to finish.
    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(3);

    public static Command Create()
    {
        var command = new Command(
            "latency",
            "A tiny solve: the installed tool from start to exit, and a warm call of the API."
        );
        command.SetAction(_ =>
        {
            // The direct road is overloaded at step 2 and gone at step 3. One change settles both, but only if it comes
            // early.
            Instance instance = new InstanceBuilder(steps: 3) { OverflowAllowance = 0 }
                .AddArc("A", "C", Series.ByStep(10, 10, null))
                .AddArc("A", "B", 10)
                .AddArc("B", "C", 10)
                .AddCommodity("video", "A", "C", Series.ByStep(6, 8, 8), initialPath: ["A", "C"])
                .AddCommodity("backup", "A", "C", Series.ByStep(4, 4, null), initialPath: ["A", "C"])
                .Build();
            double[] tool = ToolTimes(instance),
                calls = CallTimes(instance);

            Console.WriteLine(
                "| milliseconds | runs | least | median | 95th percentile | target |\n|---|--:|--:|--:|--:|---|"
            );
            return
                Show("installed tool, start to exit", tool, ToolTargetMilliseconds)
                & Show("warm call of the API", calls, CallTargetMilliseconds)
                ? 0
                : 1;
        });
        return command;
    }

    private static double[] ToolTimes(Instance instance)
    {
        using var scratch = new ScratchFolder();
        Run(
            "dotnet",
            "pack",
            Path.Combine(ReferenceData.RepositoryRoot, "src", "FastDufp.Cli"),
            "-o",
            scratch.PathOf("packages")
        );
        Run(
            "dotnet",
            "tool",
            "install",
            "FastDufp.Cli",
            "--tool-path",
            scratch.PathOf("tool"),
            "--source",
            scratch.PathOf("packages")
        );
        instance.Save(scratch.PathOf("network.json"));
        return
        [
            .. Enumerable
                .Range(0, Processes)
                .Select(_ =>
                {
                    double seconds = Run(
                        scratch.PathOf("tool/fastdufp"),
                        "solve",
                        scratch.PathOf("network.json"),
                        "-o",
                        scratch.PathOf("plan.json")
                    ).Seconds;
                    RequireOptimum(Solution.Load(scratch.PathOf("plan.json")));
                    return 1000 * seconds;
                }),
        ];
    }

    private static double[] CallTimes(Instance instance)
    {
        for (var clock = Stopwatch.StartNew(); clock.Elapsed < WarmUp;)
        {
            Solver.Solve(instance);
        }

        return
        [
            .. Enumerable
                .Range(0, Calls)
                .Select(_ =>
                {
                    long start = Stopwatch.GetTimestamp();
                    RequireOptimum(Solver.Solve(instance));
                    return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
                }),
        ];
    }

    private static FreshProcess Run(string program, params string[] arguments) =>
        FreshProcess.Of(program, arguments) is var run && run.ExitCode == 0
            ? run
            : throw new InvalidOperationException($"{program} {arguments[0]}: {run.Out}{run.Error}");

    private static void RequireOptimum(Solution plan)
    {
        if (plan is not { Status: SolutionStatus.Optimal, Objective: 1 })
        {
            throw new InvalidOperationException(
                $"The optimum is 1, but the plan is {plan.Status} at {plan.Objective}."
            );
        }
    }

    private static bool Show(string measure, double[] times, double target)
    {
        bool isMet = times.Median() < target;
        Console.WriteLine(
            $"| {measure} | {times.Length} | {times.Min():0.###} | {times.Median():0.###} "
                + $"| {times.Order().ElementAt(times.Length * 95 / 100):0.###} "
                + $"| median under {target}: {(isMet ? "met" : "MISSED")} |"
        );
        return isMet;
    }
}

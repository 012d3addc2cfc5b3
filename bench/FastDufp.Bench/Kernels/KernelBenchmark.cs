using System.CommandLine;
using System.Diagnostics;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using FastDufp.Model;
using FastDufp.Solvers.Annealing;
using Perfolizer.Horology;

namespace FastDufp.Bench.Kernels;

/// <summary>
/// Vector against scalar shortest paths, pricing on one thread against two, and what pricing and search allocate once
/// warm.
/// </summary>
internal static class KernelBenchmark
{
    private const int PricingRounds = 100;

    public static Command Create()
    {
        var command = new Command(
            "kernels",
            "The vector kernels under BenchmarkDotNet, the speed-up from threads, and allocation."
        );
        command.SetAction(_ =>
        {
            CompareWidths();
            Console.WriteLine(
                "\n| instance | pricing, one thread | two threads | speed-up | of two separate pricers "
                    + "| bytes a round | bytes a second of search |\n|---|--:|--:|--:|--:|--:|--:|"
            );
            Array.ForEach(PricedProblem.Names, MeasurePricingAndSearch);
        });
        return command;
    }

    private static void CompareWidths()
    {
        Job job = Job
            .Default.WithToolchain(InProcessEmitToolchain.Instance)
            .WithWarmupCount(3)
            .WithIterationCount(8)
            .WithIterationTime(TimeInterval.FromMilliseconds(100))
            .WithEvaluateOverhead(false);
        Summary summary = BenchmarkRunner.Run<ShortestPathKernels>(DefaultConfig.Instance.AddJob(job));
        ILookup<string, double> times = summary.Reports.ToLookup(
            report => report.BenchmarkCase.Descriptor.WorkloadMethod.Name,
            report => report.ResultStatistics!.Median
        );
        double scalar = times[nameof(ShortestPathKernels.ScalarDijkstra)].GeometricMean();
        foreach (IGrouping<string, double> method in times)
        {
            Console.WriteLine(
                $"{method.Key}: {scalar / method.GeometricMean():0.0}x the speed of scalar Dijkstra (geometric mean)"
            );
        }
    }

    private static void MeasurePricingAndSearch(string name)
    {
        using PricedProblem one = new(name),
            other = new(name),
            two = new(name, threads: 2);
        (double One, double Two, double Apart)[] seconds =
        [
            .. Enumerable
                .Range(0, 9)
                .Select(_ => (SecondsOfRound(one), SecondsOfRound(two), SecondsOfRoundApart(one, other))),
        ];
        double alone = seconds.Select(pair => pair.One).Median(),
            shared = seconds.Select(pair => pair.Two).Median(),
            apart = seconds.Select(pair => pair.Apart).Median();
        long pricingBytes = BytesOf(() => SecondsOfRound(two)) / PricingRounds;

        var annealer = Annealer.Create(one.Problem, new SearchSpace(one.Problem), new SeededRandom(0));
        annealer.Restart(one.Relaxation, new Schedule(), one.Unlimited);
        annealer.Run(0, 0.5, 1e9, 0, one.Unlimited);
        long searchBytes = BytesOf(() => annealer.Run(0.5, 1, 1e9, 0, one.Unlimited));
        Console.WriteLine(
            $"| {name} | {1000 * alone:0.00} ms | {1000 * shared:0.00} ms | {alone / shared:0.00}x "
                + $"| {alone / apart:0.00}x | {pricingBytes} | {searchBytes} |"
        );
    }

    private static double SecondsOfRound(PricedProblem problem)
    {
        long began = Stopwatch.GetTimestamp();
        for (int round = 0; round < PricingRounds; round++)
        {
            problem.Price();
        }

        return Stopwatch.GetElapsedTime(began).TotalSeconds / PricingRounds;
    }

    /// <summary>Two threads that share nothing, which is the most that the machine gives.</summary>
    private static double SecondsOfRoundApart(PricedProblem one, PricedProblem other)
    {
        Task<double> theirs = Task.Factory.StartNew(() => SecondsOfRound(other), TaskCreationOptions.LongRunning);
        return (SecondsOfRound(one) + theirs.Result) / 4;
    }

    private static long BytesOf(Action work)
    {
        long before = GC.GetTotalAllocatedBytes(precise: true);
        work();
        return GC.GetTotalAllocatedBytes(precise: true) - before;
    }
}

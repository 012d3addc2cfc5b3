using System.CommandLine;
using FastDufp.Bench.Paper;

namespace FastDufp.Bench.Batch;

/// <summary>
/// The authors' 108 instances as a batch: two jobs against one, and whether memory grows with the number of solves.
/// </summary>
internal static class BatchBenchmark
{
    private const double TargetSpeedUp = 1.7;

    // A leak would show as memory that grows with the solves. Which two solves meet, and when the collector runs, moves
    // the peak a little.
    private const double FlatGrowth = 1.15;

    public static Command Create() =>
        new("batch", "The authors' instances as a batch, on one thread for each solve.")
        {
            Part("speed", "Two jobs against one. It needs two idle cores.", defaultWork: 300, Speed),
            Part("memory", "The peak of two jobs, for 1, 3, 10 and 30 times the solves.", defaultWork: 20, Memory),
        };

    private static Command Part(string name, string description, int defaultWork, Func<int, bool> measure)
    {
        var work = new Option<int>("--work-limit")
        {
            Description = "Work for each solve.",
            DefaultValueFactory = _ => defaultWork,
        };
        var command = new Command(name, description) { work };
        command.SetAction(parsed =>
        {
            Console.WriteLine(
                ReferenceData.SkipReason is { } reason
                    ? $"skipped: {reason}"
                    : "| solves | jobs | seconds | peak MB |\n|--:|--:|--:|--:|"
            );
            return ReferenceData.SkipReason is not null || measure(parsed.GetValue(work)) ? 0 : 1;
        });
        return command;
    }

    private static bool Speed(int work)
    {
        double speedUp = Batch(work, jobs: 1, seeds: 1).Seconds / Batch(work, jobs: 2, seeds: 1).Seconds;
        return Verdict($"two jobs against one: {speedUp:0.00}x, target {TargetSpeedUp}x", speedUp >= TargetSpeedUp);
    }

    private static bool Memory(int work)
    {
        double[] peaks = Array.ConvertAll([1, 3, 10, 30], seeds => Batch(work, jobs: 2, seeds).PeakMegabytes);
        double growth = peaks.Max() / peaks[0];
        return Verdict(
            $"memory for up to thirty times the solves: {growth:0.00}x, flat up to {FlatGrowth}x",
            growth <= FlatGrowth
        );
    }

    private static bool Verdict(string figure, bool isMet)
    {
        Console.WriteLine($"\n{figure}: {(isMet ? "met" : "MISSED")}");
        return isMet;
    }

    private static FreshProcess Batch(int work, int jobs, int seeds)
    {
        string[] files = [.. PaperData.Instances().Select(instance => instance.File)];
        using var scratch = new ScratchFolder();
        var run = FreshProcess.OfCommand([
            "batch",
            .. files,
            "--work-limit",
            $"{work}",
            "--threads",
            "1",
            "--jobs",
            $"{jobs}",
            "--seed",
            $"1-{seeds}",
            "-o",
            scratch.Root,
        ]);
        Console.WriteLine($"| {files.Length * seeds} | {jobs} | {run.Seconds:0.0} | {run.PeakMegabytes:0} |");
        return run;
    }
}

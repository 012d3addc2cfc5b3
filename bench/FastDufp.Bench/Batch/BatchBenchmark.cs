using System.CommandLine;
using FastDufp.Bench.Paper;

namespace FastDufp.Bench.Batch;

/// <summary>The authors' 108 instances as a batch, with one job and with two, and whether memory grows with the number of solves.</summary>
internal static class BatchBenchmark
{
    private const double TargetSpeedUp = 1.7;

    // A leak would show as memory that grows with the solves. The collector's own timing moves the peak by a few per cent.
    private const double FlatGrowth = 1.15;

    public static Command Create()
    {
        var work = new Option<int>("--work-limit") { Description = "Work for each solve.", DefaultValueFactory = _ => 100 };
        var command = new Command("batch", "A batch with two jobs against one, and its memory.") { work };
        command.SetAction(parsed => Run(parsed.GetValue(work)) ? 0 : 1);
        return command;
    }

    private static bool Run(int work)
    {
        if (ReferenceData.SkipReason is { } reason)
        {
            Console.WriteLine($"skipped: {reason}");
            return true;
        }

        string[] files = [.. PaperData.Instances().Select(instance => instance.File)];
        Console.WriteLine("| solves | jobs | seconds | peak MB |\n|--:|--:|--:|--:|");
        FreshProcess one = Batch(files, work, jobs: 1, seeds: 1), two = Batch(files, work, jobs: 2, seeds: 1), longer = Batch(files, work, jobs: 2, seeds: 3);
        double speedUp = one.Seconds / two.Seconds, growth = longer.PeakMegabytes / two.PeakMegabytes;
        Console.WriteLine($"\ntwo jobs against one: {speedUp:0.00}x, target {TargetSpeedUp}x: {(speedUp >= TargetSpeedUp ? "met" : "MISSED")}");
        Console.WriteLine($"memory for three times the solves: {growth:0.00}x, flat up to {FlatGrowth}x: {(growth <= FlatGrowth ? "met" : "MISSED")}");
        return speedUp >= TargetSpeedUp && growth <= FlatGrowth;
    }

    private static FreshProcess Batch(string[] files, int work, int jobs, int seeds)
    {
        using var scratch = new ScratchFolder();
        var run = FreshProcess.OfCommand(["batch", .. files, "--work-limit", $"{work}", "--threads", "1", "--jobs", $"{jobs}", "--seed", $"1-{seeds}", "-o", scratch.Root]);
        Console.WriteLine($"| {files.Length * seeds} | {jobs} | {run.Seconds:0.0} | {run.PeakMegabytes:0} |");
        return run;
    }
}

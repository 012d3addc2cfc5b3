using System.CommandLine;
using FastDufp.Bench.Paper;
using FastDufp.Generators.Paper;
using FastDufp.Graphs.Lanes;
using FastDufp.Paths;
using FastDufp.Running;

namespace FastDufp.Bench.Generate;

/// <summary>How near the generated instances are to the authors', and how long the largest take to make.</summary>
internal static class GenerateBenchmark
{
    private const int Seeds = 10;
    private const double TargetSeconds = 2;

    private static readonly string[] Measures = ["arcs", "commodities", "minimum_changes"];

    public static Command Create()
    {
        var command = new Command("generate", "The generators against the authors' instances, and their speed.");
        command.SetAction(_ => IsFaithful() & IsQuick() ? 0 : 1);
        return command;
    }

    private static bool IsFaithful()
    {
        if (ReferenceData.SkipReason is { } reason)
        {
            Console.WriteLine($"comparison skipped: {reason}");
            return true;
        }

        List<Dictionary<string, string>> authors = PaperData.Table("best.csv");
        Console.WriteLine(
            $"Mean of {Seeds} seeds over the mean of the authors' files; in brackets, the size where they differ most.\n"
        );
        Console.WriteLine("| data set | arcs | commodities | minimum changes | target |\n|---|--:|--:|--:|---|");
        bool allMet = true;
        foreach (PaperDataset dataset in PaperDataset.All)
        {
            ILookup<string, Dictionary<string, string>> rows = authors
                .Where(row => row["instance"].Split('-')[0] == dataset.Family)
                .ToLookup(row => row["instance"].Split('-')[1]);
            if (rows.Count == 0)
            {
                continue;
            }

            (int Value, double[] Ours, double[] Theirs)[] sizes =
            [
                .. dataset.Values.Select(value =>
                    (
                        value,
                        Means(Enumerable.Range(0, Seeds).Select(seed => MeasuresOf(dataset.Generate(value, 0, seed)))),
                        Means(
                            rows[$"{value}"]
                                .Select(row =>
                                    Array.ConvertAll(Measures, measure => PaperData.Number(row, measure)!.Value)
                                )
                        )
                    )
                ),
            ];
            double[] differences =
            [
                .. Means(sizes.Select(size => size.Ours))
                    .Zip(Means(sizes.Select(size => size.Theirs)), (ours, theirs) => (ours / theirs) - 1),
            ];
            IEnumerable<string> cells = differences.Select(
                (difference, measure) =>
                {
                    (int value, double worst) = sizes
                        .Select(size => (size.Value, Difference: (size.Ours[measure] / size.Theirs[measure]) - 1))
                        .MaxBy(size => Math.Abs(size.Difference));
                    return $"{difference:+0.0%;-0.0%;0.0%} ({worst:+0%;-0%;0%} at {value})";
                }
            );
            double tolerance = dataset.RecipeOf(dataset.Values[0]).Graph == GraphKind.Random ? 0.25 : 0.15;
            bool isMet = differences.All(difference => Math.Abs(difference) <= tolerance);
            Console.WriteLine(
                $"| {dataset.Name} | {string.Join(" | ", cells)} | within {tolerance:0%}: {(isMet ? "met" : "MISSED")} |"
            );
            allMet &= isMet;
        }

        return allMet;
    }

    private static bool IsQuick()
    {
        using var scratch = new ScratchFolder();
        Console.WriteLine(
            "\nFrom the start of the process to the written file.\n\n| instance | seconds | MB | target |\n|---|--:|--:|---|"
        );
        bool allMet = true;
        foreach (PaperDataset dataset in PaperDataset.All)
        {
            var run = FreshProcess.OfCommand(
                "generate",
                "dataset",
                dataset.Name,
                "--values",
                $"{dataset.Values[^1]}",
                "--repetitions",
                "1",
                "-o",
                scratch.Root
            );
            bool isMet = run.Seconds < TargetSeconds;
            Console.WriteLine(
                $"| {dataset.Family}-{dataset.Values[^1]} | {run.Seconds:0.00} | {run.PeakMegabytes:0} "
                    + $"| under {TargetSeconds} s: {(isMet ? "met" : "MISSED")} |"
            );
            allMet &= isMet;
        }

        var shell = FreshProcess.OfCommand(
            "generate",
            "constellation",
            "--random-stations",
            "1000",
            "--commodities",
            "100000",
            "--steps",
            "100",
            "-o",
            scratch.PathOf("shell.json.gz")
        );
        Console.WriteLine(
            $"| Starlink, 1,000 stations, 100,000 commodities, 100 steps | {shell.Seconds:0.00} | {shell.PeakMegabytes:0} | none |"
        );
        return allMet;
    }

    private static double[] MeasuresOf(Instance instance)
    {
        using var team = new WorkerTeam(1);
        return
        [
            instance.ArcCount,
            instance.CommodityCount,
            new Problem(instance, team, VectorWidths.Widest).HoldingTimes.MinimumChanges(),
        ];
    }

    private static double[] Means(IEnumerable<double[]> rows)
    {
        double[][] all = [.. rows];
        return [.. Measures.Select((_, measure) => all.Average(row => row[measure]))];
    }
}

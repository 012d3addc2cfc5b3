using System.CommandLine;
using System.Diagnostics;
using FastDufp.Bench.Paper;
using Published = System.Collections.Generic.Dictionary<
    (string Instance, string Algorithm),
    System.Collections.Generic.Dictionary<string, string>
>;

namespace FastDufp.Bench.Methods;

/// <summary>
/// Each solver, in both forms, against its own rows of published.csv. Results go to a file as they come, so that a run
/// can be resumed.
/// </summary>
internal static class SolverComparison
{
    private const double MostChanges = 1.1,
        MostExtraOverflowRatio = 0.02,
        LeastSpeedUp = 20;

    public static Command Create()
    {
        var command = new Command(
            "solvers",
            "Runs what the results file lacks, then compares all that it holds for the chosen solvers with the published runs."
        );
        var file = new Option<string>("--results")
        {
            Description = "The results file.",
            DefaultValueFactory = _ => Path.Combine(Path.GetTempPath(), "fastdufp-methods.csv"),
        };
        var solvers = new Option<string?>("--solvers")
        {
            Description =
                $"Comma-separated, from: {string.Join(", ", Variant.All.Select(variant => variant.Name).Distinct())}. Default: all.",
        };
        var asPublished = new Option<bool?>("--as-published")
        {
            Description = "Only the published form; with false, only the default one. Default: both.",
        };
        var unpublished = new Option<bool>("--unpublished")
        {
            Description = "Also run where the authors have no result.",
        };
        var reportOnly = new Option<bool>("--report-only") { Description = "Run nothing." };
        foreach (Option option in (Option[])[file, solvers, asPublished, unpublished, reportOnly])
        {
            command.Add(option);
        }

        Func<ParseResult, List<PaperInstance>> instances = MethodsBenchmark.AddInstanceFlags(command);
        command.SetAction(parsed =>
        {
            string path = parsed.GetRequiredValue(file);
            Published published = PaperData
                .Table("published.csv")
                .ToDictionary(row => (row["instance"], row["algorithm"]));
            Variant[] variants =
            [
                .. Variant.All.Where(variant =>
                    MethodsBenchmark.IsListed(parsed.GetValue(solvers), variant.Name)
                    && parsed.GetValue(asPublished) != !variant.Settings.AsPublished
                ),
            ];
            foreach (Variant variant in parsed.GetValue(reportOnly) ? [] : variants)
            {
                RunMissing(
                    path,
                    variant,
                    instances(parsed)
                        .Where(instance =>
                            parsed.GetValue(unpublished)
                            || published.ContainsKey((instance.Name, variant.PublishedName))
                        )
                );
            }

            return Report(Read(path), variants, published) ? 0 : 1;
        });
        return command;
    }

    private static List<SolverResult> Read(string path) =>
        File.Exists(path) ? [.. File.ReadLines(path).Skip(1).Select(SolverResult.Parse)] : [];

    private static void RunMissing(string path, Variant variant, IEnumerable<PaperInstance> instances)
    {
        var options = new SolveOptions
        {
            Solver = variant.Solver,
            Paper = variant.Settings,
            Threads = 1,
        };
        List<SolverResult> known = Read(path);
        bool isWarm = false;
        foreach (
            PaperInstance instance in instances.Where(instance =>
                !known.Exists(result => (result.Instance, result.Variant) == (instance.Name, variant.Label))
            )
        )
        {
            if (!isWarm)
            {
                WarmUp(options);
                isWarm = true;
            }

            string line = Run(instance, variant, options).Line;
            File.AppendAllLines(path, File.Exists(path) ? [line] : [SolverResult.Header, line]);
            Console.Error.WriteLine(line);
        }
    }

    // The runtime compiles a method in full only after it has been called for a while.
    private static void WarmUp(SolveOptions options)
    {
        var instance = Instance.Load(PaperData.FileOf("hard-6-1"));
        var span = TimeSpan.FromSeconds(1.5);
        for (var clock = Stopwatch.StartNew(); clock.Elapsed < span;)
        {
            Solver.Solve(instance, options with { TimeLimit = span });
        }
    }

    private static SolverResult Run(PaperInstance paper, Variant variant, SolveOptions options)
    {
        var instance = Instance.Load(paper.File);
        TimeSpan before = Environment.CpuUsage.TotalTime;
        Solution solution = Solver.Solve(instance, options);
        double cpuSeconds = (Environment.CpuUsage.TotalTime - before).TotalSeconds;
        using var process = Process.GetCurrentProcess();
        double allowance = instance.OverflowCosts().Sum(cost => cost.Allowance);
        return solution.Check(instance) is { IsValid: false } check
            ? throw new InvalidOperationException($"{variant.Label} on {paper.Name}: {check.Fault}")
            : new SolverResult(
                paper.Name,
                variant.Label,
                solution.PathChanges,
                solution.ExcessOverflow,
                allowance,
                solution.Elapsed.TotalSeconds,
                cpuSeconds,
                process.PeakWorkingSet64 / 1e6
            );
    }

    /// <summary>Returns whether every target is met. A missed one is starred.</summary>
    private static bool Report(List<SolverResult> results, Variant[] variants, Published published)
    {
        bool allMet = true;
        Console.WriteLine(
            "| solver | family | runs | sizes | changes / published | overflow ratio | published | faster by CPU time | by wall time |"
        );
        Console.WriteLine("|---|---|---|---|---|---|---|---|---|");
        foreach (Variant variant in variants)
        {
            var compared = results.Where(result =>
                result.Variant == variant.Label && published.ContainsKey((result.Instance, variant.PublishedName))
            );
            foreach (
                var family in compared
                    .GroupBy(result => result.Instance.Split('-')[0])
                    .OrderBy(family => family.Key, StringComparer.Ordinal)
            )
            {
                double changes = Statistics.GeometricMean(
                    family.Select(result => result.PathChanges / Theirs(result, "path_changes"))
                );
                double ours = family.Average(result => result.ExcessOverflow / result.Allowance),
                    theirs = family.Average(result => Theirs(result, "excess_overflow") / result.Allowance);
                double byCpu = Statistics.GeometricMean(
                    family.Select(result => Theirs(result, "seconds") / result.CpuSeconds)
                );
                double byWall = Statistics.GeometricMean(
                    family.Select(result => Theirs(result, "seconds") / result.Seconds)
                );
                int[] sizes =
                [
                    .. family.Select(result =>
                        int.Parse(result.Instance.Split('-')[1], System.Globalization.CultureInfo.InvariantCulture)
                    ),
                ];
                Console.WriteLine(
                    $"| {variant.Label} | {family.Key} | {family.Count()} | {sizes.Min()}-{sizes.Max()} "
                        + $"| {changes:0.000}{Star(changes <= MostChanges)} "
                        + $"| {ours:0.000}{Star(ours <= theirs + MostExtraOverflowRatio)} "
                        + $"| {theirs:0.000} "
                        + $"| {byCpu:0.0} "
                        + $"| {byWall:0.0}{Star(byWall >= LeastSpeedUp || !variant.HasSpeedTarget)} |"
                );
            }

            double Theirs(SolverResult result, string column) =>
                PaperData.Number(published[(result.Instance, variant.PublishedName)], column)!.Value;
        }

        return allMet;

        string Star(bool isMet)
        {
            allMet &= isMet;
            return isMet ? "" : " *";
        }
    }
}

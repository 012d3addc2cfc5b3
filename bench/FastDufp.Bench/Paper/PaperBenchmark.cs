using System.CommandLine;

namespace FastDufp.Bench.Paper;

/// <summary>
/// Solves the authors' instances, each in a fresh process, checks every answer, and compares with the best published
/// runs.
/// </summary>
internal static class PaperBenchmark
{
    public static Command Create()
    {
        var instances = new InstanceOptions();
        var solver = new Option<string>("--solver") { Description = "The method.", DefaultValueFactory = _ => "auto" };
        var asPublished = new Option<bool>("--as-published") { Description = "The method with nothing added." };
        var keep = new Option<string?>("--keep") { Description = "A folder in which to keep the solutions." };
        var command = new Command("paper", "The authors' instances against best.csv, by family.")
        {
            instances.Seconds,
            instances.Only,
            solver,
            asPublished,
            keep,
        };
        command.SetAction(parsed =>
        {
            using var scratch = new ScratchFolder();
            string folder = Directory.CreateDirectory(parsed.GetValue(keep) ?? scratch.Root).FullName;
            string[] method =
            [
                "--solver",
                parsed.GetRequiredValue(solver),
                $"--as-published={parsed.GetValue(asPublished)}",
            ];
            double limit = parsed.GetValue(instances.Seconds);
            Console.WriteLine(
                "| instance | objective | lower bound | certificate | published | seconds | MB |\n|---|--:|--:|--:|--:|--:|--:|"
            );
            List<Result> results =
            [
                .. PaperData
                    .Instances()
                    .Where(instance => instances.Includes(parsed, instance.Name))
                    .Select(instance => Solve(instance, method, limit, Path.Combine(folder, instance.Name + ".json"))),
            ];
            PrintFamilies(results);
            PrintChecks(results, limit);
            return results.TrueForAll(result => result.Fault is null) ? 0 : 1;
        });
        return command;
    }

    private static Result Solve(PaperInstance instance, string[] method, double limit, string output)
    {
        var process = FreshProcess.OfCommand([
            "solve",
            instance.File,
            .. method,
            "--time-limit",
            $"{limit}",
            "-o",
            output,
        ]);
        var solution = Solution.Load(output);
        string? fault = solution.Check(Instance.Load(instance.File)).Fault
            ?? (
                solution.Certificate?.Bound > instance.HorizonLp * (1 + 1e-7)
                    ? "the certificate is above the LP's value"
                : solution.LowerBound > (instance.Optimum ?? instance.PublishedBest) + 1e-6
                    ? "the lower bound is above a known plan"
                : null
            );
        Console.WriteLine(
            $"| {instance.Name} | {solution.Objective:0.##} | {solution.LowerBound:0.##} "
                + $"| {solution.Certificate?.Bound:0.00} | {instance.PublishedBest:0.##} "
                + $"| {solution.Elapsed.TotalSeconds:0.00} | {process.PeakMegabytes:0} |{fault}"
        );
        return new Result(instance, solution, process.PeakMegabytes, fault);
    }

    private static void PrintFamilies(List<Result> results)
    {
        Console.WriteLine(
            "\n| family | instances | no worse than published | objective / published | median certified gap "
                + "| median gap | proven optimal |\n|---|--:|--:|--:|--:|--:|--:|"
        );
        foreach (var family in results.GroupBy(result => result.Instance.Family).Concat(results.GroupBy(_ => "all")))
        {
            double[] ratios =
            [
                .. family.Select(result => result.Solution.Objective / result.Instance.PublishedBest).OfType<double>(),
            ];
            Console.WriteLine(
                $"| {family.Key} | {family.Count()} | {ratios.Count(ratio => ratio <= 1 + 1e-9)} of {ratios.Length} "
                    + $"| {ratios.GeometricMean():0.000} "
                    + $"| {100 * family.Select(result => result.CertifiedGap).Median():0.00}% "
                    + $"| {100 * family.Select(result => result.Solution.Gap ?? 1).Median():0.00}% "
                    + $"| {family.Count(result => result.Solution.Status == SolutionStatus.Optimal)} |"
            );
        }
    }

    private static void PrintChecks(List<Result> results, double limit)
    {
        // A run ends once its plan is proven, so its certificate need not have come near the LP.
        Result? weakest = results
            .Where(result => result.Instance.HorizonLp > 0 && !result.IsProvenByRounding)
            .MinBy(result => result.ShareOfLp);
        Result? largest = results.MaxBy(result => result.PeakMegabytes);
        Console.WriteLine(
            "\nLeast certificate over the LP, "
                + $"where rounding it up does not prove the plan: {weakest?.ShareOfLp:0.0000} "
                + $"({weakest?.Instance.Name})"
        );
        Console.WriteLine(
            "Minimum changes as in best.csv: "
                + $"{results.Count(result => result.Solution.MinimumChanges == result.Instance.MinimumChanges)} of "
                + $"{results.Count}"
        );
        Console.WriteLine($"Most memory: {largest?.PeakMegabytes:0} MB ({largest?.Instance.Name})");
        Console.WriteLine(
            "Longest overrun of the time limit: "
                + $"{results.Select(result => result.Solution.Elapsed.TotalSeconds - limit).Append(0).Max():0.000} s"
        );
        Console.WriteLine($"Faults: {results.Count(result => result.Fault is not null)}");
    }

    private sealed record Result(PaperInstance Instance, Solution Solution, double PeakMegabytes, string? Fault)
    {
        public double CertifiedGap => Solution.GapBetween(Solution.Objective, Solution.Certificate?.Proves) ?? 1;

        public double? ShareOfLp => (Solution.Certificate?.Bound ?? 0) / Instance.HorizonLp;

        public bool IsProvenByRounding =>
            Solution.Status == SolutionStatus.Optimal
            && Solution.Check(FastDufp.Instance.Load(Instance.File)).IsLowerBoundCertified;
    }
}

using System.CommandLine;
using System.Diagnostics;
using FastDufp.Bench.Paper;
using FastDufp.Formats;
using FastDufp.Tests.Oracles;

namespace FastDufp.Bench.Operators;

/// <summary>Whole days of backbone traffic, each solved in a fresh process and then checked.</summary>
internal static class OperatorsBenchmark
{
    private const string Folder = "operators";
    private const string Extension = ".json.gz";

    public static Command Create()
    {
        var instances = new InstanceOptions();
        var rules = new Option<bool>("--rules")
        {
            Description = "The days with service rules, in place of the others.",
        };
        var command = new Command(Folder, "Days of backbone traffic, against their LP values and known plans.")
        {
            instances.Seconds,
            instances.Only,
            rules,
        };
        command.SetAction(parsed =>
        {
            IEnumerable<string> names = Directory
                .GetFiles(ReferenceData.PathOf(Folder), "*" + Extension)
                .Select(file => Path.GetFileName(file)[..^Extension.Length])
                .Where(name => name.EndsWith("-rules", StringComparison.Ordinal) == parsed.GetValue(rules))
                .Where(name => instances.Includes(parsed, name))
                .Order(StringComparer.Ordinal);
            return Run(names, parsed.GetValue(instances.Seconds)) ? 0 : 1;
        });
        return command;
    }

    /// <summary>False when a bound is above what the reference allows.</summary>
    private static bool Run(IEnumerable<string> names, double seconds)
    {
        var reference = PaperData.Table("reference.csv", Folder).ToDictionary(row => row["instance"]);
        Console.WriteLine(
            "instance,objective,lower_bound,gap,status,certificate_over_lp,known_plan,"
                + "new_paths,needless_detours,seconds,check_seconds,megabytes"
        );
        List<Solution> solutions = [];
        bool isSound = true;
        foreach (string name in names)
        {
            string file = ReferenceData.PathOf(Folder, name + Extension);
            var run = CheckedSolve.Of(file, "--time-limit", $"{seconds}");
            Dictionary<string, string> known = reference.GetValueOrDefault(name) ?? [];
            Print(name, Instance.Load(file), run, known);
            solutions.Add(run.Solution);
            isSound &= !(run.Solution.Certificate?.Proves > PaperData.Number(known, "lp_at_most") + 0.01);
            isSound &= !(run.Solution.LowerBound > PaperData.Number(known, "known_plan") + 0.01);
        }

        double[] gaps = [.. solutions.Select(solution => solution.Gap ?? 1)];
        Console.Error.WriteLine(
            $"median gap {gaps.Median():0.00%}, worst {gaps.DefaultIfEmpty().Max():0.00%}, "
                + $"{solutions.Count(solution => solution.Status == SolutionStatus.Optimal)} of {gaps.Length} proven"
                + (isSound ? "" : "; A BOUND IS ABOVE THE REFERENCE")
        );
        return isSound;
    }

    private static void Print(string name, Instance instance, CheckedSolve run, Dictionary<string, string> known)
    {
        Solution solution = run.Solution;
        var clock = Stopwatch.StartNew();
        solution.Check(instance);
        double checkSeconds = clock.Elapsed.TotalSeconds;
        var detours = new Detours(instance, solution);
        Console.WriteLine(
            $"{name},{solution.Objective:0.##},{solution.LowerBound:0.##},{solution.Gap:0.00000},"
                + $"{EnumNames.Of(solution.Status)},"
                + $"{solution.Certificate?.Proves / PaperData.Number(known, "lp_at_least"):0.00000},"
                + $"{PaperData.Number(known, "known_plan")},{detours.NewPaths},{detours.CountNeedless()},"
                + $"{run.Seconds:0.00},{checkSeconds:0.00},{run.Process.PeakMegabytes:0}"
        );
    }
}

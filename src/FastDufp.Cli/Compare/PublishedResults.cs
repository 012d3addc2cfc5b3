using FastDufp.Graphs.Lanes;
using FastDufp.Model;
using FastDufp.Paths;
using FastDufp.Running;
using FastDufp.Tables;

namespace FastDufp.Cli.Compare;

/// <summary>The runs of the paper's authors. Their table has no ratios and no time-outs, so both are worked out here.</summary>
internal static class PublishedResults
{
    private static readonly Dictionary<string, string> Counterparts = new(StringComparer.OrdinalIgnoreCase)
    {
        ["SRR arc node"] = "srr-arc-node",
        ["SRR arc path"] = "srr-arc-path",
        ["SRR restricted"] = "srr-restricted",
        ["SRR restricted multi-time-step"] = "srr-restricted-multi-step",
        ["SRR path-combination"] = "srr-path-sequence",
        ["SRR path-combination restricted"] = "srr-path-sequence-restricted",
        ["B&B restricted short"] = "bb-restricted-short",
        ["B&B restricted medium"] = "bb-restricted-medium",
        ["B&B restricted long"] = "bb-restricted-long",
    };

    /// <summary>The ratios come from the instances that lie beside the table, since generated instances have the same names as theirs.</summary>
    public static Run[] Read(string path, IReadOnlyList<Run> ownRuns, TableOptions options, CommandContext context)
    {
        Run[] rows = ResultsFile.Read(path, options, context);
        Method[] methods = [.. rows.Select(run => MethodOf(run.Method.Label)).Distinct()];
        ILookup<string, string> files = Directory.EnumerateFiles(Path.GetDirectoryName(Path.GetFullPath(path))!).Where(InstanceFile.HasKnownExtension).ToLookup(InstanceFile.NameOf);
        List<Run> runs = [];
        int missing = 0;
        foreach (IGrouping<string, Run> group in rows.GroupBy(run => run.Subject.Name))
        {
            context.Cancellation.ThrowIfCancellationRequested();
            missing += files.Contains(group.Key) ? 0 : 1;
            (Subject subject, double? minimumChanges, double? allowance) = files[group.Key].FirstOrDefault() is { } file
                ? FactsOf(file, group.Key)
                : FactsOf(group.First(), [.. ownRuns.Where(run => run.Subject.Name == group.Key)]);
            Run[] finished = [.. group.Select(run => run with
            {
                Subject = subject, Method = MethodOf(run.Method.Label), MinimumChanges = run.MinimumChanges ?? minimumChanges, Allowance = allowance,
            })];
            runs.AddRange([.. finished, .. methods.Except(finished.Select(run => run.Method)).Select(method => new Run(subject, method, Outcome.TimedOut))]);
        }

        if (missing > 0)
        {
            context.Warn(path, [$"{Wording.Count(missing, "instance")} not found beside it, so taken to be the same as those of the same name in the results; ratios that still cannot be worked out are left out"]);
        }

        return [.. runs];
    }

    private static Method MethodOf(string algorithm) => new($"{algorithm} (published)", Counterparts.GetValueOrDefault(algorithm, algorithm), IsPublished: true);

    private static (Subject, double?, double?) FactsOf(string file, string name) => InvalidInputException.Blaming(file, () =>
    {
        Instance instance = InstanceFile.Load(file);
        using var team = new WorkerTeam(1);
        var problem = new Problem(instance, team, VectorWidths.Widest);
        problem.HoldingTimes.RequireRoutes();
        var subject = new Subject(name, instance.NodeCount, instance.Steps, instance.CommodityCount, instance.ArcCount);
        return (subject, (double?)problem.HoldingTimes.MinimumChanges(), (double?)problem.OverflowCosts.Sum(cost => cost.Allowance));
    });

    private static (Subject, double?, double?) FactsOf(Run published, Run[] namesakes) => (
        namesakes.FirstOrDefault(published).Subject,
        namesakes.Max(run => run.MinimumChanges),
        namesakes.Where(run => run.StatedOverflowRatio > 0).Max(run => run.ExcessOverflow / run.StatedOverflowRatio));
}

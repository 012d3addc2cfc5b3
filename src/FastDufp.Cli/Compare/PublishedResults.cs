using FastDufp.Model;
using FastDufp.Reports;
using FastDufp.Tables;

namespace FastDufp.Cli.Compare;

/// <summary>
/// The runs of the paper's authors. Their table has no ratios and no time-outs, so both are worked out here.
/// </summary>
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

    /// <summary>
    /// The ratios come from the instances that lie beside the table, since generated instances have the same names as
    /// theirs.
    /// </summary>
    public static List<RunRow> Read(
        string path,
        IReadOnlyList<RunRow> ownRows,
        TableOptions options,
        CommandContext context
    )
    {
        RunRow[] rows = ResultsFile.Read(path, options, context);
        string[] algorithms = [.. rows.Select(row => row.Run.Solver).Distinct()];
        ILookup<string, string> files = Directory
            .EnumerateFiles(Path.GetDirectoryName(Path.GetFullPath(path))!)
            .Where(InstanceFile.HasKnownExtension)
            .ToLookup(InstanceFile.NameOf);
        List<RunRow> published = [];
        foreach (IGrouping<string, RunRow> instance in rows.GroupBy(row => row.Run.Instance))
        {
            context.Cancellation.ThrowIfCancellationRequested();
            RunRow facts = files[instance.Key].FirstOrDefault() is { } file
                ? FactsOf(file, context.Cancellation)
                : FactsOf(instance.First(), [.. ownRows.Where(row => row.Run.Instance == instance.Key)]);
            IEnumerable<RunRow> timeOuts = algorithms
                .Except(instance.Select(row => row.Run.Solver))
                .Select(algorithm => TimeOut(instance.Key, algorithm));
            published.AddRange(instance.Concat(timeOuts).Select(row => AsPublished(row, facts)));
        }

        if (rows.Select(row => row.Run.Instance).Distinct().Count(name => !files.Contains(name)) is > 0 and int missing)
        {
            string warning =
                $"{Wording.Count(missing, "instance")} not found beside it, so taken to be the same as "
                + "those of the same name in the results; ratios that still cannot be worked out are left out";
            context.Warn(path, [warning]);
        }

        return published;
    }

    private static RunRow TimeOut(string instance, string algorithm) =>
        new(
            new RunResult
            {
                Instance = instance,
                Solver = algorithm,
                Outcome = RunOutcome.TimedOut,
            }
        );

    private static RunRow AsPublished(RunRow row, RunRow facts)
    {
        string algorithm = row.Run.Solver;
        RunResult run = row.Run with
        {
            Label = $"{algorithm} (published)",
            Solver = Counterparts.GetValueOrDefault(algorithm, algorithm),
            IsPublished = true,
        };
        row = row with
        {
            Run = run,
            MinimumChanges = row.MinimumChanges ?? facts.MinimumChanges,
            Allowance = facts.Allowance,
        };
        return row.SizedAs(facts.Run);
    }

    /// <summary>
    /// The instance's size, minimum changes and allowance. Even a solve without work tells the minimum.
    /// </summary>
    private static RunRow FactsOf(string file, CancellationToken cancellation)
    {
        Instance instance = InstanceFile.Load(file);
        var firstPlanOnly = new SolveOptions { WorkLimit = 0, Threads = 1 };
        Solution plan = InvalidInputException.Blaming(file, () => Solver.Solve(instance, firstPlanOnly, cancellation));
        return new RunRow(RunResult.Of(file, instance, plan))
        {
            MinimumChanges = plan.MinimumChanges,
            Allowance = Enumerable.Range(1, instance.Steps).Sum(step => instance.OverflowAllowance[step]),
        };
    }

    private static RunRow FactsOf(RunRow published, RunRow[] namesakes) =>
        new(namesakes.FirstOrDefault(published).Run)
        {
            MinimumChanges = namesakes.Max(row => row.MinimumChanges),
            Allowance = namesakes
                .Where(row => row.Run.OverflowRatio > 0)
                .Max(row => row.ExcessOverflow / row.Run.OverflowRatio),
        };
}

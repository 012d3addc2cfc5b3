using System.Collections;
using System.CommandLine;
using FastDufp.Cli.Batch;
using FastDufp.Model;

namespace FastDufp.Cli.Commands;

/// <summary><c>batch</c>: every instance, by every solver, by every seed.</summary>
internal sealed class BatchCommand
{
    private readonly CommandContext context;
    private readonly SolveFlags solveFlags;
    private readonly Option[] solveOptions;
    private readonly Option threads;
    private readonly Argument<string[]> paths = new("PATH")
    {
        Description = "Instances (.json, .json.gz, .p), and folders of them.",
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly Option<string?> output = OutputFolder.Option("The folder for the plans and results.csv.");
    private readonly Option<SolverKind[]> solvers = ListFlags.Choices<SolverKind>(
        "--solver",
        "The methods. Default: auto."
    );
    private readonly Option<int[]> seeds = ListFlags.Integers("--seed", "The seeds, as in 1,2,3 or 0-9. Default: 0.");
    private readonly Option<int?> parallelJobs = Flags.Number(
        "--jobs",
        "N",
        "Solves to run at once. Default: cores divided by --threads.",
        1,
        1024
    );
    private readonly Option<Shard?> shard = Shard.Flag();
    private readonly Option<string?> start = new("--start")
    {
        Description = "A solution to start from, or a folder of them such as an earlier batch's; no result is worse.",
        HelpName = "PATH",
    };
    private readonly Option<bool> skipUnroutable = new("--skip-unroutable")
    {
        Description = "Leave out each commodity at the steps where it has no route, and write PLAN.instance.json.",
    };
    private readonly Option<bool> profile = new("--profile")
    {
        Description = "Write time, calls and allocation by phase to PLAN.profile.json beside each plan.",
    };
    private readonly Option<bool> report = new("--report")
    {
        Description = "Write a page, PLAN.html, beside each plan.",
    };
    private readonly Option<bool> json = Flags.Json();

    private BatchCommand(Command command, CommandContext context)
    {
        this.context = context;
        solveFlags = new SolveFlags(command);
        Array.ForEach<Option>([start, skipUnroutable, profile], command.Add);
        threads = command.Options.Single(option => option.Name == "--threads");
        threads.Description = "Threads for one solve. Default: 1.";
        solveOptions = [.. command.Options.Except([threads]).OrderBy(option => option.Name, StringComparer.Ordinal)];
        seeds.Aliases.Add("--seeds");
        command.Add(paths);
        Array.ForEach<Option>([output, solvers, seeds, parallelJobs, shard, report, json], command.Add);
    }

    public static Command Create(CommandContext context)
    {
        Command command = Flags.Command(
            "batch",
            "Solve many instances, by many solvers and seeds. The same command again resumes where it stopped.",
            "batch instances --solver auto --seed 0-2 --time-limit 5 -o results"
        );
        command.SetAction(new BatchCommand(command, context).Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        string folderPath = parsed.GetValue(output) is { Length: > 0 } path
            ? path
            : throw new UsageException("--output is empty");
        BatchInput[] inputs = BatchInputs.Find(parsed.GetRequiredValue(paths), folderPath);
        BatchJob[] jobs =
        [
            .. from input in inputs
            from solver in parsed.GetValue(solvers)!.DefaultIfEmpty(SolverKind.Auto).Order()
            from seed in parsed.GetValue(seeds)!.DefaultIfEmpty(0).Order()
            select new BatchJob(input, solver, seed),
        ];
        SolveOptions options = solveFlags.Read(parsed);
        PaperFlags.RequireFit(options.Paper, parsed.GetValue(solvers)!);
        int threadCount = options.Threads ?? 1;
        var settings = new BatchSettings(options with { Threads = threadCount }, SettingsOf(parsed, threadCount))
        {
            Starts = parsed.GetValue(start) is { } startPath ? new StartingPlans(startPath, folderPath) : null,
            SkipsUnroutable = parsed.GetValue(skipUnroutable),
            WantsProfile = parsed.GetValue(profile),
            WantsReport = parsed.GetValue(report),
        };
        var folder = new ResultFolder(folderPath);
        FolderClashes.Refuse(folder, inputs, settings.Starts);
        if (parsed.GetValue(solvers)!.Any(SolverKinds.IsOfPaper))
        {
            FolderClashes.RefuseOtherForm(folder, options.Paper.AsPublished);
        }

        BatchProgress progress = new BatchRunner(context, folder, jobs, settings).Run(
            parsed.GetValue(shard) ?? Shard.Whole,
            parsed.GetValue(parallelJobs) ?? Math.Max(1, Environment.ProcessorCount / threadCount)
        );
        PrintSummary(progress, folder.TablePath, parsed.GetValue(json));
        return progress.Ended < progress.Total ? ExitCode.Interrupted
            : progress.Failed > 0 ? ExitCode.Fault
            : ExitCode.Done;
    }

    // Taken from the flags, so that one that is added to solve can never be missed when a result is reused.
    private string SettingsOf(ParseResult parsed, int threadCount) =>
        string.Join(
            ' ',
            solveOptions
                .Select(option =>
                    (
                        option.Name,
                        Value: parsed.GetResult(option) is { Implicit: false } result
                            ? result.GetValueOrDefault<object>()
                            : null
                    )
                )
                .Where(flag => flag.Value is not null)
                .Append((threads.Name, Value: threadCount))
                .Select(flag =>
                    $"{flag.Name.TrimStart('-')}={(flag.Value is IList list ? string.Join('+', list.Cast<object>()) : flag.Value)}"
                )
        );

    private void PrintSummary(BatchProgress progress, string table, bool asJson)
    {
        int left = progress.Total - progress.Ended;
        if (asJson)
        {
            context.PrintJson(lines =>
            {
                lines.Number("jobs", progress.Total);
                lines.Number("solved", progress.Solved);
                lines.Number("reused", progress.Reused);
                lines.Number("failed", progress.Failed);
                lines.Number("left", left);
                lines.Field("results").WriteStringValue(table);
            });
            return;
        }

        string resume = left > 0 ? $", {left} left, which the same command resumes" : "";
        context.PrintRow(
            "Jobs",
            $"{Wording.Count(progress.Total, "job")}: {progress.Solved} solved, {progress.Reused} reused, {progress.Failed} failed{resume}"
        );
        context.PrintRow("Results", table);
    }
}

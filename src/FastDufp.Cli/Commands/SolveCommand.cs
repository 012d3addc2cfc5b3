using System.CommandLine;
using FastDufp.Cli.Reports;
using FastDufp.Cli.Terminal;
using FastDufp.Formats;
using FastDufp.Linear.Files;
using FastDufp.Running;

namespace FastDufp.Cli.Commands;

/// <summary><c>solve</c>, and <c>demo</c>, which is the same on a built-in instance.</summary>
internal sealed class SolveCommand
{
    private const double DemoSeconds = 3;

    // Even a route without segments takes this much of a file.
    private const long LeastBytesPerRoute = 32;

    private readonly CommandContext context;
    private readonly SolveFlags solveFlags;
    private readonly UnroutableFlags unroutable;
    private readonly Option<string?> output = Flags.Output("Write the solution here; gzipped when the name ends in .gz.");
    private readonly Option<SolverKind?> solver = Flags.Choice<SolverKind>("--solver", $"The method. Default: auto.{SolverHelp.Lines}");
    private readonly Option<int?> seed = SolveFlags.Seed();
    private readonly Option<string?> start = new("--start") { Description = "A solution to start from; the result is never worse.", HelpName = "SOLUTION" };
    private readonly Option<double?> saveEvery = Flags.Number(
        "--save-every", "SECONDS", "While solving, keep the best plan in the file of -o, rewriting it at most this often. --start takes it up again.", 0.0, 1e9);

    private readonly Option<string?> report = new("--report") { Description = "Write a page that shows the plan here.", HelpName = "FILE.html" };
    private readonly Option<bool> profile = new("--profile") { Description = "Show time, calls and allocation by phase, and best and bound over time." };
    private readonly Option<bool> json = Flags.Json();

    private SolveCommand(Command command, CommandContext context)
    {
        this.context = context;
        command.Add(output);
        command.Add(solver);
        solveFlags = new SolveFlags(command);
        command.Add(seed);
        command.Add(start);
        command.Add(saveEvery);
        unroutable = new UnroutableFlags(command);
        command.Add(report);
        command.Add(profile);
        command.Add(json);
    }

    public static Command Create(CommandContext context)
    {
        Command command = Flags.Command("solve", "Plan the routes of an instance, and prove how near the optimum they are.", "solve network.json -o plan.json --time-limit 5");
        Argument<string> file = Flags.File("INSTANCE", "The instance (.json or .json.gz).");
        command.Add(file);
        var solve = new SolveCommand(command, context);
        command.SetAction(parsed =>
        {
            string path = parsed.GetRequiredValue(file);
            return solve.Run(parsed, path, context.LoadInstance(path), solve.ReadOptions(parsed));
        });
        return command;
    }

    public static Command CreateDemo(CommandContext context)
    {
        Command command = Flags.Command("demo", $"Solve a built-in instance for {DemoSeconds} s and show the result.", "demo --save-instance demo.json -o plan.json");
        var save = new Option<string?>("--save-instance") { Description = "Write the built-in instance here.", HelpName = "FILE" };
        command.Add(save);
        var solve = new SolveCommand(command, context);
        command.SetAction(parsed =>
        {
            Instance instance = DemoInstance.Create();
            string? path = parsed.GetValue(save);
            if (path is not null)
            {
                instance.Save(path);
            }

            SolveOptions options = solve.ReadOptions(parsed);
            bool hasLimit = options.TimeLimit is not null || options.WorkLimit is not null;
            return solve.Run(parsed, path ?? "demo", instance, hasLimit ? options : options with { TimeLimit = TimeSpan.FromSeconds(DemoSeconds) });
        });
        return command;
    }

    private static void Save(Instance instance, Solution solution, string instancePath, string? outputPath, string? reportPath)
    {
        bool isSaved = false;
        try
        {
            if (outputPath is not null)
            {
                solution.Save(outputPath);
                isSaved = true;
            }

            if (reportPath is not null)
            {
                // An interrupted solve still gets its report.
                PlanReport.Write(new PlanAnalysis(instance, solution, CancellationToken.None), instancePath, reportPath);
            }
        }
        catch (IOException fault) when (!isSaved)
        {
            throw Rescue.After(fault, "plan.json.gz", solution.Save);
        }
    }

    private void SaveAsItGoes(Solution plan, IReadOnlyList<UnroutableSteps> leftOut, string path)
    {
        try
        {
            plan.LeftOut = leftOut;
            plan.Save(path);
        }
        catch (IOException fault)
        {
            context.Warn("--save-every", [$"{fault.Message}; the solve goes on"]);
        }
    }

    private SolveOptions ReadOptions(ParseResult parsed)
    {
        SolveOptions options = solveFlags.Read(parsed) with { Solver = parsed.GetValue(solver) ?? SolverKind.Auto, Seed = parsed.GetValue(seed) ?? 0 };
        options = options with { Profile = parsed.GetValue(profile) ? new Profile() : null };
        if (parsed.GetValue(start) is { } path)
        {
            options = options with { Start = SolutionReader.Read(path, needsFigures: false) };
            context.Warn(path, options.Start.Warnings);
        }

        return options;
    }

    private int Run(ParseResult parsed, string path, Instance instance, SolveOptions options)
    {
        string? outputPath = parsed.GetValue(output), reportPath = parsed.GetValue(report);
        Flags.CheckOutput(outputPath, path);
        Flags.CheckOutput(reportPath, path, parsed.GetValue(start) ?? "");
        Flags.CheckDistinct(reportPath, outputPath);
        string? reducedPath = unroutable.ReducedPath(parsed, path, outputPath);
        Flags.CheckOutput(reducedPath, path, parsed.GetValue(start) ?? "");
        Flags.CheckDistinct(reducedPath, outputPath, reportPath);
        instance = unroutable.Reduce(parsed, context, path, instance, out IReadOnlyList<UnroutableSteps> leftOut);
        if (outputPath is not null)
        {
            OutputFile.CheckWritable(outputPath, LeastBytesPerRoute * instance.CommodityCount);
        }

        if (parsed.GetValue(saveEvery) is { } seconds)
        {
            string checkpointPath = outputPath ?? throw new UsageException("--save-every needs -o, the file to save to");
            options = options with { Checkpoint = plan => SaveAsItGoes(plan, leftOut, checkpointPath), CheckpointInterval = TimeSpan.FromSeconds(seconds) };
        }

        // This comes first, since a plan that is saved on the way cannot be checked without it.
        if (reducedPath is not null)
        {
            instance.Save(reducedPath);
        }

        Solution solution;
        using (var progress = new ProgressLine(context))
        {
            solution = UnroutableFlags.Suggesting(() =>
                InvalidInputException.Blaming(path, () => Solver.Solve(instance, options with { Progress = progress }, context.Cancellation)));
        }

        solution.LeftOut = leftOut;
        context.Warn(path, solution.Warnings);
        Save(instance, solution, path, outputPath, reportPath);
        if (parsed.GetValue(json))
        {
            context.PrintJson(lines =>
            {
                SolutionWriter.WriteSummary(lines, solution);
                ProfileSummary.Write(lines, options.Profile, solution);
            });
        }
        else
        {
            SolutionSummary.Print(context, instance, solution, outputPath);
            if (reducedPath is not null)
            {
                context.PrintRow("Reduced instance", $"written to {reducedPath}; check the plan against it");
            }

            if (reportPath is not null)
            {
                context.PrintRow("Report", $"written to {reportPath}");
            }

            ProfileSummary.Print(context.Out, options.Profile, solution);
        }

        return solution.StopReason == StopReason.Cancelled ? ExitCode.Interrupted : ExitCode.Done;
    }
}

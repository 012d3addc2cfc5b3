using System.CommandLine;
using FastDufp.Cli.Terminal;
using FastDufp.Files;
using FastDufp.Formats;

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
    private readonly Option<string?> output = Flags.Output(
        "Write the solution here; gzipped when the name ends in .gz."
    );
    private readonly Option<SolverKind?> solver = Flags.Choice<SolverKind>(
        "--solver",
        $"The method. Default: auto.{SolverHelp.Lines}"
    );
    private readonly Option<int?> seed = SolveFlags.Seed();
    private readonly Option<string?> start = new("--start")
    {
        Description = "A solution to start from; the result is never worse.",
        HelpName = "SOLUTION",
    };
    private readonly Option<double?> saveEvery = Flags.Number(
        "--save-every",
        "SECONDS",
        "While solving, keep the best plan in the file of -o, rewriting it at most this often. --start takes it up again.",
        0.0,
        1e9
    );

    private readonly OutputOption report = new("--report", "Write a page that shows the plan here.")
    {
        HelpName = "FILE.html",
    };

    private readonly Option<bool> profile = new("--profile")
    {
        Description = "Show time, calls and allocation by phase, and best and bound over time.",
    };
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
        Command command = Flags.Command(
            "solve",
            "Plan the routes of an instance, and prove how near the optimum they are.",
            "solve network.json -o plan.json --time-limit 5"
        );
        Argument<string> file = Flags.File("INSTANCE", "The instance (.json or .json.gz).");
        command.Add(file);
        var solve = new SolveCommand(command, context);
        command.SetAction(parsed =>
        {
            string path = parsed.GetRequiredValue(file);
            Instance instance = context.LoadInstance(path);
            SolveRehearsal.Expect(instance);
            return solve.Run(parsed, path, instance, solve.ReadOptions(parsed), solve.CheckOutputs(parsed, path));
        });
        return command;
    }

    public static Command CreateDemo(CommandContext context)
    {
        Command command = Flags.Command(
            "demo",
            $"Solve a built-in instance for {DemoSeconds} s and show the result.",
            "demo --save-instance demo.json -o plan.json"
        );
        var save = new OutputOption("--save-instance", "Write the built-in instance here.");
        command.Add(save);
        var solve = new SolveCommand(command, context);
        command.SetAction(parsed =>
        {
            Instance instance = Generator.Demo();
            SolveRehearsal.Expect(instance);
            string? path = parsed.GetValue(save);
            SolveOptions options = solve.ReadOptions(parsed);
            Flags.CheckOutput(path, parsed.GetValue(solve.start) ?? "");
            SolveOutputs outputs = solve.CheckOutputs(parsed, instancePath: null);
            Flags.CheckDistinct(path, outputs.Plan, outputs.Report, outputs.ReducedInstance);
            if (path is not null)
            {
                instance.Save(path);
            }

            bool hasLimit = options.TimeLimit is not null || options.WorkLimit is not null;
            options = hasLimit ? options : options with { TimeLimit = TimeSpan.FromSeconds(DemoSeconds) };
            return solve.Run(parsed, path ?? "demo", instance, options, outputs);
        });
        return command;
    }

    private void SaveAsItGoes(Solution plan, SolveWriter writer)
    {
        try
        {
            writer.SavePlan(plan);
        }
        catch (IOException fault)
        {
            context.Warn("--save-every", [$"{fault.Message}; the solve goes on"]);
        }
    }

    private SolveOptions ReadOptions(ParseResult parsed)
    {
        SolveOptions options = solveFlags.Read(parsed) with
        {
            Solver = parsed.GetValue(solver) ?? SolverKind.Auto,
            Seed = parsed.GetValue(seed) ?? 0,
        };
        PaperFlags.RequireFit(options.Paper, options.Solver);
        options = options with { CollectProfile = parsed.GetValue(profile) };
        if (parsed.GetValue(start) is { } path)
        {
            options = options with { Start = Solution.LoadStart(path) };
            context.Warn(path, options.Start.Warnings);
        }

        return options;
    }

    /// <summary>Fails unless all can be written, and none would replace an input or another.</summary>
    private SolveOutputs CheckOutputs(ParseResult parsed, string? instancePath)
    {
        string? planPath = parsed.GetValue(output),
            reportPath = parsed.GetValue(report);
        string[] inputs = [instancePath ?? "", parsed.GetValue(start) ?? ""];

        // A plan may replace its start, since it is never worse.
        Flags.CheckOutput(planPath, instancePath ?? "");
        Flags.CheckOutput(reportPath, inputs);
        KeptFormats.Protect(planPath, isPlan: true);
        KeptFormats.Protect(reportPath);
        Flags.CheckDistinct(reportPath, planPath);
        string? reducedPath = unroutable.ReducedPath(parsed, instancePath, planPath);
        Flags.CheckOutput(reducedPath, inputs);
        Flags.CheckDistinct(reducedPath, planPath, reportPath);
        bool canRewrite = planPath is not null && (!FileLocation.Of(planPath).IsStream || Flags.IsDiscarded(planPath));
        return parsed.IsGiven(saveEvery) && !canRewrite
            ? throw new UsageException("--save-every needs -o, the file to save to; a pipe or a device will not do")
            : new SolveOutputs(planPath, reportPath, reducedPath);
    }

    private int Run(ParseResult parsed, string path, Instance instance, SolveOptions options, SolveOutputs outputs)
    {
        (string? outputPath, string? reportPath, string? reducedPath) = outputs;
        instance = unroutable.Reduce(parsed, context, path, instance, out IReadOnlyList<UnroutableSteps> leftOut);
        if (outputPath is not null)
        {
            OutputFile.CheckWritable(outputPath, LeastBytesPerRoute * instance.CommodityCount);
        }

        var writer = new SolveWriter(context, outputs, instance, path);
        if (parsed.GetValue(saveEvery) is { } seconds)
        {
            options = options with
            {
                Checkpoint = plan => SaveAsItGoes(plan.WithLeftOut(leftOut), writer),
                CheckpointInterval = TimeSpan.FromSeconds(seconds),
            };
        }

        Solution solution;
        using (var progress = new ProgressLine(context))
        {
            solution = UnroutableFlags.Suggesting(() =>
                InvalidInputException.Blaming(path, () =>
                    Solver.Solve(instance, options with { Progress = progress }, context.Cancellation)
                )
            );
        }

        solution = leftOut.Count > 0 ? solution.WithLeftOut(leftOut) : solution;
        context.Warn(path, solution.Warnings);

        // The summary is of the plan in the file, which after an interruption may be an earlier one.
        Solution held = writer.SaveResult(solution);
        if (parsed.GetValue(json))
        {
            context.PrintJson(lines =>
            {
                SolutionWriter.WriteSummary(lines, held);
                ProfileSummary.Write(lines, solution);
            });
        }
        else
        {
            SolutionSummary.Print(context, instance, held, outputPath);
            if (reducedPath is not null)
            {
                context.PrintRow("Reduced instance", $"written to {reducedPath}; check the plan against it");
            }

            if (reportPath is not null)
            {
                context.PrintRow("Report", $"written to {reportPath}");
            }

            context.Print(ProfileSummary.TextOf(solution));
        }

        return solution.StopReason == StopReason.Cancelled ? ExitCode.Interrupted : ExitCode.Done;
    }
}

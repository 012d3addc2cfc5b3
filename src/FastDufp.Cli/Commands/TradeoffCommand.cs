using System.CommandLine;
using FastDufp.Cli.Terminal;
using FastDufp.Cli.Tradeoffs;
using FastDufp.Reports;

namespace FastDufp.Cli.Commands;

/// <summary><c>tradeoff</c>: plans from the fewest changes to the least overflow.</summary>
internal sealed class TradeoffCommand(CommandContext context)
{
    private readonly Argument<string> file = Flags.File("INSTANCE", "The instance (.json or .json.gz).");
    private readonly Option<string?> output = OutputFolder.Option(
        $"Write plan-01.json and so on, and their list {TradeoffFolder.ListName}, into this folder."
    );
    private readonly Option<double?> timeLimit = Flags.TimeLimit(
        "For all plans together. Default: 30 without a work limit, otherwise none."
    );
    private readonly Option<long?> workLimit = SolveFlags.WorkLimit();
    private readonly Option<int?> threads = SolveFlags.Threads();
    private readonly Option<int?> seed = SolveFlags.Seed();
    private readonly OutputOption report = new("--report", "Write a page that plots the plans here.")
    {
        HelpName = "FILE.html",
    };
    private readonly Option<bool> json = Flags.Json();

    public static Command Create(CommandContext context) => new TradeoffCommand(context).Describe();

    private Command Describe()
    {
        Command command = Flags.Command(
            "tradeoff",
            "Find up to ten plans, from the fewest changes to the least overflow.",
            "tradeoff network.json -o plans --report tradeoff.html"
        );
        output.Required = false;
        command.Add(file);
        foreach (Option option in (Option[])[output, timeLimit, workLimit, threads, seed, report, json])
        {
            command.Add(option);
        }

        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        string path = parsed.GetRequiredValue(file);
        string? page = parsed.GetValue(report);
        Instance instance = context.LoadInstance(path);
        TradeoffFolder? folder = parsed.GetValue(output) is { } name
            ? new(context, OutputFolder.Create(name), path)
            : null;
        foreach (string target in folder?.Targets ?? [])
        {
            Flags.CheckOutput(target, path);
            Flags.CheckDistinct(page, target);
        }

        folder?.RefuseOthersWork();
        Flags.CheckOutput(page, path);
        KeptFormats.Protect(page);

        Tradeoff tradeoff = Solve(parsed, path, instance);
        bool isInterrupted = tradeoff.StopReason == StopReason.Cancelled;
        string[]? files = folder?.Save(tradeoff);
        if (page is not null)
        {
            if (isInterrupted)
            {
                EarlierFile.SetAside(context, page);
            }

            string? title = string.IsNullOrWhiteSpace(instance.Name) ? Path.GetFileName(path) : null;
            new TradeoffReport(tradeoff) { Title = title }.SavePage(page);
        }

        if (parsed.GetValue(json))
        {
            context.PrintJson(lines => TradeoffSummary.Write(lines, tradeoff, files));
        }
        else
        {
            TradeoffSummary.Print(context, tradeoff, files, page);
        }

        return isInterrupted ? ExitCode.Interrupted : ExitCode.Done;
    }

    private Tradeoff Solve(ParseResult parsed, string path, Instance instance)
    {
        using var progress = new ProgressLine(context);
        var options = new TradeoffOptions
        {
            TimeLimit = parsed.GetValue(timeLimit) is { } seconds ? TimeSpan.FromSeconds(seconds) : null,
            WorkLimit = parsed.GetValue(workLimit),
            Threads = parsed.GetValue(threads),
            Seed = parsed.GetValue(seed) ?? 0,
            Progress = progress,
        };
        return InvalidInputException.Blaming(path, () => TradeoffSolver.Solve(instance, options, context.Cancellation));
    }
}

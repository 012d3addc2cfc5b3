using System.CommandLine;
using FastDufp.Reports;

namespace FastDufp.Cli.Commands;

/// <summary><c>report</c>: a page about one plan, and its routes and loads as tables.</summary>
internal static class ReportCommand
{
    public static Command Create(CommandContext context)
    {
        Command command = Flags.Command(
            "report",
            "Show a plan as one HTML page that works offline, or export it as CSV.",
            "report network.json plan.json -o plan.html"
        );
        Argument<string> instanceFile = Flags.File("INSTANCE", "The instance.");
        Argument<string> solutionFile = Flags.File(
            "SOLUTION",
            "The solution, from this or any other program. It is checked first."
        );
        Option<string?> page = Flags.Output("The HTML page to write.");
        var routes = new OutputOption("--routes", "Write a CSV row for each path that a commodity holds.");
        var loads = new OutputOption("--loads", "Write a CSV row for each arc at each step.");
        Option<bool> json = Flags.Json();
        command.Add(instanceFile);
        command.Add(solutionFile);
        Array.ForEach<Option>([page, routes, loads, json], command.Add);
        command.SetAction(parsed =>
        {
            string instancePath = parsed.GetRequiredValue(instanceFile),
                solutionPath = parsed.GetRequiredValue(solutionFile);
            Output[] outputs =
            [
                new("report", parsed.GetValue(page), (report, path) => report.SavePage(path)),
                new("routes", parsed.GetValue(routes), (report, path) => report.SaveRoutes(path)),
                new("loads", parsed.GetValue(loads), (report, path) => report.SaveLoads(path)),
            ];
            Output[] wanted = [.. outputs.Where(output => output.Path is not null)];
            Write(context, instancePath, solutionPath, wanted);
            if (parsed.GetValue(json))
            {
                context.PrintJson(lines =>
                    Array.ForEach(outputs, output => lines.Field(output.Name).WriteStringValue(output.Path))
                );
            }
            else
            {
                Array.ForEach(wanted, output =>
                    context.PrintRow(
                        char.ToUpperInvariant(output.Name[0]) + output.Name[1..],
                        $"written to {output.Path}"
                    )
                );
            }

            return ExitCode.Done;
        });
        return command;
    }

    private static void Write(CommandContext context, string instancePath, string solutionPath, Output[] outputs)
    {
        if (outputs.Length == 0)
        {
            throw new UsageException("say what to write: -o FILE.html, --routes FILE.csv or --loads FILE.csv");
        }

        foreach ((int index, Output output) in outputs.Index())
        {
            Flags.CheckOutput(output.Path, instancePath, solutionPath);
            KeptFormats.Protect(output.Path);
            Flags.CheckDistinct(output.Path, [.. outputs[..index].Select(earlier => earlier.Path)]);
        }

        Instance instance = context.LoadInstance(instancePath);
        var solution = Solution.Load(solutionPath);
        context.Warn(solutionPath, solution.Warnings);
        PlanReport report = Reporting.Of(instance, instancePath, solution, context.Cancellation);
        Array.ForEach(outputs, output => output.Write(report, output.Path!));
    }

    private sealed record Output(string Name, string? Path, Action<PlanReport, string> Write);
}

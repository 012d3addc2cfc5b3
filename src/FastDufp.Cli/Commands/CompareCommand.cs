using System.CommandLine;
using System.Text.Json;
using FastDufp.Cli.Compare;
using FastDufp.Files;
using FastDufp.Formats;
using FastDufp.Model;
using FastDufp.Reports;
using FastDufp.Tables;

namespace FastDufp.Cli.Commands;

/// <summary><c>compare</c>: plots of many runs.</summary>
internal sealed class CompareCommand
{
    private readonly CommandContext context;
    private readonly TableFlags tableFlags;
    private readonly Argument<string[]> files = new("RESULTS")
    {
        Description = "Tables of results, or the folders of batches.",
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly Option<string?> output = Flags.Output(
        "The page to write. Beside NAME.html, the folder NAME-plots gets each plot as SVG.",
        required: true
    );
    private readonly Option<string?> published = new("--published")
    {
        Description = "The table of the paper's results, to draw dashed. Keep its instances beside it.",
        HelpName = "FILE",
    };
    private readonly Option<string[]> solvers = ListFlags.Names(
        "--solver",
        "Only these solvers, and their published counterparts. Default: all."
    );
    private readonly Option<InstanceDimension?> against = Flags.Choice<InstanceDimension>(
        "--against",
        "Plot against nodes, steps, commodities or arcs. Default: the value in names such as easy-12-0, or else the first of these that varies."
    );

    private readonly Option<bool> json = Flags.Json();

    private CompareCommand(Command command, CommandContext context)
    {
        this.context = context;
        command.Add(files);
        Array.ForEach<Option>([output, published, solvers, against, json], command.Add);
        tableFlags = new TableFlags(command);
    }

    public static Command Create(CommandContext context)
    {
        Command command = Flags.Command(
            "compare",
            "Plot the results of batches, as the paper does: one page, and each plot as SVG.",
            "compare results/results.csv -o compare.html"
        );
        command.SetAction(new CompareCommand(command, context).Run);
        return command;
    }

    private static RunResult[] Only(string[] wanted, RunResult[] runs)
    {
        string[] known = [.. runs.Select(run => run.Solver).Distinct()];
        if (wanted.Except(known, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } unknown)
        {
            throw new UsageException(
                $"--solver: the results have no {Wording.Quote(unknown)}, only {string.Join(", ", known.Select(Wording.Quote))}"
            );
        }

        return
        [
            .. runs.Where(run => wanted.Length == 0 || wanted.Contains(run.Solver, StringComparer.OrdinalIgnoreCase)),
        ];
    }

    private static void WriteMethod(Utf8JsonWriter item, MethodSummary summary)
    {
        item.WriteStartObject();
        item.WriteString("method", summary.Method);
        item.WriteNumber("finished", summary.Finished);
        item.WriteNumber("timedOut", summary.TimedOut);
        item.WriteNumber("failed", summary.Failed);
        item.WriteNumber("timesBest", summary.TimesBest);
        item.Field("objectiveRatio").WriteNumberOrNull(summary.ObjectiveRatio ?? double.NaN);
        item.Field("timeRatio").WriteNumberOrNull(summary.TimeRatio ?? double.NaN);
        item.WriteEndObject();
    }

    private static void WritePoint(Utf8JsonWriter item, ComparisonPoint point)
    {
        item.WriteStartObject();
        item.WriteString("family", point.Family);
        item.WriteString("measure", point.Measure);
        item.WriteString("method", point.Method);
        item.WriteNumber("x", point.X);
        item.WriteNumber("y", point.Y);
        item.WriteNumber("low", point.Low);
        item.WriteNumber("high", point.High);
        item.WriteNumber("count", point.Count);
        item.WriteEndObject();
    }

    private int Run(ParseResult parsed)
    {
        string[] paths =
        [
            .. parsed
                .GetRequiredValue(files)
                .Select(path => Directory.Exists(path) ? Path.Combine(path, "results.csv") : path),
        ];
        string page = parsed.GetValue(output)!;
        string? publishedPath = parsed.GetValue(published);
        Flags.CheckOutput(page, [.. paths, publishedPath ?? ""]);
        KeptFormats.Protect(page);

        var options = new ComparisonOptions
        {
            Against = parsed.GetValue(against),
            Source = string.Join(", ", paths.Select(Path.GetFileName).Distinct()),
        };
        var comparison = new Comparison(ReadRuns(parsed, paths), options);
        string? folder = FileLocation.Of(page).IsStream ? null : Path.ChangeExtension(page, null) + "-plots";
        IReadOnlyList<string> plots = folder is null ? [] : comparison.SavePlots(OutputFolder.Create(folder));
        comparison.SavePage(page);

        if (parsed.GetValue(json))
        {
            context.PrintJson(lines =>
            {
                lines.Field("page").WriteStringValue(page);
                lines.List("plots", plots, (item, path) => item.WriteStringValue(path));
                lines.List("methods", comparison.Methods, WriteMethod);
                lines.List("points", comparison.Points, WritePoint);
            });
        }
        else
        {
            PrintRuns(comparison.Methods);
            context.PrintRow("Page", page);
            context.PrintRow("Plots", folder is null ? "only in the page" : $"{plots.Count} in {folder}");
        }

        return ExitCode.Done;
    }

    private RunResult[] ReadRuns(ParseResult parsed, string[] paths)
    {
        TableOptions options = tableFlags.Read(parsed) with { TablesMayDiffer = true };
        RunRow[] rows = ResultsFile.ReadAll(paths, options, context);
        if (parsed.GetValue(published) is { } publishedPath)
        {
            rows = [.. rows, .. PublishedResults.Read(publishedPath, rows, options, context)];
        }

        options.RequireObeyed();
        return Only(parsed.GetValue(solvers)!, [.. rows.Select(row => row.Completed())]);
    }

    private void PrintRuns(IReadOnlyList<MethodSummary> methods)
    {
        int finished = methods.Sum(method => method.Finished);
        int timedOut = methods.Sum(method => method.TimedOut);
        int failed = methods.Sum(method => method.Failed);
        string count = Wording.Count(methods.Count, "method");
        context.PrintRow("Runs", $"{finished} finished, {timedOut} timed out, {failed} failed, of {count}");
    }
}

using System.CommandLine;
using System.Text;
using System.Text.Json;
using FastDufp.Cli.Compare;
using FastDufp.Files;
using FastDufp.Formats;
using FastDufp.Model;
using FastDufp.Tables;

namespace FastDufp.Cli.Commands;

/// <summary><c>compare</c>: plots of many runs.</summary>
internal sealed class CompareCommand
{
    private const int LongestFileName = 60;

    private readonly CommandContext context;
    private readonly TableFlags tableFlags;
    private readonly Argument<string[]> files = new("RESULTS") { Description = "Tables of results, or the folders of batches.", Arity = ArgumentArity.OneOrMore };
    private readonly Option<string?> output = Flags.Output("The page to write. Beside NAME.html, the folder NAME-plots gets each plot as SVG.", required: true);
    private readonly Option<string?> published = new("--published") { Description = "The table of the paper's results, to draw dashed. Keep its instances beside it.", HelpName = "FILE" };
    private readonly Option<string[]> solvers = ListFlags.Names("--solver", "Only these solvers, and their published counterparts. Default: all.");
    private readonly Option<Dimension?> against = Flags.Choice<Dimension>(
        "--against", "Plot against nodes, steps, commodities or arcs. Default: the value in names such as easy-12-0, or else the first of these that varies.");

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
        Command command = Flags.Command("compare", "Plot the results of batches, as the paper does: one page, and each plot as SVG.", "compare results/results.csv -o compare.html");
        command.SetAction(new CompareCommand(command, context).Run);
        return command;
    }

    private static Run[] Only(string[] wanted, Run[] runs)
    {
        string[] known = [.. runs.Select(run => run.Method.Solver).Distinct()];
        if (wanted.Except(known, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } unknown)
        {
            throw new UsageException($"--solver: the results have no {Wording.Quote(unknown)}, only {string.Join(", ", known.Select(Wording.Quote))}");
        }

        return [.. runs.Where(run => wanted.Length == 0 || wanted.Contains(run.Method.Solver, StringComparer.OrdinalIgnoreCase))];
    }

    private static Dictionary<string, Plot> SavePlots(IEnumerable<Plot> plots, SvgPlot drawer, string folder)
    {
        OutputFolder.Create(folder);
        var saved = new Dictionary<string, Plot>(StringComparer.OrdinalIgnoreCase);
        foreach (Plot plot in plots)
        {
            // A family's name is the user's text, and must not lead out of the folder.
            string stem = string.Concat(plot.Section.Take(LongestFileName).Select(letter => char.IsLetterOrDigit(letter) ? letter : '-'));
            string path = Enumerable.Range(1, saved.Count + 1)
                .Select(number => Path.Combine(folder, $"{stem}{(number > 1 ? $"-{number}" : "")}-{plot.Measure}.svg"))
                .First(candidate => saved.TryAdd(candidate, plot));
            OutputFile.Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(drawer.Draw(plot))));
        }

        return saved;
    }

    private static void WriteMethod(Utf8JsonWriter item, MethodSummary summary)
    {
        item.WriteStartObject();
        item.WriteString("method", summary.Method.Label);
        item.WriteNumber("finished", summary.Finished);
        item.WriteNumber("timedOut", summary.TimedOut);
        item.WriteNumber("failed", summary.Failed);
        item.WriteNumber("timesBest", summary.TimesBest);
        item.Field("objectiveRatio").WriteNumberOrNull(summary.ObjectiveRatio ?? double.NaN);
        item.Field("timeRatio").WriteNumberOrNull(summary.TimeRatio ?? double.NaN);
        item.WriteEndObject();
    }

    private static void WritePoint(Utf8JsonWriter item, (Plot Plot, Method Method, PlotPoint Point) entry)
    {
        item.WriteStartObject();
        item.WriteString("family", entry.Plot.Section);
        item.WriteString("measure", entry.Plot.Measure);
        item.WriteString("method", entry.Method.Label);
        item.WriteNumber("x", entry.Point.X);
        item.WriteNumber("y", entry.Point.Y);
        item.WriteNumber("low", entry.Point.Low);
        item.WriteNumber("high", entry.Point.High);
        item.WriteNumber("count", entry.Point.Count);
        item.WriteEndObject();
    }

    private int Run(ParseResult parsed)
    {
        string[] paths = [.. parsed.GetRequiredValue(files).Select(path => Directory.Exists(path) ? Path.Combine(path, "results.csv") : path)];
        string page = parsed.GetValue(output)!;
        string? publishedPath = parsed.GetValue(published);
        Flags.CheckOutput(page, [.. paths, publishedPath ?? ""]);

        TableOptions options = tableFlags.Read(parsed) with { TablesMayDiffer = true };
        Run[] runs = ResultsFile.ReadAll(paths, options, context);
        runs = Only(parsed.GetValue(solvers)!, [.. runs, .. publishedPath is null ? [] : PublishedResults.Read(publishedPath, runs, options, context)]);
        options.RequireObeyed();
        var comparison = new Comparison(runs, parsed.GetValue(against));
        var drawer = new SvgPlot(comparison.Methods.Select(summary => summary.Method));
        string? folder = FileLocation.Of(page).IsStream ? null : Path.ChangeExtension(page, null) + "-plots";
        Dictionary<string, Plot> saved = folder is null ? [] : SavePlots(comparison.Plots, drawer, folder);
        ComparisonPage.Of(comparison, drawer, paths).Save(page);

        if (parsed.GetValue(json))
        {
            context.PrintJson(lines =>
            {
                lines.Field("page").WriteStringValue(page);
                lines.List("plots", saved.Keys, (item, path) => item.WriteStringValue(path));
                lines.List("methods", comparison.Methods, WriteMethod);
                lines.List("points", from plot in comparison.Plots from curve in plot.Curves from point in curve.Points select (plot, curve.Method, point), WritePoint);
            });
        }
        else
        {
            IReadOnlyList<MethodSummary> methods = comparison.Methods;
            context.PrintRow("Runs", $"{methods.Sum(each => each.Finished)} finished, {methods.Sum(each => each.TimedOut)} timed out, {methods.Sum(each => each.Failed)} failed, of {Wording.Count(methods.Count, "method")}");
            context.PrintRow("Page", page);
            context.PrintRow("Plots", folder is null ? "only in the page" : $"{saved.Count} in {folder}");
        }

        return ExitCode.Done;
    }
}

using System.CommandLine;
using System.Diagnostics;
using FastDufp.Reports;
using PuppeteerSharp;

namespace FastDufp.Bench.Report;

/// <summary>The size of the Starlink report, and how long a browser takes to open it.</summary>
internal static class ReportBenchmark
{
    private const double MostMegabytes = 15;
    private const double MostSeconds = 3;
    private const int Openings = 5;

    // The second frame begins only once the first has been painted.
    private const string NextPaint =
        "new Promise(done => requestAnimationFrame(() => requestAnimationFrame(() => done(document.body.dataset.ready))))";

    public static Command Create()
    {
        var seconds = new Option<double>("--time-limit")
        {
            Description = "The seconds for the solve whose plan is shown.",
            DefaultValueFactory = _ => 10,
        };
        var command = new Command(
            "report",
            "The size of the Starlink report and its time to open in Chromium. Exits 1 when a target is missed."
        )
        {
            seconds,
        };
        command.SetAction((parsed, cancellation) => RunAsync(parsed.GetValue(seconds), cancellation));
        return command;
    }

    private static async Task<int> RunAsync(double solveSeconds, CancellationToken cancellation)
    {
        if ((ReferenceData.SkipReason ?? Chromium.SkipReason) is { } reason)
        {
            Console.WriteLine($"skipped: {reason}");
            return 0;
        }

        using var folder = new ScratchFolder();
        string instancePath = ReferenceData.PathOf("constellation", "starlink-shell.json.gz"),
            pagePath = folder.PathOf("report.html");
        var instance = Instance.Load(instancePath);
        Solution solution = Solver.Solve(
            instance,
            new SolveOptions { TimeLimit = TimeSpan.FromSeconds(solveSeconds) },
            cancellation
        );
        var writing = Stopwatch.StartNew();
        new PlanReport(solution.Analyze(instance, cancellation)).SavePage(pagePath);
        double megabytes = new FileInfo(pagePath).Length / 1e6;
        Console.WriteLine(
            $"plan     {solution.PathChanges:N0} changes, {solution.Certificate?.Prices.Count ?? 0:N0} prices"
        );
        Console.WriteLine($"write    {writing.Elapsed.TotalSeconds:0.00} s");
        Console.WriteLine($"size     {megabytes:0.00} MB (target: under {MostMegabytes})");

        var openings = new List<(double Empty, double Open, double Step)>();
        while (openings.Count < Openings)
        {
            openings.Add(await OpenAsync(pagePath, folder.Write("empty.html", "<p>Nothing</p>")));
        }

        double slowest = openings.Max(opening => opening.Open);
        Console.WriteLine(
            $"open     {openings.Select(opening => opening.Open).Median():0.00} s median, {slowest:0.00} s slowest of "
                + $"{Openings} (target: under {MostSeconds})"
        );
        Console.WriteLine(
            $"empty    {openings.Select(opening => opening.Empty).Median():0.00} s median, "
                + "for a page of one word just after the browser starts"
        );
        Console.WriteLine($"step     {openings.Select(opening => opening.Step).Median():0.00} s median");
        return megabytes < MostMegabytes && slowest < MostSeconds ? 0 : 1;
    }

    /// <summary>
    /// The seconds until a page is painted: an empty one, which takes the rest of the browser's own start, then the
    /// report, then its next step. Each opening has a new browser, so that nothing of the report is cached.
    /// </summary>
    public static async Task<(double Empty, double Open, double Step)> OpenAsync(string path, string emptyPath)
    {
        await using IBrowser browser = await Chromium.StartAsync();
        IPage page = await browser.NewPageAsync();
        var clock = Stopwatch.StartNew();
        await page.GoToAsync(new Uri(emptyPath).AbsoluteUri);
        await page.EvaluateExpressionAsync(NextPaint);
        double empty = clock.Elapsed.TotalSeconds;
        clock.Restart();
        await page.GoToAsync(new Uri(path).AbsoluteUri);
        double open =
            await page.EvaluateExpressionAsync<string>(NextPaint) == "true"
                ? clock.Elapsed.TotalSeconds
                : throw new InvalidOperationException("the page's script did not finish");
        await page.FocusAsync("#step");
        clock.Restart();
        await page.Keyboard.PressAsync("ArrowRight");
        await page.EvaluateExpressionAsync(NextPaint);
        return (empty, open, clock.Elapsed.TotalSeconds);
    }
}

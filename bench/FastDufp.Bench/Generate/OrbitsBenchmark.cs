using System.CommandLine;
using FastDufp.Bench.Report;

namespace FastDufp.Bench.Generate;

/// <summary>The real Starlink fleet, from its elements to a plan and its report.</summary>
internal static class OrbitsBenchmark
{
    private const double MostGenerateSeconds = 10;
    private const double SolveSeconds = 30;
    private const double MostGap = 0.01;
    private const double MostMegabytes = 2000;
    private const double MostPaintSeconds = 3;
    private const int Openings = 3;
    private const string Cities = "ground_stations_cities_sorted_by_estimated_2025_pop_top_100.basic.txt";

    public static Command Create()
    {
        var demand = new Option<double?>("--mean-demand")
        {
            Description = "For another load than the generator's own.",
        };
        var command = new Command(
            "orbits",
            "Generates, solves and reports the real Starlink fleet with 100 cities. Exits 1 when a target is missed."
        )
        {
            demand,
        };
        command.SetAction((parsed, _) => RunAsync(parsed.GetValue(demand)));
        return command;
    }

    private static async Task<int> RunAsync(double? meanDemand)
    {
        if ((ReferenceData.SkipReason ?? Chromium.SkipReason) is { } reason)
        {
            Console.WriteLine($"skipped: {reason}");
            return 0;
        }

        using var folder = new ScratchFolder();
        string instance = folder.PathOf("starlink.json"),
            plan = folder.PathOf("plan.json"),
            page = folder.PathOf("report.html");
        var made = FreshProcess.OfCommand([
            .. folder.Words("generate constellation --commodities 10000 --steps 12 -o @starlink.json"),
            "--orbits",
            ReferenceData.PathOf("orbits", "starlink.tle.gz"),
            "--stations",
            ReferenceData.PathOf("networks", "ground-stations", Cities),
            .. meanDemand is null ? [] : new[] { "--mean-demand", $"{meanDemand}" },
        ]);
        Console.Write(made.Out);

        var solved = CheckedSolve.Of(instance, "--time-limit", $"{SolveSeconds}");
        solved.Solution.Save(plan);
        Console.WriteLine(
            $"{solved.Solution.PathChanges:N0} changes, objective {solved.Solution.Objective:N1}, in {solved.Seconds:0.0} s"
        );

        var reported = FreshProcess.OfCommand("report", instance, plan, "-o", page);
        Console.WriteLine($"a report of {new FileInfo(page).Length / 1e6:0.0} MB, in {reported.Seconds:0.0} s");
        double slowest = 0;
        for (int opening = 0; opening < Openings; opening++)
        {
            slowest = Math.Max(
                slowest,
                (await ReportBenchmark.OpenAsync(page, folder.Write("empty.html", "<p>Nothing</p>"))).Open
            );
        }

        Console.WriteLine("\n| measure | figure | at most | |\n|---|--:|--:|---|");
        bool allMet =
            IsMet("generate, s", made.Seconds, MostGenerateSeconds)
            & IsMet("generate, MB", made.PeakMegabytes, MostMegabytes)
            & IsMet($"gap after {SolveSeconds} s, %", 100 * (solved.Solution.Gap ?? 1), 100 * MostGap)
            & IsMet("solve, MB", solved.Process.PeakMegabytes, MostMegabytes)
            & IsMet("report, MB of memory", reported.PeakMegabytes, MostMegabytes)
            & IsMet($"paint, slowest of {Openings}, s", slowest, MostPaintSeconds);
        return allMet ? 0 : 1;
    }

    private static bool IsMet(string measure, double figure, double most)
    {
        Console.WriteLine($"| {measure} | {figure:0.00} | {most} | {(figure <= most ? "met" : "MISSED")} |");
        return figure <= most;
    }
}

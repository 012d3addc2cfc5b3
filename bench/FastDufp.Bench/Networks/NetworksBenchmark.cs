using System.CommandLine;
using FastDufp.Model;

namespace FastDufp.Bench.Networks;

/// <summary>Constellations and an operator's day, each solved in a fresh process and then checked.</summary>
internal static class NetworksBenchmark
{
    private const string Header =
        "| case | objective | changes | excess overflow | lower bound | gap | first plan, s | solve, s | overrun, s | process, s | MB |\n|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|";

    public static Command Create()
    {
        string[] all = ["starlink", "large", "scaling", "geant"];
        var cases = new Argument<string[]>("CASE") { Description = "The cases to run.", DefaultValueFactory = _ => all };
        cases.AcceptOnlyFromAmong(all);
        var largeSeconds = new Option<double>("--large-seconds") { Description = "The time limit of the large shell.", DefaultValueFactory = _ => 180 };
        var command = new Command("networks", "Starlink shells, growth in steps and commodities, and a day on Geant2012.") { cases, largeSeconds };
        command.SetAction(parsed =>
        {
            using var instances = new NetworkInstances();
            foreach (string name in parsed.GetRequiredValue(cases))
            {
                Console.WriteLine();
                switch (name)
                {
                    case "starlink": Starlink(); break;
                    case "large": Large(instances, parsed.GetValue(largeSeconds)); break;
                    case "scaling": Scaling(instances); break;
                    default: Geant(instances); break;
                }
            }
        });
        return command;
    }

    private static void Starlink()
    {
        string file = ReferenceData.PathOf("constellation", "starlink-shell.json.gz");
        Console.WriteLine(Header);
        Print("starlink-shell, first plan only", file, seconds: null, "--work-limit", "0");
        Print("starlink-shell, 30 s", file, 30);
    }

    private static void Large(NetworkInstances instances, double seconds)
    {
        Console.WriteLine(Header);
        Print($"1,000 stations, 100,000 commodities, 100 steps, {seconds} s", instances.Starlink(stations: 1000, commodities: 100_000, steps: 100), seconds);
    }

    private static void Geant(NetworkInstances instances)
    {
        const double Seconds = 28;
        Console.WriteLine(Header);
        foreach (double load in (double[])[1.5, 2])
        {
            string file = instances.Geant(pairs: 1560, steps: 288, load);
            Print($"Geant2012 at load {load}, shortest paths", file, seconds: null, "--work-limit", "0");
            ReplanEachStep($"Geant2012 at load {load}, one-step replanning", Instance.Load(file));
            Print($"Geant2012 at load {load}, windows", file, Seconds);
        }
    }

    /// <summary>A planner that is told of one step at a time, and gets up to a tenth of a second for each.</summary>
    private static void ReplanEachStep(string name, Instance instance)
    {
        var planner = new Planner(new SolveOptions { TimeLimit = TimeSpan.FromSeconds(0.1) });
        Solution[] steps = [.. Enumerable.Range(0, instance.Steps).Select(step => planner.Plan(InstanceWindow.Cut(instance, step, step + 1)))];
        Console.WriteLine(
            $"| {name} | {steps.Sum(step => step.Objective):#,0.#} | {steps.Sum(step => step.PathChanges):#,0} | {steps.Sum(step => step.ExcessOverflow):#,0.#} " +
            $"| | | | {steps.Sum(step => step.Elapsed.TotalSeconds):0.00} | | | |");
    }

    /// <summary>An instance of ten times the size gets ten times the work limit, which is the same work on each step and commodity.</summary>
    private static void Scaling(NetworkInstances instances)
    {
        const int Work = 300;
        Console.WriteLine("| from | ten times the | solve, s | ratio | MB | ratio | gap | stopped by |\n|---|---|--:|--:|--:|--:|--:|---|");
        Compare("Starlink, 2,000 commodities, 12 steps", instances.Starlink(100, 2000, 12), instances.Starlink(100, 2000, 120), instances.Starlink(100, 20_000, 12));
        Compare("Geant2012, 156 commodities, 288 steps", instances.Geant(156, 288), instances.Geant(156, 2880), instances.Geant(1560, 288));

        static void Compare(string name, string small, string moreSteps, string moreCommodities)
        {
            var before = CheckedSolve.Of(small, "--work-limit", $"{Work}");
            foreach ((string what, string file) in ((string, string)[])[("steps", moreSteps), ("commodities", moreCommodities)])
            {
                var after = CheckedSolve.Of(file, "--work-limit", $"{10 * Work}");
                Console.WriteLine(
                    $"| {name} | {what} | {before.Seconds:0.00} to {after.Seconds:0.00} | {after.Seconds / before.Seconds:0.0} " +
                    $"| {before.Process.PeakMegabytes:0} to {after.Process.PeakMegabytes:0} | {after.Process.PeakMegabytes / before.Process.PeakMegabytes:0.0} " +
                    $"| {100 * before.Solution.Gap:0.00}% to {100 * after.Solution.Gap:0.00}% | {before.Solution.StopReason}, {after.Solution.StopReason} |");
            }
        }
    }

    private static void Print(string name, string file, double? seconds, params string[] flags)
    {
        var run = CheckedSolve.Of(file, seconds is null ? flags : [.. flags, "--time-limit", $"{seconds}"]);
        Solution solution = run.Solution;
        Console.WriteLine(
            $"| {name} | {solution.Objective:#,0.#} | {solution.PathChanges:#,0} | {solution.ExcessOverflow:#,0.#} | {solution.LowerBound:#,0.#} | {100 * solution.Gap:0.00}% " +
            $"| {solution.Trace[0].Elapsed.TotalSeconds:0.00} | {run.Seconds:0.00} | {(seconds is { } limit ? Math.Max(0, run.Seconds - limit) : default(double?)):0.000} " +
            $"| {run.Process.Seconds:0.0} | {run.Process.PeakMegabytes:#,0} |");
    }
}

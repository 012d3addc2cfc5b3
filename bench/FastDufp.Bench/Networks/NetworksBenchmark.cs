using System.CommandLine;
using FastDufp.Model;
using FastDufp.Tests.Oracles;

namespace FastDufp.Bench.Networks;

/// <summary>Constellations and an operator's day, each solved in a fresh process and then checked.</summary>
internal static class NetworksBenchmark
{
    private const string Header =
        "| case | objective | changes | excess overflow | lower bound | gap | first plan, s | solve, s | overrun, s | process, s | MB |\n|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|";

    public static Command Create()
    {
        string[] all = ["starlink", "stretch", "large", "scaling", "geant", "geant-overloaded"];
        var cases = new Argument<string[]>("CASE")
        {
            Description = "The cases to run.",
            DefaultValueFactory = _ => all,
        };
        cases.AcceptOnlyFromAmong(all);
        var largeSeconds = new Option<double>("--large-seconds")
        {
            Description = "The time limit of the large shell.",
            DefaultValueFactory = _ => 570,
        };
        var command = new Command(
            "networks",
            "Starlink shells, growth in steps and commodities, and a day on Geant2012."
        )
        {
            cases,
            largeSeconds,
        };
        command.SetAction(parsed =>
        {
            using var instances = new NetworkInstances();
            foreach (string name in parsed.GetRequiredValue(cases))
            {
                Console.WriteLine();
                switch (name)
                {
                    case "starlink":
                        Starlink();
                        break;
                    case "stretch":
                        Stretch(instances);
                        break;
                    case "large":
                        Large(instances, parsed.GetValue(largeSeconds));
                        break;
                    case "scaling":
                        Scaling(instances);
                        break;
                    case "geant":
                        Geant(instances, load: 1.5);
                        break;
                    default:
                        Geant(instances, load: 2);
                        break;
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
        var detours = new Detours(Instance.Load(file), Print("starlink-shell, 30 s", file, 30));
        Console.WriteLine($"\nNeedless detours: {detours.CountNeedless()} of {detours.NewPaths} new paths");
    }

    private static void Stretch(NetworkInstances instances)
    {
        Console.WriteLine(Header);
        string file = instances.Starlink(100, 10_000, 12, "--mean-demand", "60", "--max-stretch", "1.5");
        Print("10,000 commodities within 1.5 times their least delay, 30 s", file, 30);
    }

    private static void Large(NetworkInstances instances, double seconds)
    {
        Console.WriteLine(Header);
        Print(
            $"1,000 stations, 100,000 commodities, 100 steps, {seconds} s",
            instances.Starlink(stations: 1000, commodities: 100_000, steps: 100),
            seconds
        );
    }

    /// <summary>At a load of 1.5 rerouting can avoid all excess overflow; at 2 it cannot.</summary>
    private static void Geant(NetworkInstances instances, double load)
    {
        const double Seconds = 28;
        string file = instances.Geant(pairs: 1560, steps: 288, load);
        Console.WriteLine(Header);

        ReplanEachStep($"Geant2012 at load {load}, one-step replanning", Instance.Load(file));
        Print($"Geant2012 at load {load}, the whole day", file, Seconds);
    }

    /// <summary>A planner that is told of one step at a time, and gets up to a tenth of a second for each.</summary>
    private static void ReplanEachStep(string name, Instance instance)
    {
        // Otherwise compiling the code would use up the time of the first steps that need it.
        Solver.Solve(
            Instance.Load(Paper.PaperData.FileOf("hard-6-0")),
            new SolveOptions { TimeLimit = TimeSpan.FromSeconds(2) }
        );
        var planner = new Planner(new SolveOptions { TimeLimit = TimeSpan.FromSeconds(0.1) });
        Solution[] steps =
        [
            .. Enumerable
                .Range(0, instance.Steps)
                .Select(step => planner.Plan(InstanceWindow.Cut(instance, step, step + 1))),
        ];
        Console.WriteLine(
            $"| {name} | {steps.Sum(step => step.Objective):#,0.#} | {steps.Sum(step => step.PathChanges):#,0} | {steps.Sum(step => step.ExcessOverflow):#,0.#} "
                + $"| | | | {steps.Sum(step => step.Elapsed.TotalSeconds):0.00} | | | |"
        );
    }

    /// <summary>
    /// How long one thread takes to a gap of 1%, and its memory, when the steps or the commodities grow tenfold. The
    /// total demand stays the same. Times are the solve's own.
    /// </summary>
    private static void Scaling(NetworkInstances instances)
    {
        const double TotalDemand = 6e5;
        Console.WriteLine(
            "| from | ten times the | seconds | ratio | MB | ratio | gaps |\n|---|---|--:|--:|--:|--:|--:|"
        );
        Compare("Starlink, 2,000 commodities, 12 steps", Shell(2000, 12), Shell(2000, 120), Shell(20_000, 12));
        Compare(
            "Geant2012, 156 commodities, 288 steps",
            instances.Geant(156, 288),
            instances.Geant(156, 2880),
            instances.Geant(1560, 288)
        );

        string Shell(int commodities, int steps) =>
            instances.Starlink(100, commodities, steps, "--mean-demand", $"{TotalDemand / commodities}");

        static CheckedSolve Solve(string file) =>
            CheckedSolve.Of(file, "--threads", "1", "--gap", "0.01", "--time-limit", "40");

        static void Compare(string name, string small, string moreSteps, string moreCommodities)
        {
            CheckedSolve before = Solve(small);
            Show("steps", Solve(moreSteps));
            Show("commodities", Solve(moreCommodities));

            void Show(string what, CheckedSolve after)
            {
                (double from, double to) = (before.Process.PeakMegabytes, after.Process.PeakMegabytes);
                Console.WriteLine(
                    $"| {name} | {what} | {before.Seconds:0.00} to {after.Seconds:0.00} "
                        + $"| {after.Seconds / before.Seconds:0.0} | {from:0} to {to:0} | {to / from:0.0} "
                        + $"| {before.Solution.Gap:0.00%}, {after.Solution.Gap:0.00%} |"
                );
            }
        }
    }

    private static Solution Print(string name, string file, double? seconds, params string[] flags)
    {
        var run = CheckedSolve.Of(file, seconds is null ? flags : [.. flags, "--time-limit", $"{seconds}"]);
        Solution solution = run.Solution;
        Console.WriteLine(
            $"| {name} | {solution.Objective:#,0.#} | {solution.PathChanges:#,0} | {solution.ExcessOverflow:#,0.#} | {solution.LowerBound:#,0.#} | {100 * solution.Gap:0.00}% "
                + $"| {solution.Trace[0].Elapsed.TotalSeconds:0.00} | {run.Seconds:0.00} | {(seconds is { } limit ? Math.Max(0, run.Seconds - limit) : default(double?)):0.000} "
                + $"| {run.Process.Seconds:0.0} | {run.Process.PeakMegabytes:#,0} |"
        );
        return solution;
    }
}

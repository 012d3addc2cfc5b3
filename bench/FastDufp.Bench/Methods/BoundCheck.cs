using System.CommandLine;
using FastDufp.Bench.Paper;
using FastDufp.Formats;
using FastDufp.Graphs.Lanes;
using FastDufp.Model;
using FastDufp.Paths;
using FastDufp.Running;
using FastDufp.Solvers.Paper;

namespace FastDufp.Bench.Methods;

/// <summary>The LP bounds against the values of reference.csv, and the time to converge on hard-42-0.</summary>
internal static class BoundCheck
{
    private const double Tolerance = 1e-6,
        MostSeconds = 60;

    public static Command Create()
    {
        var command = new Command(
            "bounds",
            "Compares each formulation's LP with the reference values, and times column generation on hard-42-0."
        );
        Func<ParseResult, List<PaperInstance>> instances = MethodsBenchmark.AddInstanceFlags(command);
        command.SetAction(parsed =>
        {
            List<PaperInstance> chosen = instances(parsed);
            Console.WriteLine(
                "| formulation | pricing | steps | matched | largest relative error | CPU seconds in all |"
            );
            Console.WriteLine("|---|---|---|---|---|---|");
            bool allMet =
                Compare(chosen, Formulation.AggregatedArcNode, PricingScheme.AllInOne, isFirstStep: true)
                & Compare(chosen, Formulation.ArcPath, PricingScheme.AllInOne, isFirstStep: true)
                & Compare(chosen, Formulation.PathSequence, PricingScheme.AllInOne, isFirstStep: false)
                & Compare(chosen, Formulation.PathSequence, PricingScheme.ShortestPaths, isFirstStep: false)
                & Converges(new PaperOptions())
                & Converges(new PaperOptions { Pricing = PricingScheme.ShortestPaths })
                & Converges(new PaperOptions { GuideRounds = 0 });
            return allMet ? 0 : 1;
        });
        return command;
    }

    private static bool Compare(
        List<PaperInstance> instances,
        Formulation formulation,
        PricingScheme pricing,
        bool isFirstStep
    )
    {
        List<double> errors = [];
        double cpuSeconds = 0;
        foreach (PaperInstance paper in instances)
        {
            if ((isFirstStep ? paper.FirstStepLp : paper.HorizonLp) is { } expected)
            {
                var instance = Instance.Load(paper.File);
                var run = Solve(
                    isFirstStep ? InstanceWindow.Cut(instance, 0, 1) : instance,
                    formulation,
                    new PaperOptions { Pricing = pricing }
                );
                cpuSeconds += run.CpuSeconds;
                errors.Add(
                    run.Result.IsConverged
                        ? Math.Abs(run.Result.Bound - expected) / Math.Max(1, expected)
                        : double.PositiveInfinity
                );
                if (errors[^1] > Tolerance)
                {
                    Console.Error.WriteLine($"{paper.Name}: expected {expected}, but found {run.Result}");
                }
            }
        }

        Console.WriteLine(
            $"| {EnumNames.Of(formulation)} "
                + $"| {(formulation == Formulation.AggregatedArcNode ? "none" : EnumNames.Of(pricing))} "
                + $"| {(isFirstStep ? "1" : "all")} "
                + $"| {errors.Count(error => error <= Tolerance)} of {errors.Count} "
                + $"| {errors.DefaultIfEmpty().Max():0.0e0} | {cpuSeconds:0.0} |"
        );
        return errors.TrueForAll(error => error <= Tolerance);
    }

    private static bool Converges(PaperOptions options)
    {
        (LpBound result, double seconds, double cpuSeconds) = Solve(
            Instance.Load(PaperData.FileOf("hard-42-0")),
            Formulation.PathSequence,
            options
        );
        Console.WriteLine(
            $"hard-42-0, {EnumNames.Of(options.Pricing)}, {options.GuideRounds} guide rounds: {result.Bound:0.000000}, "
                + $"{(result.IsConverged ? "converged" : "NOT converged")} "
                + $"after {result.Rounds} rounds and {seconds:0.0} s ({cpuSeconds:0.0} s of CPU); the target is {MostSeconds} s"
        );
        return result.IsConverged && seconds <= MostSeconds;
    }

    private static (LpBound Result, double Seconds, double CpuSeconds) Solve(
        Instance instance,
        Formulation formulation,
        PaperOptions options
    )
    {
        TimeSpan before = Environment.CpuUsage.TotalTime;
        var budget = Budget.Until(CancellationToken.None);
        using var team = new WorkerTeam(1);
        var result = LpBound.Of(new Problem(instance, team, VectorWidths.Widest), formulation, options, team, budget);
        return (result, budget.Elapsed.TotalSeconds, (Environment.CpuUsage.TotalTime - before).TotalSeconds);
    }
}

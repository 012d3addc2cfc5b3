using System.CommandLine;
using System.Diagnostics;
using System.Runtime.CompilerServices;
using FastDufp.Bench.Paper;
using FastDufp.Formats;
using FastDufp.Running;

namespace FastDufp.Bench.Profiling;

/// <summary>
/// What profiling costs. Switched off, that is far below the noise between two runs, so it is taken as the phase marks
/// that a solve passes times the measured cost of one.
/// </summary>
internal static class ProfilingBenchmark
{
    private const int Marks = 200_000_000;
    private const int Repeats = 3;

    public static Command Create()
    {
        var command = new Command("profiling", "The cost of profiling, switched off and on.");
        command.SetAction(_ =>
        {
            long began = Stopwatch.GetTimestamp();
            for (int mark = 0; mark < Marks; mark++)
            {
                Mark();
            }

            double secondsPerMark = Stopwatch.GetElapsedTime(began).TotalSeconds / Marks;
            Console.WriteLine($"One mark, switched off, with the call around it: {1e9 * secondsPerMark:0.0} ns");
            Console.WriteLine(
                "| solver | instance | seconds | marks | cost when off | cost when on |\n|---|---|--:|--:|--:|--:|"
            );
            Measure(SolverKind.Auto, "hard-42-0", secondsPerMark);
            Measure(SolverKind.SrrPathSequence, "hard-20-0", secondsPerMark);
            Measure(SolverKind.BbRestrictedShort, "hard-30-1", secondsPerMark);
            Measure(SolverKind.Exact, "hard-6-2", secondsPerMark);
        });
        return command;
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static void Mark()
    {
        using var _ = PhaseClock.Enter(Phase.Other);
    }

    private static void Measure(SolverKind solver, string name, double secondsPerMark)
    {
        var instance = Instance.Load(PaperData.FileOf(name));
        var options = new SolveOptions
        {
            Solver = solver,
            WorkLimit = 600,
            Threads = 1,
        };
        SolveOptions profiled = options with { CollectProfile = true };
        double SecondsOf(SolveOptions chosen) => Solver.Solve(instance, chosen).Elapsed.TotalSeconds;

        long marks = Solver.Solve(instance, profiled).Profile!.Phases.Sum(phase => phase.Calls);
        (double Off, double On)[] runs =
        [
            .. Enumerable.Range(0, Repeats).Select(_ => (SecondsOf(options), SecondsOf(profiled))),
        ];
        double off = runs.Min(run => run.Off),
            on = runs.Min(run => run.On);
        Console.WriteLine(
            $"| {EnumNames.Of(solver)} | {name} | {off:0.00} | {marks:N0} | {100 * marks * secondsPerMark / off:0.00}% "
                + $"| {100 * ((on / off) - 1):0}% |"
        );
    }
}

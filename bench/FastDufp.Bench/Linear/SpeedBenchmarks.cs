using FastDufp.Linear.Tests;
using static FastDufp.Bench.Linear.LinearBenchmarks;

namespace FastDufp.Bench.Linear;

/// <summary>What each comparison runs, and its targets. A target beside a peer that did not run is left out.</summary>
internal static class SpeedBenchmarks
{
    public const string Ours = "fastdufp";
    public const string Earlier = "earlier";

    private const string TwoThreads = "two-threads";
    private const double WarmOverFasterPeer = 0.8;
    private const int ProofsBehindHighs = 2;
    private const double LongSolveSeconds = 5;
    private const double LeastSpeedUp = 1.4;

    public static bool Kennington(Comparison table, Contender[] contenders)
    {
        table.Run(table.Models, contenders);
        return AreSound(table, Ours) & AllProven(table, Ours) & AtMost(table, Ours, 1, "clp");
    }

    public static bool Netlib(Comparison table, Contender[] contenders)
    {
        // The runtime compiles a method in full only after it has been called for a while.
        Console.WriteLine("Warming this process with a solve of each model.");
        Array.ForEach(table.Models, model => table.Solve(model, Contender.Warm));
        table.Run(table.Models, [Contender.Warm, .. contenders]);
        return AreSound(table, Ours, Contender.Warm.Name)
            & AllProven(table, Ours)
            & AllProven(table, Contender.Warm.Name)
            & AtMost(table, Ours, 1, "clp")
            & AtMost(table, Contender.Warm.Name, WarmOverFasterPeer, "clp", "highs");
    }

    public static bool Miplib3(Comparison table, Contender[] contenders)
    {
        table.Run(table.Models, contenders);
        return AreSound(table, Ours) & AllProven(table, Ours) & AtMost(table, Ours, 1, Earlier);
    }

    public static bool Miplib2017(Comparison table, Contender[] contenders)
    {
        table.Run(table.Models, contenders);
        int feasible = table.Models.Count(model => !model.IsInfeasible),
            found = table.Of(Ours).Count(row => row.HasSolution),
            proofs = table.Of(Ours).Count(row => row.IsProof),
            theirs = table.Of("highs").Count(row => row.IsProof);
        return AreSound(table, Ours)
            & Target(found == feasible, $"a solution for {found} of {feasible} feasible models")
            & (
                !table.Of("highs").Any()
                || Target(
                    proofs >= theirs - ProofsBehindHighs,
                    $"{proofs} proofs, HiGHS {theirs} (target: at most {ProofsBehindHighs} fewer)"
                )
            );
    }

    /// <param name="table">The models, and the limit of each solve.</param>
    /// <param name="executable">The build to run, or null for the one built here.</param>
    /// <param name="known">Rows of an earlier run, whose solves on one thread are not repeated.</param>
    public static bool Threads(Comparison table, string? executable, Outcome[] known)
    {
        var speedUps = new List<double>();
        foreach (PublicModel model in table.Models)
        {
            Outcome one = Array.Find(known, row => row.Model == model.Name && row.Solver == Ours)
                ?? table.Solve(model, Contender.Ours(Ours, executable, "--threads", "1"));
            table.Add(one);
            if (one.IsProof && one.Seconds > LongSolveSeconds)
            {
                Outcome two = table.Solve(model, Contender.Ours(TwoThreads, executable, "--threads", "2"));
                table.Add(two);
                speedUps.Add((one.Seconds + Comparison.Shift) / (two.Seconds + Comparison.Shift));
            }
        }

        return AreSound(table, Ours, TwoThreads)
            & AllProven(table, TwoThreads)
            & Target(
                speedUps.GeometricMean() >= LeastSpeedUp,
                $"two threads are {speedUps.GeometricMean():0.00} times as fast, on the {speedUps.Count} models "
                    + $"that one proves in over {LongSolveSeconds} s (target: at least {LeastSpeedUp})"
            );
    }

    private static bool AreSound(Comparison table, params string[] solvers)
    {
        table.PrintTotals();
        Outcome[] rows = [.. solvers.SelectMany(table.Of)];
        int faults = rows.Count(row => row.Fault is not null);
        return Target(faults == 0, $"{faults} wrong claims or failures") & MemoryTarget(rows.Max(row => row.Megabytes));
    }

    private static bool AllProven(Comparison table, string solver) =>
        Target(
            table.Of(solver).All(row => row.IsProof),
            $"{solver}: {table.Of(solver).Count(row => row.IsProof)} of {table.Of(solver).Count()} proven"
        );

    private static bool AtMost(Comparison table, string solver, double most, params string[] rivals)
    {
        if (rivals.Where(rival => table.Of(rival).Any()).MinBy(table.Mean) is not { } fastest)
        {
            return true;
        }

        double ratio = table.Mean(solver) / table.Mean(fastest);
        return Target(ratio <= most, $"{solver}: {ratio:0.000} times the mean of {fastest} (target: at most {most})");
    }
}

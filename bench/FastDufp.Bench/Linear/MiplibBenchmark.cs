using System.Text.Json;
using FastDufp.Linear.Tests;
using static FastDufp.Bench.Linear.LinearBenchmarks;

namespace FastDufp.Bench.Linear;

internal static class MiplibBenchmark
{
    private const int MostUnproven = 5;

    public static bool Run(PublicModel[] models, string? executable)
    {
        bool hasCbc = SolverProcesses.IsInstalled("cbc");
        Console.WriteLine(
            $"{"model",-10}{"status",-10}{"objective",14}{"bound",14}{"nodes",8}{"process s",10}{"MB",5}{"Cbc s",8}  check"
        );
        var rows = new List<(FreshProcess Ours, FreshProcess? Cbc)>();
        int proven = 0,
            wrong = 0;
        foreach (PublicModel model in models)
        {
            var ours = SolverProcesses.RunOurs(executable, model.Path, MostSeconds);
            FreshProcess? cbc = hasCbc
                ? FreshProcess.Of("cbc", [model.Path, "-ratioGap", "1e-4", "-seconds", $"{MostSeconds}", "-solve"])
                : null;
            string? status = ours.Json().GetProperty("status").GetString();
            double objective = Number(ours, "objective") ?? double.PositiveInfinity,
                bound = Number(ours, "bound") ?? double.NegativeInfinity;
            bool isRight =
                model.Brackets(bound, objective)
                && status is not ("infeasible" or "unbounded")
                && (status != "optimal" || LinearCheck.AreClose(objective, bound, 1.001e-4));
            proven += isRight && status == "optimal" ? 1 : 0;
            wrong += isRight ? 0 : 1;
            rows.Add((ours, cbc));
            Console.WriteLine(
                $"{model.Name,-10}{status,-10}{objective,14:G9}{bound,14:G9}{Number(ours, "nodes"),8}"
                    + $"{ours.Seconds,10:0.00}{ours.PeakMegabytes,5:0}"
                    + $"{cbc?.Seconds,8:0.00}  {(isRight ? "ok" : "WRONG")}"
            );
        }

        Console.WriteLine(
            $"total {rows.Sum(row => row.Ours.Seconds):0.0} s, slowest {rows.Max(row => row.Ours.Seconds):0.0} s"
        );
        if (hasCbc)
        {
            int cbcProven = rows.Count(row =>
                row.Cbc!.Out.Contains("Result - Optimal solution found", StringComparison.Ordinal)
            );
            double ratio = rows.Select(row => (row.Ours.Seconds + 0.1) / (row.Cbc!.Seconds + 0.1)).GeometricMean();
            Console.WriteLine(
                $"Cbc: {cbcProven} proven, total {rows.Sum(row => row.Cbc!.Seconds):0.0} s, "
                    + $"slowest {rows.Max(row => row.Cbc!.Seconds):0.0} s; "
                    + $"our seconds + 0.1 are {ratio:0.00} of its (geometric mean)"
            );
        }

        return Target(
                proven >= models.Length - MostUnproven,
                $"{proven} of {models.Length} proven within {MostSeconds} s (target: all but {MostUnproven})"
            )
            & Target(wrong == 0, $"{wrong} wrong answers or bounds")
            & MemoryTarget(rows.Select(row => row.Ours));
    }

    private static double? Number(FreshProcess run, string field) =>
        run.Json().GetProperty(field) is { ValueKind: JsonValueKind.Number } number ? number.GetDouble() : null;
}

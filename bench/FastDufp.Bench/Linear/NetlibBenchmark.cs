using FastDufp.Linear;
using FastDufp.Linear.Tests;
using static FastDufp.Bench.Linear.LinearBenchmarks;

namespace FastDufp.Bench.Linear;

internal static class NetlibBenchmark
{
    private const double Shift = 0.1;
    private const double MostOverClp = 1.25;

    public static bool Run(PublicModel[] models, string? executable)
    {
        bool hasClp = SolverProcesses.IsInstalled("clp");
        Console.WriteLine(
            $"{"model",-10}{"objective",18}{"iterations",11}{"process s",10}{"solve s",9}{"MB",5}{"Clp s",8}  check"
        );
        var rows = models
            .Select(model =>
                (
                    Model: model,
                    Ours: SolverProcesses.RunOurs(executable, model.Path, MostSeconds),
                    Clp: hasClp ? Clp(model) : double.NaN
                )
            )
            .ToList();

        // The checks come after all timing, so that they do not compete with it.
        int right = 0;
        foreach ((PublicModel model, FreshProcess ours, double clp) in rows)
        {
            string? fault = Fault(model, ours);
            right += fault is null ? 1 : 0;
            Console.WriteLine(
                $"{model.Name,-10}{ours.Json().GetProperty("objective").GetRawText().PadRight(17)[..17],18}"
                    + $"{ours.Json().GetProperty("iterations"),11}"
                    + $"{ours.Seconds,10:0.000}{ours.Json().GetProperty("seconds").GetDouble(),9:0.000}"
                    + $"{ours.PeakMegabytes,5:0}{clp,8:0.000}  {fault ?? "ok"}"
            );
        }

        double ourMean = rows.Select(row => row.Ours.Seconds + Shift).GeometricMean(),
            clpMean = rows.Select(row => row.Clp + Shift).GeometricMean();
        double slowest = rows.Max(row => row.Ours.Seconds);
        Console.WriteLine($"total {rows.Sum(row => row.Ours.Seconds):0.0} s, Clp {rows.Sum(row => row.Clp):0.0} s");
        return Target(
                right == rows.Count,
                $"{right} of {rows.Count} optimal to 1e-6, with primal and dual feasibility checked"
            )
            & Target(slowest <= MostSeconds, $"slowest {slowest:0.0} s (target: at most {MostSeconds})")
            & (
                !hasClp
                || Target(
                    ourMean <= MostOverClp * clpMean,
                    $"geometric mean of seconds + {Shift}: {ourMean:0.000}, Clp {clpMean:0.000}, "
                        + $"ratio {ourMean / clpMean:0.00} (target: at most {MostOverClp})"
                )
            )
            & MemoryTarget(rows.Select(row => row.Ours));
    }

    private static double Clp(PublicModel model)
    {
        var run = FreshProcess.Of("clp", [model.Path, "-dualsimplex"]);
        return run.Out.Contains("Optimal objective", StringComparison.Ordinal)
            ? run.Seconds
            : throw new InvalidOperationException($"Clp did not solve {model.Name}: {run.Out}");
    }

    private static string? Fault(PublicModel known, FreshProcess run)
    {
        if (
            run.Json().GetProperty("status").GetString() != "optimal"
            || !LinearCheck.AreClose(known.Optimum, run.Json().GetProperty("objective").GetDouble())
        )
        {
            return $"not optimal at {known.Optimum}";
        }

        LinearModel model = known.Load();
        LpResult result = new LpSolver(model).Solve();
        return result.Status == LinearStatus.Optimal
            ? LinearCheck.Fault(model, result)
            : $"{result.Status} in the library";
    }
}

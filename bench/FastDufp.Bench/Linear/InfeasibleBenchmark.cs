using FastDufp.Linear;
using FastDufp.Linear.Tests;
using static FastDufp.Bench.Linear.LinearBenchmarks;

namespace FastDufp.Bench.Linear;

internal static class InfeasibleBenchmark
{
    public static bool Run(PublicModel[] models, string? executable)
    {
        Console.WriteLine(
            $"{"model",-10}{"status",-12}{"iterations",11}{"process s",10}{"MB",5}{"conflict",9}  check"
        );
        var runs = new List<FreshProcess>();
        int right = 0;
        foreach (PublicModel known in models)
        {
            var run = SolverProcesses.RunOurs(executable, known.Path, MostSeconds);
            LinearModel model = known.Load();
            LpResult result = new LpSolver(model).Solve();
            string? status = run.Json().GetProperty("status").GetString();
            string? fault =
                status == "infeasible" && result.Status == LinearStatus.Infeasible
                    ? LinearCheck.Fault(model, result)
                    : "not found infeasible";
            var conflict = Conflict.Find(model);
            fault ??= conflict is { IsMinimal: true } ? null : "no minimal conflict";
            right += fault is null ? 1 : 0;
            runs.Add(run);
            Console.Write($"{known.Name,-10}{status,-12}{result.Iterations,11}{run.Seconds,10:0.000}");
            Console.WriteLine($"{run.PeakMegabytes,5:0}{conflict?.Conditions.Count,9}  {fault ?? "ok"}");
        }

        Console.WriteLine($"total {runs.Sum(run => run.Seconds):0.0} s");
        return Target(right == models.Length, $"{right} of {models.Length} infeasible, with a ray and a conflict")
            & MemoryTarget(runs);
    }
}

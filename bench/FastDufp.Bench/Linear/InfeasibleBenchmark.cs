using FastDufp.Linear;
using FastDufp.Linear.Tests;
using static FastDufp.Bench.Linear.LinearBenchmarks;

namespace FastDufp.Bench.Linear;

internal static class InfeasibleBenchmark
{
    public static bool Run(Comparison table, Contender ours)
    {
        PublicModel[] models = table.Models;
        Console.WriteLine(
            $"{"model",-10}{"status",-12}{"iterations",11}{"seconds",10}{"MB",5}{"conflict",9}  check"
        );
        var runs = new List<Outcome>();
        int right = 0;
        foreach (PublicModel known in models)
        {
            Outcome run = table.Solve(known, ours);
            LinearModel model = known.Load();
            LpResult result = new LpSolver(model).Solve();
            string status = run.Status;
            string? fault =
                status == "infeasible" && result.Status == LinearStatus.Infeasible
                    ? LinearCheck.Fault(model, result)
                    : "not found infeasible";
            var conflict = Conflict.Find(model);
            fault ??= conflict is { IsMinimal: true } ? null : "no minimal conflict";
            right += fault is null ? 1 : 0;
            runs.Add(run);
            Console.Write($"{known.Name,-10}{status,-12}{result.Iterations,11}{run.Seconds,10:0.000}");
            Console.WriteLine($"{run.Megabytes,5:0}{conflict?.Conditions.Count,9}  {fault ?? "ok"}");
        }

        Console.WriteLine($"total {runs.Sum(run => run.Seconds):0.0} s");
        return Target(right == models.Length, $"{right} of {models.Length} infeasible, with a ray and a conflict")
            & MemoryTarget(runs.Max(run => run.Megabytes));
    }
}

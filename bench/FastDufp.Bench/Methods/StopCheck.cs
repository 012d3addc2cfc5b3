using System.CommandLine;
using FastDufp.Bench.Paper;
using FastDufp.Formats;

namespace FastDufp.Bench.Methods;

/// <summary>How long after its time limit each solver returns a complete plan.</summary>
internal static class StopCheck
{
    private const double MostSeconds = 0.2;

    public static Command Create()
    {
        var command = new Command("stops", "Stops each solver early on large instances, and times how long it takes to return a valid plan.");
        command.SetAction(_ =>
        {
            var grid = Instance.Load(PaperData.FileOf("hard-90-0"));
            var constellation = Instance.Load(ReferenceData.PathOf("constellation", "starlink-shell.json.gz"));
            var tiny = Instance.Load(PaperData.FileOf("hard-12-0"));
            bool allMet = true;
            foreach (SolverKind solver in Variant.All.Select(variant => variant.Solver).Append(SolverKind.ExactArcNode).Distinct())
            {
                Instance[] instances = solver == SolverKind.ExactArcNode ? [tiny] : [grid, constellation];
                double[] delays = [.. instances.Select(instance => Delay(instance, solver, instance == constellation ? 1.5 : 0.7))];
                Console.WriteLine($"{EnumNames.Of(solver),-30}{string.Join("  ", delays.Select(delay => $"{delay:0.000} s{(delay <= MostSeconds ? "" : " *")}"))}");
                allMet &= delays.Max() <= MostSeconds;
            }

            return allMet ? 0 : 1;
        });
        return command;
    }

    private static double Delay(Instance instance, SolverKind solver, double seconds)
    {
        Solution solution = Solver.Solve(instance, new SolveOptions { Solver = solver, TimeLimit = TimeSpan.FromSeconds(seconds), Threads = 1 });
        return solution.Check(instance).IsValid ? Math.Max(0, solution.Elapsed.TotalSeconds - seconds) : double.PositiveInfinity;
    }
}

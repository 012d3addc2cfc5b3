using System.CommandLine;

namespace FastDufp.Bench.Faults;

/// <summary>Whether a process that solves all day keeps anything from one solve to the next.</summary>
internal static class LoadBenchmark
{
    private const int Solves = 10_000;
    private const int Looks = 10;
    private const long MostHeapGrowth = 256 << 10;
    private const double MostProcessGrowth = 1.1;

    public static Command Create()
    {
        var command = new Command(
            "load",
            "Runs ten thousand small solves in a row, of every solver, and watches the memory."
        );
        command.SetAction(_ =>
        {
            SolverKind[] solvers = Enum.GetValues<SolverKind>();
            var looks = new List<(long Heap, long Process)>(Looks);
            Console.WriteLine($"{"solves",8}{"live heap KB",14}{"process MB",12}");
            for (int solve = 1; solve <= Solves; solve++)
            {
                Instance instance = Generator.Grid(
                    2,
                    new GraphOptions
                    {
                        Steps = 3,
                        Capacity = 3000,
                        Seed = solve,
                    }
                );
                Solver.Solve(
                    instance,
                    new SolveOptions
                    {
                        Solver = solvers[solve % solvers.Length],
                        WorkLimit = 2,
                        Threads = 2,
                        Window = solve % 5 == 0 ? 2 : null,
                    }
                );
                if (solve % (Solves / Looks) == 0)
                {
                    looks.Add((GC.GetTotalMemory(forceFullCollection: true), Environment.WorkingSet));
                    Console.WriteLine($"{solve,8}{looks[^1].Heap / 1e3,14:0}{looks[^1].Process / 1e6,12:0.0}");
                }
            }

            // Until the second look, code is still being compiled.
            return
                looks[^1].Heap - looks[1].Heap <= MostHeapGrowth
                && looks[^1].Process <= MostProcessGrowth * looks[1].Process
                ? 0
                : 1;
        });
        return command;
    }
}

using System.Globalization;

namespace FastDufp.Bench.Peers;

/// <summary>What a peer is asked to do. Its start and its answer are the names of the path columns at 1.</summary>
internal sealed record PeerTask(
    string Model,
    IReadOnlyList<string> Columns,
    IReadOnlySet<string> Start,
    double Seconds,
    double Gap,
    int Threads
)
{
    public string StartFile => Path.ChangeExtension(Model, "start.sol");

    public string SolutionFile => Path.ChangeExtension(Model, "solution");

    public static bool IsPath(string column) => column.StartsWith("path_", StringComparison.Ordinal);

    public int StartOf(string column) => Start.Contains(column) ? 1 : 0;
}

/// <summary>Another MIP solver, run as a program of its own.</summary>
/// <param name="Name">As given to <c>--solvers</c>.</param>
/// <param name="Run">Hands it the start, and runs it so that it writes the solution file.</param>
internal sealed record Peer(string Name, Func<PeerTask, FreshProcess> Run)
{
    public static Peer[] All { get; } =
    [new("highs", RunHighs), new("cbc", RunCbc), new("scip", RunScip), new("cp-sat", RunCpSat)];

    /// <summary>The path columns at 1; none when it found no solution.</summary>
    public HashSet<string> Solve(PeerTask task)
    {
        File.Delete(task.SolutionFile);
        FreshProcess run = Run(task);
        string[] lines =
            run.WasKilled ? []
            : File.Exists(task.SolutionFile) ? File.ReadAllLines(task.SolutionFile)
            : throw new InvalidOperationException(
                $"{Name}: exit {run.ExitCode}. Has bench/peers/install.sh been run?\n{run.Error}{run.Out}"
            );

        // Each writes a line for a column, with its value after its name. Cbc writes the LP's where it has no other.
        return lines is [var status, ..] && status.Contains("no integer solution", StringComparison.Ordinal)
            ? []
            :
            [
                .. from line in lines
                let words = line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries)
                let name = Array.FindIndex(words, PeerTask.IsPath)
                where name >= 0 && double.Parse(words[name + 1], CultureInfo.InvariantCulture) > 0.5
                select words[name],
            ];
    }

    // HiGHS fixes the integer columns at the start's values, and solves for the others.
    private static FreshProcess RunHighs(PeerTask task)
    {
        File.WriteAllLines(
            task.StartFile,
            [
                "Model status\nUnknown\n\n# Primal solution values\nFeasible\nObjective 0",
                $"# Columns {task.Columns.Count}",
                .. task.Columns.Select(name => $"{name} {task.StartOf(name)}"),
            ]
        );
        string[] files = ["--read_solution_file", task.StartFile, "--solution_file", task.SolutionFile];
        return PeerProgram.Highs(task.Model, task.Seconds, task.Gap, task.Threads, files);
    }

    private static FreshProcess RunScip(PeerTask task)
    {
        File.WriteAllLines(
            task.StartFile,
            task.Columns.Select(name => $"{name} {(PeerTask.IsPath(name) ? task.StartOf(name) : "unknown")}")
        );
        return PeerProgram.Scip(
            task.Model,
            task.Seconds,
            task.Gap,
            $"read {task.StartFile} optimize write solution {task.SolutionFile}"
        );
    }

    private static FreshProcess RunCbc(PeerTask task)
    {
        File.WriteAllLines(
            task.StartFile,
            task.Columns.Where(PeerTask.IsPath).Select((name, index) => $"{index} {name} {task.StartOf(name)}")
        );
        string[] start = ["-mipstart", task.StartFile, "-threads", $"{task.Threads}"];
        return PeerProgram.Cbc(
            task.Model,
            task.Seconds,
            task.Gap,
            [.. start, "-solve", "-solution", task.SolutionFile]
        );
    }

    private static FreshProcess RunCpSat(PeerTask task)
    {
        File.WriteAllLines(task.StartFile, task.Start);
        string driver = Path.Combine(PeerProgram.Folder, "ortools", "bin", "peer", "OrToolsPeer.dll");
        string[] limits = [$"{task.Seconds}", $"{task.Gap}", $"{task.Threads}"];
        return PeerProgram.Run(
            "dotnet",
            task.Seconds,
            [driver, task.Model, task.StartFile, task.SolutionFile, .. limits]
        );
    }
}

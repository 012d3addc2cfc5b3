using System.Globalization;

namespace FastDufp.Bench.Peers;

/// <summary>What a peer is asked to do. Its start and its answer are the names of the columns at 1.</summary>
internal sealed record PeerTask(
    string Model,
    IReadOnlyList<string> PathColumns,
    IReadOnlySet<string> Start,
    double Seconds,
    double Gap,
    int Threads
);

/// <summary>Another MIP solver, run as a program of its own.</summary>
/// <param name="Name">As given to <c>--solvers</c>.</param>
/// <param name="Solve">Returns the columns at 1; none when it found no solution.</param>
internal sealed record Peer(string Name, Func<PeerTask, HashSet<string>> Solve)
{
    // A peer may pass its limit by this much, beyond a tenth of it, before it is stopped and loses what it has found.
    private const double GraceSeconds = 15;

    /// <param name="folder">The folder <c>bench/peers</c>, after its <c>install.sh</c>.</param>
    public static Peer[] All(string folder)
    {
        string orTools = Path.Combine(folder, "ortools", "bin", "peer", "OrToolsPeer.dll");
        return
        [
            // V8 compiles the WebAssembly in full before the solve, rather than on its clock.
            new("highs", task =>
                RunDriver(
                    task,
                    "node",
                    "--no-liftoff",
                    "--no-wasm-lazy-compilation",
                    Path.Combine(folder, "highs", "solve.mjs")
                )
            ),
            new("cbc", RunCbc),
            new("scip", task => RunDriver(task, "dotnet", orTools, "scip")),
            new("cp-sat", task => RunDriver(task, "dotnet", orTools, "sat")),
        ];
    }

    private static HashSet<string> RunDriver(PeerTask task, params string[] driver)
    {
        File.WriteAllLines(StartFile(task), task.Start);
        return
        [
            .. Run(
                task,
                [
                    .. driver,
                    task.Model,
                    StartFile(task),
                    SolutionFile(task),
                    $"{task.Seconds}",
                    $"{task.Gap}",
                    $"{task.Threads}",
                ]
            ),
        ];
    }

    private static HashSet<string> RunCbc(PeerTask task)
    {
        File.WriteAllLines(
            StartFile(task),
            task.PathColumns.Select((name, index) => $"{index} {name} {(task.Start.Contains(name) ? 1 : 0)}")
        );
        string[] lines = Run(
            task,
            [
                "cbc",
                task.Model,
                "-mipstart",
                StartFile(task),
                "-timeMode",
                "elapsed",
                "-seconds",
                $"{task.Seconds}",
                "-ratioGap",
                $"{task.Gap}",
                "-threads",
                $"{task.Threads}",
                "-solve",
                "-solution",
                SolutionFile(task),
            ]
        );

        // After a status line, each line ends with a column's name, value and reduced cost.
        return lines is [] || lines[0].Contains("no integer solution", StringComparison.Ordinal)
            ? []
            :
            [
                .. lines
                    .Skip(1)
                    .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))
                    .Where(words => double.Parse(words[^2], CultureInfo.InvariantCulture) > 0.5)
                    .Select(words => words[^3]),
            ];
    }

    private static string[] Run(PeerTask task, string[] command)
    {
        const int Killed = 137;
        File.Delete(SolutionFile(task));
        var run = FreshProcess.Of(
            "timeout",
            ["--foreground", "--signal=KILL", $"{(1.1 * task.Seconds) + GraceSeconds}", .. command]
        );
        return run.ExitCode == Killed ? []
            : File.Exists(SolutionFile(task)) ? File.ReadAllLines(SolutionFile(task))
            : throw new InvalidOperationException(
                $"{string.Join(' ', command)}: exit {run.ExitCode}. Has bench/peers/install.sh been run?\n{run.Error}{run.Out}"
            );
    }

    private static string StartFile(PeerTask task) => Path.ChangeExtension(task.Model, "start");

    private static string SolutionFile(PeerTask task) => Path.ChangeExtension(task.Model, "solution");
}

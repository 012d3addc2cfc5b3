using System.Diagnostics;
using System.Text.Json;
using FastDufp.Cli;
using FastDufp.Formats;
using FastDufp.Linear;
using FastDufp.Linear.Tests;

namespace FastDufp.Bench.Linear;

/// <summary>A model to solve. Its file is unzipped, in a folder of its own for the solver to write in.</summary>
internal sealed record Job(string File, double Seconds);

/// <summary>A solver in a comparison. Those made here are ours, and their solutions are checked.</summary>
internal sealed record Contender(string Name, Func<Job, Outcome> Solve)
{
    /// <summary>The default of <c>fastdufp lp</c> and of HiGHS, which every peer is given.</summary>
    public const double Gap = 1e-4;

    /// <summary>The library on an LP, in this process.</summary>
    public static Contender Warm { get; } = new("warm", SolveHere);

    /// <summary><c>fastdufp lp</c> in a fresh process: a program or a DLL, by default the one built here.</summary>
    public static Contender Ours(string name, string? executable, params string[] flags) =>
        new(name, job => Run(job, executable ?? typeof(App).Assembly.Location, flags));

    private static Outcome Run(Job job, string executable, string[] flags)
    {
        string valuesFile = Path.ChangeExtension(job.File, "values");
        string[] command = executable.EndsWith(".dll", StringComparison.Ordinal)
            ? ["dotnet", executable]
            : [executable];
        var run = FreshProcess.Within(
            (2 * job.Seconds) + 15,
            command[0],
            [.. command[1..], "lp", job.File, "--time-limit", $"{job.Seconds}", "-o", valuesFile, "--json", .. flags]
        );
        if (run.ExitCode != 0)
        {
            Console.Error.Write(run.Error);
            return Outcome.Failed(run);
        }

        var json = JsonSerializer.Deserialize<JsonElement>(run.Out);
        double objective = Number("objective") ?? double.PositiveInfinity;
        string status = json.GetProperty("status").GetString()!;
        return new(status, objective, Number("bound") ?? double.NegativeInfinity, Number("seconds")!.Value)
        {
            Megabytes = run.PeakMegabytes,
            Fault = double.IsFinite(objective) ? SolutionFault(job.File, valuesFile, objective) : null,
        };

        double? Number(string field) => json.GetProperty(field).Deserialize<double?>();
    }

    private static string? SolutionFault(string modelFile, string valuesFile, double objective)
    {
        var model = LinearModel.Load(modelFile);
        double[] values = [.. File.ReadLines(valuesFile).Select(line => Outcome.Number(line.Split('\t')[^1]))];
        return LinearCheck.PrimalFault(model, values, integers: true)
            ?? (
                LinearCheck.AreClose(LinearCheck.Objective(model, values), objective)
                    ? null
                    : "the objective is not that of the values"
            );
    }

    private static Outcome SolveHere(Job job)
    {
        var model = LinearModel.Load(job.File);
        GC.Collect();
        var clock = Stopwatch.StartNew();
        LpResult result = new LpSolver(model).Solve(new SolveLimit(TimeSpan.FromSeconds(job.Seconds)));
        return new(EnumNames.Of(result.Status), result.Objective, result.Objective, clock.Elapsed.TotalSeconds)
        {
            Fault = LinearCheck.Fault(model, result),
        };
    }
}

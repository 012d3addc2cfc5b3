using System.CommandLine;
using FastDufp.Bench.Peers;
using FastDufp.Cli;
using FastDufp.Linear.Tests;

namespace FastDufp.Bench.Linear;

/// <summary>
/// The benchmarks of the LP and MIP engine. Each ends with its targets, and exits 1 if it misses one.
/// </summary>
internal static class LinearBenchmarks
{
    private const double MostMegabytes = 2000;

    private static readonly Option<string?> Executable = new("--executable")
    {
        Description = "Time this build of fastdufp, a program or a DLL, such as one compiled ahead of time.",
    };

    private static readonly Option<double> Seconds = new("--time-limit")
    {
        Description = "Seconds a solve.",
        DefaultValueFactory = _ => 60,
    };

    private static readonly Option<string?> Results = new("--results") { Description = "Write the rows to this CSV." };

    public static Command Create() =>
        new("linear", "The LP and MIP engine on public test sets. For the peers, run bench/peers/install.sh first.")
        {
            Beside("netlib", "netlib", areMips: false, "clp,highs", SpeedBenchmarks.Netlib),
            Beside("kennington", "kennington", areMips: false, "clp,highs", SpeedBenchmarks.Kennington),
            Beside("miplib", "miplib3", areMips: true, "highs", SpeedBenchmarks.Miplib3),
            Beside("miplib2017", "miplib2017", areMips: true, "highs", SpeedBenchmarks.Miplib2017),
            Threads(),
            Over(
                new("infeasible", "Infeasible LPs, with checked rays and conflicts.") { Executable, Seconds },
                ["netlib-infeasible"],
                (models, parsed) =>
                    InfeasibleBenchmark.Run(
                        new Comparison(models, areMips: false, parsed.GetValue(Seconds), jobs: 1, resultsFile: null),
                        Contender.Ours(SpeedBenchmarks.Ours, parsed.GetValue(Executable))
                    )
            ),
            Over(
                new("resolve", "Iterations of a warm solve after adding 1% more columns, against a cold one."),
                ["netlib"],
                (models, _) => ResolveBenchmark.Run(models)
            ),
            VerdictBenchmark.Create(),
        };

    public static bool Target(bool isMet, string text)
    {
        Console.WriteLine($"{(isMet ? "met   " : "MISSED")} {text}");
        return isMet;
    }

    public static bool MemoryTarget(double peak) =>
        Target(peak < MostMegabytes, $"peak memory {peak:0} MB (target: under {MostMegabytes})");

    private static Command Beside(
        string name,
        string set,
        bool areMips,
        string usualPeers,
        Func<Comparison, Contender[], bool> run
    )
    {
        Contender[] known = areMips ? LinearPeers.ForMips : LinearPeers.ForLps;
        var peers = new Option<string>("--peers")
        {
            Description = $"Some of {string.Join(',', known.Select(peer => peer.Name))}, or none.",
            DefaultValueFactory = _ => usualPeers,
        };
        var against = new Option<string?>("--against") { Description = "An earlier build of fastdufp, to run too." };
        var jobs = new Option<int>("--jobs") { Description = "Solves at a time.", DefaultValueFactory = _ => 1 };
        string description = $"The set {set} on one thread, beside other solvers, with every solution checked.";
        return Over(
            new(name, description) { peers, against, jobs, Executable, Seconds, Results },
            [set],
            (models, parsed) =>
            {
                List<Contender> contenders = [Contender.Ours(SpeedBenchmarks.Ours, parsed.GetValue(Executable))];
                if (parsed.GetValue(against) is { } earlier)
                {
                    contenders.Add(Contender.Ours(SpeedBenchmarks.Earlier, earlier));
                }

                contenders.AddRange(parsed.GetRequiredValue(peers).Split(',').Except(["none"]).Select(Installed));
                return run(Table(models, areMips, parsed, parsed.GetValue(jobs)), [.. contenders]);
            }
        );

        Contender Installed(string peer) =>
            Array.Find(known, other => other.Name == peer) is not { } found
                ? throw new UsageException($"{set} has no peer called {peer}")
            : PeerProgram.Find(peer) is null ? throw new UsageException(PeerProgram.NotInstalled(peer))
            : found;
    }

    private static Command Threads()
    {
        var reuse = new Option<string?>("--one-thread")
        {
            Description = "A CSV from --results, whose solves on one thread are not repeated.",
        };
        const string Description = "Two threads against one, on the MIPLIB models that one proves in over 5 s.";
        return Over(
            new("threads", Description) { reuse, Executable, Seconds, Results },
            ["miplib3", "miplib2017"],
            (models, parsed) =>
                SpeedBenchmarks.Threads(
                    Table(models, areMips: true, parsed, jobs: 1),
                    parsed.GetValue(Executable),
                    parsed.GetValue(reuse) is { } file ? [.. File.ReadLines(file).Skip(1).Select(Outcome.FromCsv)] : []
                )
        );
    }

    private static Comparison Table(PublicModel[] models, bool areMips, ParseResult parsed, int jobs) =>
        new(models, areMips, parsed.GetValue(Seconds), jobs, parsed.GetValue(Results));

    private static Command Over(Command command, string[] sets, Func<PublicModel[], ParseResult, bool> run)
    {
        var only = new Argument<string[]>("MODEL") { Description = "Run only these models. Default: the whole set." };
        command.Add(only);
        command.SetAction(parsed =>
        {
            if (ReferenceData.SkipReason is { } reason)
            {
                Console.WriteLine($"skipped: {reason}");
                return 0;
            }

            try
            {
                return run(Choose(sets, parsed.GetValue(only) ?? []), parsed) ? 0 : 1;
            }
            catch (Exception fault) when (fault is UsageException or IOException or InvalidDataException)
            {
                Console.Error.WriteLine($"error: {fault.Message}");
                return 2;
            }
        });
        return command;
    }

    private static PublicModel[] Choose(string[] sets, string[] names)
    {
        PublicModel[] all = [.. sets.SelectMany(PublicModel.InSet)];
        return names.Length == 0
            ? all
            : Array.ConvertAll(names, name =>
                Array.Find(all, model => model.Name == name)
                ?? throw new UsageException($"no model of {string.Join(" or ", sets)} is called {name}")
            );
    }
}

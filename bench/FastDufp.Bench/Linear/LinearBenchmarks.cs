using System.CommandLine;
using FastDufp.Linear.Tests;

namespace FastDufp.Bench.Linear;

/// <summary>
/// The benchmarks of the LP and MIP engine. Each ends with its targets, and exits 1 if it misses one.
/// </summary>
internal static class LinearBenchmarks
{
    public const double MostSeconds = 60;

    private const double MostMegabytes = 500;

    public static Command Create() =>
        new("linear", "The LP and MIP engine on Netlib and MIPLIB 3.")
        {
            Over(
                "netlib",
                "netlib",
                "Optima, optimality conditions, and time beside Clp (apt-get install coinor-clp).",
                NetlibBenchmark.Run
            ),
            Over(
                "infeasible",
                "netlib-infeasible",
                "Infeasible LPs, with checked rays and conflicts.",
                InfeasibleBenchmark.Run
            ),
            Over(
                "miplib",
                "miplib3",
                "Proofs within 60 s, beside Cbc (apt-get install coinor-cbc).",
                MiplibBenchmark.Run
            ),
            Over(
                "resolve",
                "netlib",
                "Iterations of a warm solve after adding 1% more columns, against a cold one.",
                (models, _) => ResolveBenchmark.Run(models)
            ),
            VerdictBenchmark.Create(),
        };

    public static bool Target(bool isMet, string text)
    {
        Console.WriteLine($"{(isMet ? "met   " : "MISSED")} {text}");
        return isMet;
    }

    public static bool MemoryTarget(IEnumerable<FreshProcess> runs)
    {
        double peak = runs.Max(run => run.PeakMegabytes);
        return Target(peak < MostMegabytes, $"peak memory {peak:0} MB (target: under {MostMegabytes})");
    }

    private static Command Over(string name, string set, string description, Func<PublicModel[], string?, bool> run)
    {
        var only = new Argument<string[]>("MODEL") { Description = "Run only these models. Default: the whole set." };
        var executable = new Option<string?>("--executable")
        {
            Description = "Time this build of fastdufp, such as a published one.",
        };
        var command = new Command(name, description) { only, executable };
        command.SetAction(parsed =>
        {
            if (ReferenceData.SkipReason is { } reason)
            {
                Console.WriteLine($"skipped: {reason}");
                return 0;
            }

            string[] names = parsed.GetValue(only) ?? [];
            PublicModel[] models =
            [
                .. PublicModel.InSet(set).Where(model => names.Length == 0 || names.Contains(model.Name)),
            ];
            if (names.Except(models.Select(model => model.Name)).FirstOrDefault() is { } unknown)
            {
                Console.Error.WriteLine($"error: {set} has no model called {unknown}");
                return 2;
            }

            return run(models, parsed.GetValue(executable)) ? 0 : 1;
        });
        return command;
    }
}

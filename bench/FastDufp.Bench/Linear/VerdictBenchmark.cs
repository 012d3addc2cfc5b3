using System.CommandLine;
using FastDufp.Linear.Tests.Verdicts;

namespace FastDufp.Bench.Linear;

/// <summary>The long run of the tests against exact arithmetic.</summary>
internal static class VerdictBenchmark
{
    public static Command Create()
    {
        var models = new Option<int>("--models") { Description = "How many.", DefaultValueFactory = _ => 10_000 };
        var first = new Option<int>("--first") { Description = "The seed of the first model." };
        var padded = new Option<bool>("--padded") { Description = "Pad each model, so that it is no longer small." };
        var command = new Command("verdicts", "Small LPs and MIPs of extreme numbers, against an exact oracle.")
        {
            models,
            first,
            padded,
        };
        command.SetAction(parsed =>
            Run(parsed.GetValue(first), parsed.GetValue(models), parsed.GetValue(padded)) ? 0 : 1
        );
        return command;
    }

    private static bool Run(int first, int count, bool padded)
    {
        var checks = new List<VerdictCheck>();
        foreach (int seed in Enumerable.Range(first, count))
        {
            checks.Add(VerdictCheck.Of(seed, padded));
            if (checks[^1].Agreement is Agreement.Missing or Agreement.Wrong)
            {
                Console.WriteLine($"seed {seed}: {checks[^1].Detail}");
            }
        }

        Console.WriteLine($"oracle: {string.Join(", ", checks.CountBy(check => check.Truth))}");
        Console.WriteLine($"engine: {string.Join(", ", checks.CountBy(check => check.Agreement))}");
        int faults = checks.Count(check => check.Agreement is Agreement.Missing or Agreement.Wrong);
        return LinearBenchmarks.Target(faults == 0, $"{faults} of {count} verdicts wrong or missing");
    }
}

using System.CommandLine;
using System.Text.Json;

namespace FastDufp.Bench.Operators;

/// <summary>
/// The ends of <c>tradeoff</c>, against <c>solve</c> at a tiny and a huge price in a third of the time each.
/// </summary>
internal static class TradeoffBenchmark
{
    public static Command Create()
    {
        var file = new Option<string?>("--instance") { Description = "Default: geant2012-1000x96-load-1.3." };
        var seconds = new Option<double>("--time-limit")
        {
            Description = "Seconds for the trade-off.",
            DefaultValueFactory = _ => 30,
        };
        var command = new Command("tradeoff", "The trade-off's plans, and its ends against single solves.")
        {
            file,
            seconds,
        };
        command.SetAction(parsed =>
            Run(
                parsed.GetValue(file) ?? ReferenceData.PathOf("operators", "geant2012-1000x96-load-1.3.json.gz"),
                parsed.GetValue(seconds)
            )
        );
        return command;
    }

    private static void Run(string path, double seconds)
    {
        using var folder = new ScratchFolder();
        var instance = Instance.Load(path);
        var process = FreshProcess.OfCommand(
            "tradeoff",
            path,
            "-o",
            folder.Root,
            "--time-limit",
            $"{seconds}",
            "--json"
        );
        using var summary = JsonDocument.Parse(process.Out);
        Console.WriteLine("plan,changes,excess_overflow,changes_bound,overflow_bound");
        foreach (JsonElement point in summary.RootElement.GetProperty("points").EnumerateArray())
        {
            string file = point.GetProperty("file").GetString()!;
            var plan = Solution.Load(file);
            Console.WriteLine(
                plan.Check(instance).Fault is { } fault
                    ? throw new InvalidOperationException($"{file}: {fault}")
                    : $"{Path.GetFileName(file)},{plan.PathChanges},{plan.ExcessOverflow:0.#},"
                        + $"{point.GetProperty("changesBound")},{point.GetProperty("overflowBound").GetDouble():0.#}"
            );
        }

        foreach (double price in (double[])[1e-7, 1e3])
        {
            InstanceBuilder builder = instance.ToBuilder();
            builder.OverflowPrice = price;
            builder.Build().Save(folder.PathOf("priced.json"));
            Solution end = CheckedSolve.Of(folder.PathOf("priced.json"), "--time-limit", $"{seconds / 3}").Solution;
            Console.WriteLine($"solve at {price},{end.PathChanges},{end.ExcessOverflow:0.#},,");
        }

        Console.WriteLine($"The trade-off took {process.Seconds:0.0} s and {process.PeakMegabytes:0} MB.");
    }
}

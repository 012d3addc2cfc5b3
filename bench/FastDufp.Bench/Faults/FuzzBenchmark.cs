using System.CommandLine;
using FastDufp.Cli.Tests.Fuzzing;

namespace FastDufp.Bench.Faults;

/// <summary>The long run of the fuzzer that the tests run briefly.</summary>
internal static class FuzzBenchmark
{
    public static Command Create()
    {
        var parsers = new Argument<string[]>("PARSER") { Description = "Default: all." };
        parsers.AcceptOnlyFromAmong([.. FuzzTarget.All.Select(target => target.Name)]);
        var inputs = new Option<int>("--inputs")
        {
            Description = "For each parser.",
            DefaultValueFactory = _ => 1_000_000,
        };
        var first = new Option<int>("--first")
        {
            Description = "The number of the first input. The same number gives the same input.",
        };
        var useEvery = new Option<int>("--use-every")
        {
            Description = "Solve or check one in so many of the inputs that are accepted.",
            DefaultValueFactory = _ => 100,
        };
        var command = new Command(
            "fuzz",
            "Feeds damaged files to every parser. Each must give a result or a clear input error."
        )
        {
            parsers,
            inputs,
            first,
            useEvery,
        };
        command.SetAction(parsed =>
        {
            int finds = 0;
            Console.WriteLine($"{"parser",-14}{"inputs",10}{"accepted",10}{"finds",7}{"CPU s",8}");
            foreach (
                FuzzTarget target in parsed.GetValue(parsers) is [_, ..] names
                    ? names.Select(FuzzTarget.Named)
                    : FuzzTarget.All
            )
            {
                TimeSpan before = Environment.CpuUsage.TotalTime;
                FuzzResult result = Fuzzer.Run(
                    target,
                    parsed.GetValue(first),
                    parsed.GetValue(inputs),
                    parsed.GetValue(useEvery)
                );
                Console.WriteLine(
                    $"{target.Name,-14}{parsed.GetValue(inputs),10:N0}{result.Accepted,10:N0}{result.Finds.Count,7}"
                        + $"{(Environment.CpuUsage.TotalTime - before).TotalSeconds,8:0.0}"
                );
                finds += result.Finds.Count;
                foreach (Find find in result.Finds)
                {
                    string file = Path.Combine(
                        Directory.CreateDirectory(Path.Combine("artifacts", "fuzz")).FullName,
                        $"{target.Name}-{find.Number}"
                    );
                    File.WriteAllBytes(file, find.Input);
                    Console.WriteLine($"  {file}: {find.Fault}");
                }
            }

            return finds == 0 ? 0 : 1;
        });
        return command;
    }
}

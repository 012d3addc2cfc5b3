using System.CommandLine;

namespace FastDufp.Bench.Paper;

/// <summary>
/// The instances of the authors' earlier paper. Each has one step and a routing that fits exactly, so the overflow that
/// is left measures the search alone.
/// </summary>
internal static class OneStepBenchmark
{
    private const string Folder = "one-step";

    public static Command Create()
    {
        var instances = new InstanceOptions(usualSeconds: 5);
        var command = new Command(Folder, "The overflow left on instances whose optimum is 0, by family.")
        {
            instances.Seconds,
            instances.Only,
        };
        command.SetAction(parsed =>
        {
            Console.WriteLine("| instance | overflow | published | seconds |\n|---|--:|--:|--:|");
            List<Result> results =
            [
                .. PaperData
                    .Table("best.csv", Folder)
                    .Where(row => instances.Includes(parsed, row["instance"]))
                    .Select(row =>
                        Solve(
                            row["instance"],
                            PaperData.Number(row, "overflow")!.Value,
                            parsed.GetValue(instances.Seconds)
                        )
                    ),
            ];
            Console.WriteLine("\n| family | at 0 | (overflow + 1) / (published + 1), geometric mean |\n|---|--:|--:|");
            foreach (var family in results.GroupBy(result => result.Family))
            {
                Print(family.Key, [.. family]);
            }

            Print("grid, fine and random", results.FindAll(result => result.Family is "grid" or "fine" or "random"));
        });
        return command;
    }

    private static Result Solve(string name, double published, double limit)
    {
        var solve = CheckedSolve.Of(ReferenceData.PathOf(Folder, name + ".json.gz"), "--time-limit", $"{limit}");
        Console.WriteLine($"| {name} | {solve.Solution.Objective:0.##} | {published:0.##} | {solve.Seconds:0.00} |");
        return new Result(name.Split('-')[0], solve.Solution.Objective, published);
    }

    private static void Print(string title, List<Result> results) =>
        Console.WriteLine(
            $"| {title} | {results.Count(result => result.Overflow == 0)} of {results.Count} "
                + $"| {results.Select(result => (result.Overflow + 1) / (result.Published + 1)).GeometricMean():0.0000} |"
        );

    private sealed record Result(string Family, double Overflow, double Published);
}

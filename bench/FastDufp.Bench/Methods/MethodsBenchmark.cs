using System.CommandLine;
using FastDufp.Bench.Paper;

namespace FastDufp.Bench.Methods;

/// <summary>The paper's methods against the authors' results and reference values, on one thread.</summary>
internal static class MethodsBenchmark
{
    public static Command Create() =>
        new("methods", "The paper's formulations and solvers, on the authors' instances.")
        {
            BoundCheck.Create(),
            ExportCheck.Create(),
            StopCheck.Create(),
            SolverComparison.Create(),
        };

    /// <summary>Adds the flags that choose instances, and returns what reads them.</summary>
    public static Func<ParseResult, List<PaperInstance>> AddInstanceFlags(Command command)
    {
        var families = new Option<string>("--families")
        {
            Description = "Comma-separated.",
            DefaultValueFactory = _ => "easy,hard,random,size",
        };
        var sizes = new Option<string?>("--sizes")
        {
            Description = "The numbers in the instances' names, comma-separated. Default: all.",
        };
        var mostNodes = new Option<int>("--most-nodes")
        {
            Description = "Leaves out larger graphs.",
            DefaultValueFactory = _ => int.MaxValue,
        };
        var repetitions = new Option<int>("--repetitions")
        {
            Description = "How many of each size, from 1 to 3.",
            DefaultValueFactory = _ => 3,
        };
        foreach (Option option in (Option[])[families, sizes, mostNodes, repetitions])
        {
            command.Add(option);
        }

        return parsed =>
            PaperData
                .Instances()
                .FindAll(instance =>
                    IsListed(parsed.GetValue(families), instance.Family)
                    && IsListed(parsed.GetValue(sizes), $"{instance.Size}")
                    && (instance.Family == "size" ? 42 : instance.Size) <= parsed.GetValue(mostNodes)
                    && instance.Repetition < parsed.GetValue(repetitions)
                );
    }

    /// <summary>Whether a comma-separated list names the item. No list stands for everything.</summary>
    public static bool IsListed(string? list, string item) => list is null || list.Split(',').Contains(item);
}

using System.CommandLine;
using FastDufp.Formats;
using FastDufp.Model;

namespace FastDufp.Cli.Commands.Generate;

/// <summary><c>generate dataset</c>: the paper's data sets, by name.</summary>
internal static class GenerateDatasetCommand
{
    private const string Every = "all";
    private const int UsualRepetitions = 10;

    public static Command Create(CommandContext context)
    {
        Command command = Flags.Command(
            "dataset",
            "The paper's data sets, as files called FAMILY-VALUE-REPETITION.json.gz.",
            "generate dataset grid-easy --repetitions 3 -o instances"
        );
        string known = string.Join(", ", PaperDataset.All.Select(dataset => dataset.Name).Append(Every));
        var names = new Argument<string[]>("NAME")
        {
            Description = $"One or more of {known}.",
            Arity = ArgumentArity.OneOrMore,
        };
        Option<int?> repetitions = Flags.Number(
            "--repetitions",
            "N",
            $"Instances for each value of the parameter. Default: {UsualRepetitions}.",
            1,
            10_000
        );
        Option<int[]> values = ListFlags.Integers(
            "--values",
            "Only these values of the parameter, as in 12,20 or 1-50. Default: all."
        );
        Option<int?> seed = GenerateCommand.Seed();
        Option<string?> output = OutputFolder.Option("The folder for the instances.");
        Option<bool> json = Flags.Json();
        command.Add(names);
        Array.ForEach<Option>([repetitions, values, seed, output, json], command.Add);
        command.SetAction(parsed =>
        {
            PaperDataset[] datasets = [.. parsed.GetRequiredValue(names).SelectMany(Named).Distinct()];
            (PaperDataset Dataset, int Value)[] members =
            [
                .. datasets.SelectMany(dataset =>
                    ValuesOf(dataset, parsed.GetValue(values)!).Select(value => (dataset, value))
                ),
            ];
            string folder = OutputFolder.Create(parsed.GetValue(output)!);
            string[] files =
            [
                .. from member in members
                from repetition in Enumerable.Range(0, parsed.GetValue(repetitions) ?? UsualRepetitions)
                select Save(
                    member.Dataset.Generate(member.Value, repetition, parsed.GetValue(seed) ?? 0, context.Cancellation),
                    folder
                ),
            ];
            if (parsed.GetValue(json))
            {
                context.PrintJson(lines => lines.Field("files").WriteNames(files));
            }
            else
            {
                context.Out.WriteLine($"wrote {Wording.Count(files.Length, "instance")} to {folder}");
            }

            return ExitCode.Done;
        });
        return command;

        IEnumerable<PaperDataset> Named(string name) =>
            PaperDataset.All.Where(dataset => name == Every || name == dataset.Name || name == dataset.Family).ToArray()
                is [_, ..] found
                ? found
                : throw new UsageException($"the data set must be one of {known}, but is {Wording.Quote(name)}");
    }

    private static int[] ValuesOf(PaperDataset dataset, int[] wanted) =>
        wanted.Length == 0 ? [.. dataset.Values]
        : dataset.Values.Intersect(wanted).ToArray() is [_, ..] found ? found
        : throw new UsageException(
            $"--values names none of the values of {dataset.Name}, which are {string.Join(", ", dataset.Values)}"
        );

    private static string Save(Instance instance, string folder)
    {
        string path = Path.Combine(folder, $"{instance.Name}.json.gz");
        instance.Save(path);
        return path;
    }
}

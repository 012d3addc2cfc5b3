using FastDufp.Import.Readers;
using FastDufp.Import.Sources;
using FastDufp.Model;

namespace FastDufp.Import.Building;

/// <summary>Reads the demand files, and where each is one step, says which.</summary>
internal static class DemandFiles
{
    public static List<SourceFile> Read(ImportJob job, SourceFile network)
    {
        ImportOptions options = job.Options;
        IEnumerable<string> paths = options.Reading.OpenFile is null
            ? options.Demands.SelectMany(FilesAt)
            : options.Demands;
        var nodes = new MatrixNodes(network);
        List<SourceFile> files = [];
        foreach (string path in paths)
        {
            files.Add(SourceReader.ReadDemands(path, job, nodes, files.Sum(file => file.Steps.Count)));
        }

        if (files.Find(file => file.Demands.Count == 0 && file.Links.Count > 0) is { } topology)
        {
            throw new InvalidInputException(
                null,
                $"this {topology.Format} file holds a network and no demands; ImportOptions.Gravity makes traffic for one",
                topology.Path
            );
        }

        return files.Count > 0 && files.TrueForAll(file => file.Demands.Count == 0)
            ? throw new InvalidInputException(
                null,
                files.Count == 1 ? "holds no demands" : "holds no demands, nor do the other demand files",
                files[0].Path
            )
            : files;
    }

    /// <summary>
    /// Gives the rows of several files without a step column the step of their file, and returns those steps.
    /// </summary>
    /// <param name="files">The demand files.</param>
    /// <param name="linkSteps">
    /// The steps of the network, which files without a time take in turn; empty when it has none.
    /// </param>
    public static List<Field> AssignSteps(List<SourceFile> files, IReadOnlyList<Field> linkSteps)
    {
        if (files.Count < 2 || files.TrueForAll(file => file.HasStepColumn))
        {
            return [];
        }

        RequireAlike(files, file => file.HasStepColumn, "step column");
        RequireAlike(files, file => file.Time is not null, "time in its meta section");
        if (files[0].Time is null && linkSteps.Count > 0 && linkSteps.Count != files.Count)
        {
            throw new InvalidInputException(
                null,
                $"the links have {Wording.Count(linkSteps.Count, "step")}, but there are {files.Count} demand files; "
                    + "give one file for each step, or add a step column"
            );
        }

        if (files[0].Time is null && !files.SequenceEqual(files.OrderNaturally(file => file.Path)))
        {
            files[0]
                .Notes.Add(
                    "the files are steps in the order given, "
                        + "which is not that of their names; give their folder to sort them"
                );
        }

        List<Field> steps =
        [
            .. files.Select(
                (file, index) =>
                    file.Time ?? linkSteps.ElementAtOrDefault(index) ?? Field.At($"{index + 1}", file.Path, null)
            ),
        ];
        foreach ((SourceFile file, Field step) in files.Zip(steps))
        {
            for (int row = 0; row < file.Demands.Count; row++)
            {
                // REPETITA's labels only number the rows, so from file to file it is the pair that stays the same.
                Field? id = file.Format == RepetitaReader.Format ? null : file.Demands[row].Id;
                file.Demands[row] = file.Demands[row] with { Step = step, Id = id };
            }

            if (file.Demands.Count == 0)
            {
                file.Notes.Add("no demands, so its step is empty");
            }
        }

        return steps;
    }

    /// <summary>The file, or the files in the folder.</summary>
    private static string[] FilesAt(string path)
    {
        if (!Directory.Exists(path))
        {
            return [path];
        }

        string[] files = [.. Directory.GetFiles(path, "*", new EnumerationOptions()).OrderNaturally(file => file)];
        return files.Length > 0 ? files : throw new InvalidInputException(null, "the folder holds no files", path);
    }

    private static void RequireAlike(List<SourceFile> files, Predicate<SourceFile> has, string what)
    {
        if (files.Find(has) is { } with && files.Find(file => !has(file)) is { } without)
        {
            throw new InvalidInputException(
                null,
                $"has no {what}, but {with.Path} has one, so its step is not known",
                without.Path
            );
        }
    }
}

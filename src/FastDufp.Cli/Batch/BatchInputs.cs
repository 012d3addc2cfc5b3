using FastDufp.Cli.Importers;

namespace FastDufp.Cli.Batch;

/// <summary>An instance's file, and the name under which its results are kept.</summary>
internal sealed record BatchInput(string Name, string File);

/// <summary>Finds the instances of a batch. The names and their order depend only on the set of files, so all shards agree on them.</summary>
internal static class BatchInputs
{
    /// <summary>A path that does not exist is kept, to become a row with its error.</summary>
    /// <exception cref="UsageException">There is no instance, or two cannot be told apart.</exception>
    public static BatchInput[] Find(IEnumerable<string> paths, string outputFolder)
    {
        string output = Path.TrimEndingDirectorySeparator(Path.GetFullPath(outputFolder));
        string[] files = [.. paths
            .SelectMany(FilesOf)
            .DistinctBy(Path.GetFullPath)
            .Where(file => Path.GetDirectoryName(Path.GetFullPath(file)) != output || !BatchJob.IsPlanName(Path.GetFileName(file)))];
        BatchInput[] inputs = [.. files
            .GroupBy(InstanceFile.NameOf, StringComparer.OrdinalIgnoreCase)
            .SelectMany(namesakes => ToldApart([.. namesakes]))
            .OrderNaturally(input => input.Name)];
        return inputs.GroupBy(input => input.Name, StringComparer.OrdinalIgnoreCase).FirstOrDefault(group => group.Count() > 1)?.ToArray() switch
        {
            [var first, var second, ..] => throw new UsageException($"{first.File} and {second.File} would write their plans under one name; rename one"),
            _ => inputs.Length > 0 ? inputs : throw new UsageException("the paths hold only plans of an earlier batch, and no instance"),
        };
    }

    private static string[] FilesOf(string path)
    {
        if (!Directory.Exists(path))
        {
            return path.Length > 0 ? [path] : throw new UsageException("a path is empty");
        }

        try
        {
            string[] files = [.. Directory.EnumerateFiles(path).Where(file => InstanceFile.HasKnownExtension(file) && !Path.GetFileName(file).StartsWith('.'))];
            return files.Length > 0 ? files : throw new UsageException($"{path}: the folder holds no .json, .json.gz or .p file; its subfolders are not searched");
        }
        catch (UnauthorizedAccessException fault)
        {
            throw new IOException($"{path}: cannot be read: permission denied", fault);
        }
    }

    // Files of one name get as many of their folders as it takes, and their extensions if they share a folder.
    private static BatchInput[] ToldApart(string[] files)
    {
        bool shareFolder = files.DistinctBy(file => Path.GetDirectoryName(Path.GetFullPath(file))).Count() < files.Length;
        string[][] parts = [.. files.Select(file => Path.GetFullPath(file).Split(Path.DirectorySeparatorChar))];
        for (int folders = 0; ; folders++)
        {
            BatchInput[] inputs = [.. files.Select((file, i) => new BatchInput(
                string.Join('_', parts[i][1..^1].TakeLast(folders).Append(shareFolder ? parts[i][^1] : InstanceFile.NameOf(file))), file))];
            if (inputs.DistinctBy(input => input.Name, StringComparer.OrdinalIgnoreCase).Count() == inputs.Length || folders >= parts.Max(path => path.Length))
            {
                return inputs;
            }
        }
    }
}

namespace FastDufp.Cli.Batch;

/// <summary>An instance's file, and the name under which its results are kept.</summary>
internal sealed record BatchInput(string Name, string File);

/// <summary>
/// Finds the instances of a batch. The names and their order depend only on the set of files, so all shards agree on
/// them.
/// </summary>
internal static class BatchInputs
{
    /// <summary>A path that does not exist is kept, to become a row with its error.</summary>
    /// <exception cref="UsageException">There is no instance, or two cannot be told apart.</exception>
    public static BatchInput[] Find(IEnumerable<string> paths, string outputFolder)
    {
        string[] files =
        [
            .. paths.SelectMany(FilesOf).DistinctBy(Path.GetFullPath).Where(file => !IsOutput(file, outputFolder)),
        ];
        BatchInput[] inputs =
        [
            .. files
                .GroupBy(InstanceFile.NameOf, StringComparer.OrdinalIgnoreCase)
                .SelectMany(namesakes => ToldApart([.. namesakes]))
                .OrderNaturally(input => input.Name),
        ];
        return inputs
            .GroupBy(input => input.Name, StringComparer.OrdinalIgnoreCase)
            .FirstOrDefault(group => group.Count() > 1)
            ?.ToArray() switch
        {
            [var first, var second, ..] => throw new UsageException(
                $"{first.File} and {second.File} would write their plans under one name; rename one"
            ),
            _ => inputs.Length > 0
                ? inputs
                : throw new UsageException("the paths hold only plans of an earlier batch, and no instance"),
        };
    }

    /// <summary>Whether a batch into the folder may have written the file.</summary>
    public static bool IsOutput(string file, string outputFolder) =>
        IsNamedAsOutput(Path.GetFullPath(file), outputFolder)
        || IsNamedAsOutput(FileIdentity.RealPathOf(file), outputFolder);

    /// <summary>Those that may hold an instance or a plan.</summary>
    public static string[] FilesIn(string folder)
    {
        try
        {
            string[] files =
            [
                .. Directory
                    .EnumerateFiles(folder)
                    .Where(file => InstanceFile.HasKnownExtension(file) && !Path.GetFileName(file).StartsWith('.')),
            ];
            return files.Length > 0
                ? files
                : throw new UsageException(
                    $"{folder}: the folder holds no .json, .json.gz or .p file; its subfolders are not searched"
                );
        }
        catch (UnauthorizedAccessException fault)
        {
            throw new IOException($"{folder}: cannot be read: permission denied", fault);
        }
    }

    private static bool IsNamedAsOutput(string file, string outputFolder) =>
        BatchJob.IsOutputName(Path.GetFileName(file))
        && FileIdentity.IsSamePlace(Path.GetDirectoryName(file)!, outputFolder);

    private static string[] FilesOf(string path) =>
        Directory.Exists(path) ? FilesIn(path)
        : path.Length > 0 ? [path]
        : throw new UsageException("a path is empty");

    // Files of one name get as many of their folders as it takes, and their extensions if they share a folder.
    private static BatchInput[] ToldApart(string[] files)
    {
        bool shareFolder =
            files.DistinctBy(file => Path.GetDirectoryName(Path.GetFullPath(file))).Count() < files.Length;
        string[][] parts = [.. files.Select(file => Path.GetFullPath(file).Split(Path.DirectorySeparatorChar))];
        for (int folders = 0; ; folders++)
        {
            BatchInput[] inputs =
            [
                .. files.Select(
                    (file, i) =>
                        new BatchInput(
                            string.Join(
                                '_',
                                parts[i]
                                    [1..^1]
                                    .TakeLast(folders)
                                    .Append(shareFolder ? parts[i][^1] : InstanceFile.NameOf(file))
                            ),
                            file
                        )
                ),
            ];
            if (
                inputs.DistinctBy(input => input.Name, StringComparer.OrdinalIgnoreCase).Count() == inputs.Length
                || folders >= parts.Max(path => path.Length)
            )
            {
                return inputs;
            }
        }
    }
}

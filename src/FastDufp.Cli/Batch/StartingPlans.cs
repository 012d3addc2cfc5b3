namespace FastDufp.Cli.Batch;

/// <summary>
/// What <c>--start</c> names: one plan for every job, or a folder with plans for each instance. Thread-safe.
/// </summary>
internal sealed class StartingPlans
{
    private readonly string path;
    private readonly ILookup<string, string>? filesByInstance;

    /// <exception cref="UsageException">There is nothing at the path, or the batch would write over it.</exception>
    public StartingPlans(string path, string outputFolder)
    {
        this.path = path;
        bool isFolder = Directory.Exists(path);
        if (!isFolder && !File.Exists(path))
        {
            throw new UsageException($"--start {path}: no such file or folder");
        }

        string[] files = isFolder ? BatchInputs.FilesIn(path) : [path];
        if (FileIdentity.IsSamePlace(path, outputFolder) || files.Any(file => BatchInputs.IsOutput(file, outputFolder)))
        {
            throw new UsageException(
                $"--start {path}: the batch would replace the plans that it starts from; choose another output folder"
            );
        }

        filesByInstance = isFolder
            ? files
                .Order(StringComparer.Ordinal)
                .ToLookup(file => BatchJob.InstanceOfPlan(Path.GetFileName(file)) ?? InstanceFile.NameOf(file))
            : null;
    }

    public IEnumerable<string> FilesFor(BatchInput input) => filesByInstance?[input.Name] ?? [path];

    /// <summary>The plan that states the lowest objective. Null, with a warning, when the instance has none.</summary>
    /// <exception cref="InvalidInputException">One of its plans cannot be read.</exception>
    public Solution? BestFor(BatchInput input, BatchProgress progress)
    {
        string? bestFile = null;
        Solution? best = null;
        foreach (string file in FilesFor(input))
        {
            var plan = Solution.LoadStart(file);
            if (best is null || plan.Objective < best.Objective)
            {
                (bestFile, best) = (file, plan);
            }
        }

        IReadOnlyList<string> warnings = best?.Warnings
            ?? ["no plan has this name, so the instance is solved without a start"];
        progress.Warn(bestFile ?? Path.Combine(path, input.Name), warnings);
        return best;
    }
}

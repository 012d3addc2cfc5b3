using FastDufp.Formats;

namespace FastDufp.Cli.Batch;

/// <summary>Refuses a batch, before anything is solved, whose files would replace what is not its own.</summary>
internal static class FolderClashes
{
    /// <exception cref="UsageException">A link in the folder leads to an input, or a name is taken.</exception>
    public static void Refuse(ResultFolder folder, IReadOnlyList<BatchInput> inputs, StartingPlans? starts)
    {
        IEnumerable<string> startFiles = starts is null ? [] : inputs.SelectMany(starts.FilesFor);
        RefuseLinksTo(inputs.Select(input => input.File).Concat(startFiles), folder);

        ILookup<string, ResultRow> rowsByName = folder
            .Results()
            .ToLookup(row => row.Instance, StringComparer.OrdinalIgnoreCase);
        foreach (BatchInput input in inputs)
        {
            var hash = new Lazy<string>(() => FileHash.Of(input.File));
            if (rowsByName[input.Name].FirstOrDefault(row => row.IsOfAnotherInstance(input.File, hash)) is { } taken)
            {
                throw new UsageException(NameIsTaken(folder, taken, input.File));
            }
        }
    }

    /// <summary>Both forms of a paper's solver have one name, so in one folder they would replace each other.</summary>
    /// <exception cref="UsageException">The folder holds a result of the other form.</exception>
    public static void RefuseOtherForm(ResultFolder folder, bool asPublished)
    {
        ResultRow? other = folder
            .Results()
            .FirstOrDefault(row =>
                EnumNames.Parse<SolverKind>(row.Solver) is { } solver
                && SolverKinds.IsOfPaper(solver)
                && row.AsPublished != asPublished
            );
        if (other is not null)
        {
            throw new UsageException(
                $"{folder.PlanPath(other.PlanName)} was made {(asPublished ? "without" : "with")} --as-published, "
                    + "and a folder holds only one form of the paper's solvers; choose another output folder"
            );
        }
    }

    public static string NameIsTaken(ResultFolder folder, ResultRow taken, string file) =>
        $"{folder.PlanPath(taken.PlanName)} is a plan for {taken.File}, and {file} is another instance of that name; "
        + "choose another output folder, rename the instance, or delete the earlier plans";

    private static void RefuseLinksTo(IEnumerable<string> inputs, ResultFolder folder)
    {
        var realInputs = inputs.Select(FileIdentity.RealPathOf).ToHashSet(FileIdentity.PathComparer);
        foreach (string link in folder.LinksAmongOutputs())
        {
            if (realInputs.Contains(FileIdentity.RealPathOf(link)))
            {
                throw new UsageException($"{link}: this link leads to an input, which would be replaced; remove it");
            }
        }
    }
}

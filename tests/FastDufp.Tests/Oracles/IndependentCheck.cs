namespace FastDufp.Tests.Oracles;

internal static class IndependentCheck
{
    /// <summary>
    /// Saves each pair and has the reference checker accept it. For tests marked as needing the reference data.
    /// </summary>
    public static void AssertAccepts(params IEnumerable<(Instance Instance, Solution Solution)> cases)
    {
        using var folder = new ScratchFolder();
        var files = new List<(string, string)>();
        foreach ((Instance instance, Solution solution) in cases)
        {
            files.Add((folder.PathOf($"instance-{files.Count}.json"), folder.PathOf($"solution-{files.Count}.json")));
            instance.Save(files[^1].Item1);
            solution.Save(files[^1].Item2);
        }

        Assert.NotEmpty(files);
        Assert.Empty(ReferenceChecker.Faults(files));
    }
}

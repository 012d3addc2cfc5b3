namespace FastDufp.Testing;

/// <summary>The independent scorer that comes with the reference data, <c>tools/check_solution.py</c>.</summary>
internal static class ReferenceChecker
{
    // One interpreter checks all the files, since starting it takes longer than checking a small one.
    private const string Driver = """
        import sys
        sys.path.insert(0, sys.argv[1])
        import check_solution as checker
        for instance, solution in zip(sys.argv[2::2], sys.argv[3::2]):
            try:
                checker.check(checker.read(instance), checker.read(solution))
            except checker.Invalid as fault:
                print(f"{solution}: {fault}")
        """;

    /// <summary>One line for each solution file that it refuses.</summary>
    public static string[] Faults(params IEnumerable<(string Instance, string Solution)> files)
    {
        var python = ChildProcess.Run(
            "python3",
            [
                "-B",
                "-c",
                Driver,
                ReferenceData.PathOf("..", "tools"),
                .. files.SelectMany(pair => new[] { pair.Instance, pair.Solution }),
            ]
        );
        return python.ExitCode == 0
            ? python.Out.Split('\n', StringSplitOptions.RemoveEmptyEntries)
            : throw new InvalidOperationException(python.Error);
    }
}

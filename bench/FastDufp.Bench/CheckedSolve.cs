namespace FastDufp.Bench;

/// <summary>One run of <c>fastdufp solve</c> whose plan and certificate have passed the check.</summary>
internal sealed record CheckedSolve(Solution Solution, FreshProcess Process)
{
    /// <summary>Reading and writing aside.</summary>
    public double Seconds => Solution.Elapsed.TotalSeconds;

    public static CheckedSolve Of(string instance, params string[] flags)
    {
        using var folder = new ScratchFolder();
        var process = FreshProcess.OfCommand(["solve", instance, "-o", folder.PathOf("plan.json"), .. flags]);
        var solution = Solution.Load(folder.PathOf("plan.json"));
        return solution.Check(Instance.Load(instance)).Fault is { } fault
            ? throw new InvalidOperationException($"{instance}: {fault}")
            : new CheckedSolve(solution, process);
    }
}
